"""Asks Blender what a saved scene looks like and how it moves, without any of the studio's own scripts."""

import json

import bpy
import numpy

SPOTS = 24


def in_game_axes(points):
    return (numpy.reshape(points, (-1, 3)) @ [[1, 0, 0], [0, 0, -1], [0, 1, 0]]).round(4).tolist()


def drawn():
    """Gives the corners of each triangle that a render shows."""
    corners = []
    for each in bpy.context.evaluated_depsgraph_get().object_instances:
        top = (each.parent or each.object).original
        is_hidden = top.hide_render or any(holder.hide_render for holder in top.users_collection)
        is_template = not each.is_instance and top.parent and top.parent.instance_type in ("VERTS", "FACES")
        if each.object.type == "MESH" and each.show_self and not is_hidden and not is_template:
            mesh = each.object.data
            mesh.calc_loop_triangles()
            corners += [each.matrix_world @ mesh.vertices[i].co for face in mesh.loop_triangles for i in face.vertices]
    return in_game_axes(corners)


def poses(name, owner):
    action, scene = bpy.data.actions.get(name), bpy.context.scene
    if owner:
        animation = bpy.data.objects[owner].animation_data_create()
        animation.action = action
        if hasattr(action, "slots"):
            animation.action_slot = action.slots[0]
    first, last = action.frame_range if action else (scene.frame_start, scene.frame_end)
    found = []
    for frame in numpy.linspace(first, last, 5).round():
        scene.frame_set(int(frame))
        found.append({"time": (frame - first) * scene.render.fps_base / scene.render.fps, "corners": drawn()})
    return found


def surface_of(owner):
    """Bakes Cycles's own passes, with each face in a cell of its own, and gives them for each pixel that is hit."""
    mesh, layer = owner.data, bpy.context.view_layer
    cells = numpy.ceil(numpy.sqrt(len(mesh.polygons)))
    cell_uvs = mesh.uv_layers.new(name="Cells")
    for face in mesh.polygons:
        for corner, place in zip(face.loop_indices, ((0, 0), (1, 0), (1, 1), (0, 1)), strict=False):
            cell_uvs.data[corner].uv = (numpy.array(divmod(face.index, cells)) + place) / cells
    for each in layer.objects:
        each.select_set(each == owner)
    layer.objects.active = owner
    # The image is large, since a bump is worked out from the size of a pixel.
    image = bpy.data.images.new("Cells", SPOTS * 11, SPOTS * 11, alpha=True, float_buffer=True, is_data=True)
    for slot in owner.material_slots:
        nodes = slot.material.node_tree.nodes
        nodes.active = nodes.new("ShaderNodeTexImage")
        nodes.active.image, nodes.active.select = image, True

    def bake(kind, **options):
        image.pixels = numpy.zeros(len(image.pixels))
        bpy.ops.object.bake(type=kind, uv_layer="Cells", margin=0, use_clear=False, **options)
        return numpy.reshape(image.pixels, (SPOTS * 11, -1, 4))[3::11, 5::11].reshape(-1, 4)

    position = bake("POSITION")
    hit = position[:, 3] > 0
    color = bake("DIFFUSE", pass_filter={"COLOR"}) + bake("GLOSSY", pass_filter={"COLOR"})
    turn = numpy.array(owner.matrix_world.to_3x3().inverted())
    normal = (bake("NORMAL", normal_space="OBJECT")[hit, :3] * 2 - 1) @ turn
    return {
        "position": in_game_axes(position[hit, :3]),
        "normal": in_game_axes(normal / numpy.linalg.norm(normal, axis=1, keepdims=True)),
        "color": color[hit, :3].tolist(),
        "glow": bake("EMIT")[hit, :3].tolist(),
        "roughness": bake("ROUGHNESS")[hit, :1].tolist(),
    }


def surfaces():
    scene = bpy.context.scene
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 1, False
    for tree in [*(each.node_tree for each in bpy.data.materials), *bpy.data.node_groups]:
        for node in (each for each in (tree.nodes if tree else []) if each.type == "BSDF_PRINCIPLED"):
            # The reflection of a dielectric would count as colour.
            node.inputs.get("Specular IOR Level", node.inputs.get("Specular")).default_value = 0
    return [surface_of(each) for each in scene.objects if each.type == "MESH" and each.active_material]


def record(path, clips, looks):
    bpy.ops.wm.open_mainfile(filepath=path)
    truth = {"corners": drawn(), "clips": {name: poses(name, owner) for name, owner in clips.items()}}
    with open(f"{path}.truth", "w") as file:
        json.dump({**truth, "surfaces": surfaces() if looks else []}, file)
