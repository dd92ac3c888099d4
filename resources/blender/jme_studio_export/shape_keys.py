"""The glTF exporter drops the shape keys of a mesh whose modifiers it applies, so they are applied here, key by key."""

import bmesh
import bpy
import numpy


def apply_modifiers_under_shape_keys() -> list[str]:
    """Gives a warning for each object whose modifiers had to give way to its shape keys."""
    warnings = []
    for each in bpy.context.scene.objects:
        modifiers = [modifier for modifier in each.modifiers if modifier.type != "ARMATURE"]
        if each.type != "MESH" or not each.data.shape_keys or not modifiers or each.library:
            continue
        if any(modifier.show_viewport for modifier in modifiers) and not rebuild(each):
            warnings.append(
                f'The modifiers of "{each.name}" give each shape key another number of vertices, so they are left out. '
                "Turn off merging in them, or apply them before adding shape keys."
            )
        for modifier in modifiers:
            each.modifiers.remove(modifier)
    return warnings


def shaped_by(owner: bpy.types.Object, key_index: int) -> bpy.types.Mesh:
    owner.active_shape_key_index = key_index
    owner.data.update()
    graph = bpy.context.evaluated_depsgraph_get()
    return bpy.data.meshes.new_from_object(owner.evaluated_get(graph), preserve_all_data_layers=True, depsgraph=graph)


def rebuild(owner: bpy.types.Object) -> bool:
    armatures = [modifier for modifier in owner.modifiers if modifier.type == "ARMATURE" and modifier.show_viewport]
    for modifier in armatures:
        modifier.show_viewport = False
    owner.hide_viewport, owner.show_only_shape_key = False, True
    shapes = [shaped_by(owner, index) for index in range(len(owner.data.shape_keys.key_blocks))]
    owner.active_shape_key_index, owner.show_only_shape_key = 0, False
    for modifier in armatures:
        modifier.show_viewport = True
    if len({len(shape.vertices) for shape in shapes}) > 1:
        return False

    # A copy keeps the keys' names, values, actions and drivers, and only its geometry is replaced.
    mesh = owner.data.copy()
    geometry = bmesh.new()
    geometry.from_mesh(shapes[0])
    geometry.to_mesh(mesh)
    geometry.free()
    positions = numpy.empty(len(mesh.vertices) * 3, numpy.float32)
    for key, shape in zip(mesh.shape_keys.key_blocks, shapes, strict=True):
        shape.vertices.foreach_get("co", positions)
        key.data.foreach_set("co", positions)
    owner.data = mesh
    return True
