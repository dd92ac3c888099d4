"""Finds what geometry nodes, particles and instancing on vertices or faces draw, beyond an object's own mesh."""

import bpy

from ..report import Report
from .meshes import is_modified, materials_of
from .snapshots import keep_texture_space, shown_positions
from .tree import Node, instanced_collection

NOT_MESHES = {
    "CURVES": "hair curves",
    "POINTCLOUD": "points",
    "VOLUME": "volume",
    "GPENCIL": "Grease Pencil strokes",
    "GREASEPENCIL": "Grease Pencil strokes",
}
REMEDY = ", since the engine draws only meshes. Turn that into a mesh."


def may_generate(source: bpy.types.Object) -> bool:
    has_generator = any(each.type in ("NODES", "PARTICLE_SYSTEM") for each in source.modifiers)
    return not instanced_collection(source) and (has_generator or source.instance_type in ("VERTS", "FACES"))


def prototype_of(shown: bpy.types.Object, owner: bpy.types.Object) -> Node:
    """Blender's object lasts for only one step of the iteration, so what is needed of it is copied."""
    source = shown.original
    node = Node(source, source.name if source != owner else f"{owner.name}_instance", is_hidden=False, copies=[])
    if shown.type == "LIGHT":
        node.data = shown.data.original
    elif source != owner and source.type == "MESH" and not is_modified(source) and not source.data.shape_keys:
        node.data, node.materials = source.data, materials_of(source, source.data)
    else:
        node.data = bpy.data.meshes.new_from_object(shown)
        keep_texture_space(node.data, shown.data)
        own = [each and each.original for each in shown.data.materials]
        node.materials = own if source == owner else materials_of(source, shown.data)
    return node


def find_instances(owners: set[bpy.types.Object], report: Report) -> dict[bpy.types.Object, list[Node]]:
    # Blender lists the mesh of a curve or a text as its first instance.
    own_mesh_is_next = {each for each in owners if each.type in ("CURVE", "FONT") and len(shown_positions(each))}
    found: dict[bpy.types.Object, dict[int, Node]] = {each: {} for each in owners}
    for instance in bpy.context.evaluated_depsgraph_get().object_instances if owners else []:
        owner, shown = instance.is_instance and instance.parent.original, instance.object
        if owner not in owners:
            continue
        if shown.type in NOT_MESHES and (shown.type != "CURVES" or owner.type == "MESH"):
            report.warn(f"The game does not get the {NOT_MESHES[shown.type]} of ", owner.name, REMEDY)
        elif shown.type == "MESH" and owner in own_mesh_is_next:
            own_mesh_is_next.remove(owner)
        elif shown.type == "LIGHT" or (shown.type == "MESH" and len(shown.data.polygons)):
            key = hash((shown.data.as_pointer(), shown.original.as_pointer()))
            if key not in found[owner]:
                found[owner][key] = prototype_of(shown, owner)
            copies = found[owner][key].copies
            assert copies is not None
            copies.append(instance.parent.matrix_world.inverted_safe() @ instance.matrix_world)
    return {owner: list(prototypes.values()) for owner, prototypes in found.items()}


def generated_nodes(nodes: list[Node], report: Report) -> list[Node]:
    """Gives a node for each mesh that is instanced, below the node that generates the instances."""
    drawn = [node for node in nodes if not node.is_hidden]
    found = find_instances({node.source for node in drawn if may_generate(node.source)}, report)
    generated = []
    for owner in drawn:
        prototypes = found.get(owner.source, [])
        if owner.source.type in NOT_MESHES and not prototypes:
            report.warn(f"The game does not get the {NOT_MESHES[owner.source.type]} of ", owner.name, REMEDY)
        for each in prototypes:
            node = Node(each.source, each.name, False, parent=owner, data=each.data, copies=each.copies)
            node.materials, node.world = list(each.materials), owner.world @ (each.copies or [owner.local])[0]
            generated.append(node)
    return generated
