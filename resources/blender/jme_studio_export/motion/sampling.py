"""Steps through a clip, and records where Blender puts each object, bone and shape key, whatever moves it."""

import math
from dataclasses import dataclass, field

import bpy
import numpy

from ..arrays import transformed, values_of
from ..objects.shape_keys import key_state, weights_for
from ..objects.snapshots import evaluated, shown_positions
from ..objects.tree import Node, local_matrix
from .actions import Clip

# A constant key is sampled this many frames before it ends too, which makes the step sharp.
STEP = 0.002
MEASURED_FRAMES = 9
MEASURED_VERTICES = 400


@dataclass
class Take:
    """One clip in one scene. Each array has a row for each frame, and matrices are in Blender's axes."""

    clip: Clip
    nodes: list[Node]
    times: numpy.ndarray
    # The matrices of each rig's bones while no clip plays.
    still: dict[bpy.types.Object, numpy.ndarray]
    locals: dict[Node, numpy.ndarray] = field(default_factory=dict)
    # For each rig, the matrices of its bones in its own space.
    bones: dict[bpy.types.Object, numpy.ndarray] = field(default_factory=dict)
    weights: dict[bpy.types.Object, numpy.ndarray] = field(default_factory=dict)
    # For some rows, the number of vertices that a mesh has, and where some of them are in the world.
    shapes: dict[bpy.types.Object, dict[int, tuple[int, numpy.ndarray]]] = field(default_factory=dict)
    events: list[dict] = field(default_factory=list)


def frames_of(clip: Clip) -> list[float]:
    frames = {clip.first, clip.last, *range(math.ceil(clip.first), math.ceil(clip.last))}
    for binding in clip.bindings:
        for curve in binding.curves:
            keys = curve.keyframe_points
            for held, following in zip(keys[:-1], keys[1:], strict=True):
                if held.interpolation == "CONSTANT" and held.co.y != following.co.y:
                    frames |= {following.co.x - STEP, following.co.x}
    return sorted(frame for frame in frames if clip.first <= frame <= clip.last)


def measured_vertices(count: int) -> numpy.ndarray:
    if count <= MEASURED_VERTICES:
        return numpy.arange(count)
    # An even stride could follow a row of a grid, and miss the rest.
    return numpy.unique((numpy.arange(MEASURED_VERTICES) * 0.6180339887 % 1 * count).astype(int))


def may_move(node: Node) -> bool:
    source = node.source
    has_other_parent = source.parent and (source.parent_type != "OBJECT" or node.parent is node.instancer)
    return bool(source.animation_data or len(source.constraints) or has_other_parent or source.parent_bone)


def may_deform(source: bpy.types.Object) -> bool:
    is_plain = source.type == "MESH" and not len(source.modifiers) and not source.data.shape_keys
    return not is_plain or source.parent_type in ("ARMATURE", "LATTICE")


def bone_matrices(nodes: list[Node]) -> dict[bpy.types.Object, numpy.ndarray]:
    rigs = dict.fromkeys(node.source for node in nodes if node.source.pose)
    matrices = {rig: values_of(evaluated(rig).pose.bones, "matrix", 16) for rig in rigs}
    return {rig: values.reshape(-1, 4, 4).swapaxes(1, 2) for rig, values in matrices.items()}


def sample(clip: Clip, nodes: list[Node], still: dict[bpy.types.Object, numpy.ndarray]) -> Take:
    """The clip has to be playing."""
    scene, frames = bpy.context.scene, frames_of(clip)
    rate = scene.render.fps / scene.render.fps_base
    take = Take(clip, nodes, (numpy.array(frames) - clip.first) / rate, still)
    markers = [(name, frame) for name, frame in clip.markers if clip.first <= frame <= clip.last]
    take.events = [{"name": name, "time": (frame - clip.first) / rate} for name, frame in markers]

    moving: dict[Node, list] = {node: [] for node in nodes if may_move(node)}
    rigs, poses = [node for node in nodes if node.source.pose], []
    states: dict[bpy.types.Object, list] = {node.source: [] for node in nodes if node.resting_weights}
    drawn = [node for node in nodes if node.has_mesh and not node.is_hidden]
    take.shapes = {node.source: {} for node in drawn if node in moving or may_deform(node.source)}
    measured = set(numpy.linspace(0, len(frames) - 1, MEASURED_FRAMES).round())
    for row, frame in enumerate(frames):
        scene.frame_set(math.floor(frame), subframe=frame - math.floor(frame))
        graph = bpy.context.evaluated_depsgraph_get()
        for node, rows in moving.items():
            rows.append(local_matrix(node, graph))
        poses.append(bone_matrices(rigs))
        for source, rows in states.items():
            rows.append(key_state(source, graph))
        for source, shapes in take.shapes.items() if row in measured else []:
            positions = shown_positions(source, graph)
            world = numpy.array(source.evaluated_get(graph).matrix_world)
            shapes[row] = len(positions), transformed(world, positions[measured_vertices(len(positions))])

    take.locals = {node: numpy.array(rows) for node, rows in moving.items()}
    take.bones = {rig: numpy.array([pose[rig] for pose in poses], float) for rig in still}
    take.weights = {source: weights_for(source, rows) for source, rows in states.items()}
    return take
