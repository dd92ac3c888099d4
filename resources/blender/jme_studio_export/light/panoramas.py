"""Has Cycles render all that is around a point, which works for a world of any nodes."""

import math
import os
from pathlib import Path

import bpy
from mathutils import Vector

from ..materials.cache import BakeCache
from ..materials.cycles import baking_scene
from ..materials.expressions import digest
from ..materials.node_settings import trees_in
from ..report import Report
from .digests import block_digest

DEFAULT_GREY = 0.0509
PLAIN_WIDTH, PATTERN_WIDTH = 64, 2048
VARYING = ("TEX_", "NEW_GEOMETRY")


def nodes_of(world: bpy.types.World | None) -> list[bpy.types.ShaderNode]:
    has_nodes = world and (bpy.app.version >= (5, 0) or world.use_nodes)
    return [node for tree in trees_in(world.node_tree if world and has_nodes else None) for node in tree.nodes]


def is_varied(world: bpy.types.World | None) -> bool:
    return any(
        node.type.startswith(VARYING) and any(each.is_linked for each in node.outputs) for node in nodes_of(world)
    )


def is_own(world: bpy.types.World | None) -> bool:
    """Says whether the artist has made a world that gives light. That of a new file is a dark grey."""
    shaders = [each.inputs for each in nodes_of(world) if each.type == "BACKGROUND" and each.outputs[0].is_linked]
    lit = [(color, strength) for color, strength, *_ in shaders if strength.is_linked or strength.default_value]
    if any(color.is_linked for color, _ in lit):
        return True
    colors = [[each * strength.default_value for each in color.default_value[:3]] for color, strength in lit]
    return any(max(color) > 0 and max(abs(each - DEFAULT_GREY) for each in color) > 0.002 for color in colors)


def render_panorama(scene: bpy.types.Scene, place: Vector, width: int, path: Path) -> None:
    camera = scene.camera = bpy.data.objects.new("Panorama", bpy.data.cameras.new("Panorama"))
    scene.collection.objects.link(camera)
    camera.location, camera.rotation_euler = place, (math.pi / 2, 0, -math.pi / 2)
    camera.data.type, camera.data.clip_start, camera.data.clip_end = "PANO", 1e-3, 1e6
    (camera.data if bpy.app.version >= (4, 0) else camera.data.cycles).panorama_type = "EQUIRECTANGULAR"
    render, draft = scene.render, path.with_suffix(f".{os.getpid()}.exr")
    render.resolution_x, render.resolution_y, render.resolution_percentage = width, width // 2, 100
    scene.cycles.pixel_filter_type, scene.cycles.filter_width = "BOX", 1
    # The file would otherwise hold the date, and differ from run to run.
    for name in (each for each in dir(render) if each.startswith("use_stamp")):
        setattr(render, name, False)
    settings = render.image_settings
    # A sun is too bright for half floats.
    settings.file_format, settings.color_mode, settings.color_depth, settings.exr_codec = "OPEN_EXR", "RGB", "32", "ZIP"
    path.parent.mkdir(parents=True, exist_ok=True)
    bpy.ops.render.render(scene=scene.name)
    next(each for each in bpy.data.images if each.type == "RENDER_RESULT").save_render(str(draft), scene=scene)
    os.replace(draft, path)


def world_panorama(world: bpy.types.World | None, cache: BakeCache, report: Report) -> Path:
    path = cache.path(digest("world", block_digest(world, cache)), ".exr")
    if not path.exists():
        report.progress("Rendering the world")
        has_sun = any(getattr(node, "sun_disc", False) for node in nodes_of(world))
        with baking_scene(16 if has_sun else 4) as scene:
            scene.world = world
            render_panorama(scene, Vector(), PATTERN_WIDTH if is_varied(world) else PLAIN_WIDTH, path)
    return path


def is_seen_by_camera(world: bpy.types.World | None) -> bool:
    return bool(world and world.cycles_visibility.camera)


def show_as_light(world: bpy.types.World | None) -> None:
    """A world may show the camera another picture than the one that it lights by. Afterwards it shows the latter."""
    if world:
        world.cycles_visibility.camera = True
    for node in (each for each in nodes_of(world) if each.type == "LIGHT_PATH"):
        tree = node.id_data
        for name, value in (("Is Camera Ray", 0), ("Is Diffuse Ray", 1)):
            for socket in [link.to_socket for link in node.outputs[name].links]:
                constant = tree.nodes.new("ShaderNodeValue").outputs[0]
                constant.default_value = value
                tree.links.new(constant, socket)
