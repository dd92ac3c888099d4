"""Warns of what Blender shows and the game cannot."""

import bpy

from .materials.node_settings import trees_in
from .motion.actions import bindings_of, frame_drivers
from .motion.playback import VISIBILITY
from .objects.tree import Node
from .report import Report

SIMULATIONS = ("CLOTH", "SOFT_BODY", "FLUID", "DYNAMIC_PAINT", "OCEAN", "WAVE", "BUILD", "EXPLODE")
CACHES = ("MESH_CACHE", "MESH_SEQUENCE_CACHE")
TIMED_NODES = ("GeometryNodeInputSceneTime", "GeometryNodeSimulationOutput")
BY_CODE = " is left out. Change it from the game's code."


def varies(curve: bpy.types.FCurve) -> bool:
    return not curve.mute and (len(curve.modifiers) > 0 or len({key.co.y for key in curve.keyframe_points}) > 1)


def animated_paths(owner: bpy.types.ID | None) -> list[str]:
    if not owner or not owner.animation_data:
        return []
    keyed = [curve for binding in bindings_of(owner) for curve in binding.curves if varies(curve)]
    return [curve.data_path for curve in (*keyed, *frame_drivers(owner))]


def is_timed(modifier: bpy.types.Modifier) -> bool:
    trees = trees_in(modifier.node_group) if modifier.type == "NODES" else []
    has_timed_node = any(node.bl_idname in TIMED_NODES for tree in trees for node in tree.nodes)
    return modifier.type in (*SIMULATIONS, *CACHES) or has_timed_node or any(map(animated_paths, trees))


def warn_of_motion(source: bpy.types.Object, report: Report) -> bool:
    """Says whether the object's mesh moves in a way that the game does not get."""
    paths = animated_paths(source)
    if any(path in VISIBILITY for path in paths):
        remedy = "Animate its scale to zero, or hide it from the game's code."
        report.warn("The animated visibility of ", source.name, f" is left out. {remedy}")
    if "color" in paths:
        report.warn("The animated colour of ", source.name, BY_CODE)
    if source.type in ("LIGHT", "CAMERA") and animated_paths(source.data):
        report.warn("The animation of the lamp or lens of ", source.name, BY_CODE)
    modifiers = [each for each in source.modifiers if each.show_viewport]
    moving = [
        each for each in modifiers if is_timed(each) or any(path.startswith(each.path_from_id()) for path in paths)
    ]
    for modifier in moving:
        remedy = "Move the mesh by bones or shape keys."
        report.warn(f'The modifier "{modifier.name}" of ', source.name, f" stands still in the game. {remedy}")
    return bool(moving)


def warn_of_particles(source: bpy.types.Object, report: Report) -> None:
    for modifier in source.modifiers:
        settings = modifier.particle_system.settings if modifier.type == "PARTICLE_SYSTEM" else None
        if not settings or not modifier.show_viewport or settings.render_type == "NONE":
            continue
        if settings.type == "EMITTER":
            remedy = "Add an effect in the studio."
            report.warn("The particles that ", source.name, f" emits do not fly in the game. {remedy}")
        elif settings.render_type not in ("OBJECT", "COLLECTION"):
            report.warn("The hair strands of ", source.name, " are left out. Render them as an object, or use cards.")


def warn_of_losses(nodes: list[Node], report: Report) -> set[bpy.types.Object]:
    """Call this while the actions are still assigned. Gives the objects whose mesh is known to move wrongly."""
    for node in nodes:
        if node.is_hidden and any(path in VISIBILITY for path in animated_paths(node.source)):
            warn_of_motion(node.source, report)
    sources = list(dict.fromkeys(node.source for node in nodes if not node.is_hidden))
    for source in sources:
        warn_of_particles(source, report)
    for material in dict.fromkeys(slot.material for each in sources for slot in each.material_slots if slot.material):
        if any(animated_paths(each) for each in (material, *trees_in(material.node_tree))):
            report.warn("The animation of the material ", material.name, BY_CODE)
    return {source for source in sources if warn_of_motion(source, report)}


def warn_of_scripted_drivers(nodes: list[Node], report: Report) -> None:
    """Call this once the scene has been evaluated, which marks the drivers that Blender refused to run."""
    for source in dict.fromkeys(node.source for node in nodes):
        owners = [each for each in (source, getattr(source.data, "shape_keys", None)) if each and each.animation_data]
        drivers = [each.driver for owner in owners for each in owner.animation_data.drivers]
        if any(each.type == "SCRIPTED" and not each.is_simple_expression and not each.is_valid for each in drivers):
            remedy = "Use a simple expression, or bake the motion to keys."
            report.warn("Drivers of ", source.name, f" use Python scripts, which do not run. {remedy}")
