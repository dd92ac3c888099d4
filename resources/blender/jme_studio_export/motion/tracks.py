"""Turns takes into glTF animations."""

from dataclasses import dataclass, field

import numpy

from ..glb import Glb
from ..objects.tree import Node
from .actions import POSE
from .hierarchy import NO_SHEAR, Hierarchy
from .matrices import NO_SIZE, Parts, axis_lengths, compose, decompose, matrix_of, parts_of, relative, shear_of
from .sampling import Take

EVENTS = "jme_studio_events"
KEYED_PARTS = {"location": "translation", "rotation": "rotation", "scale": "scale"}
# Blender's own rounding stays below this. Solving a rig's constraints at rest leaves more than a key does.
NO_MOTION, NO_POSE = 2e-5, 2e-3


@dataclass
class Motion:
    """What a take does to one node of the GLB."""

    matrices: numpy.ndarray
    # The size of its parent along each axis, which it does not inherit if it is sheared against that parent.
    parent_scale: numpy.ndarray
    # These parts get a channel even if they stay at rest, so that changing clips resets them.
    keyed: set[str]


@dataclass
class Tracks:
    take: Take
    motions: dict[int, Motion] = field(default_factory=dict)
    channels: dict[tuple[int, str], numpy.ndarray] = field(default_factory=dict)


def differs(values: numpy.ndarray, rest: numpy.ndarray, limit: float = NO_MOTION) -> bool:
    return bool(numpy.abs(values - rest).max(initial=0) > limit * max(1, numpy.abs(rest).max(initial=0)))


def keyed_paths(take: Take, owner: object) -> set[str]:
    return {curve.data_path for each in take.clip.bindings if each.owner == owner for curve in each.curves}


def object_motions(take: Take, tree: Hierarchy) -> dict[int, Motion]:
    def world_of(node: Node | None) -> numpy.ndarray:
        if node is None:
            return numpy.eye(4)[None]
        above = world_of(node.parent)
        if node.bone and node.parent:
            above = above @ take.bones[node.parent.source][:, node.parent.source.pose.bones.find(node.bone)]
        return above @ take.locals.get(node, numpy.array(node.local)[None])

    motions = {}
    for node, matrices in take.locals.items():
        paths = {path.removeprefix("delta_").split("_")[0] for path in keyed_paths(take, node.source)}
        keyed = {part for path, part in KEYED_PARTS.items() if path in paths}
        if "skin" not in tree.items[tree.indices[node]] and (keyed or differs(matrices, numpy.array(node.local))):
            above = world_of(node) @ numpy.linalg.pinv(matrices)
            parent_scale = axis_lengths(above @ (numpy.eye(4) if node.bone else tree.own_axes(node.parent)))
            motions[tree.indices[node]] = Motion(tree.in_gltf_axes(node, matrices), parent_scale, keyed)
    return motions


def bone_motions(take: Take, node: Node, tree: Hierarchy) -> dict[int, Motion]:
    rig, posed = node.source, take.bones[node.source]
    rest = numpy.array([bone.bone.matrix_local for bone in rig.pose.bones]).reshape(-1, 4, 4)
    is_keyed = any(path.startswith("pose.") for path in keyed_paths(take, rig))
    # A rig that the clip does not touch may still be off its rest, by its constraints. That belongs to `_pose`.
    is_moved = differs(posed, rest, NO_POSE) if take.clip.name == POSE else differs(posed, take.still[rig])
    if not is_keyed and not is_moved:
        return {}
    motions = {}
    for number, bone in enumerate(rig.pose.bones):
        index = tree.joints[node][bone.name]
        above = posed[:, rig.pose.bones.find(bone.parent.name)] if bone.parent else tree.own_axes(node)[None]
        matrices = relative(above, posed[:, number], matrix_of(tree.items[index]))
        motions[index] = Motion(matrices, axis_lengths(above), set(Parts._fields))
    return motions


def scaling(factors: numpy.ndarray) -> numpy.ndarray:
    return compose(parts_of({})._replace(scale=factors))


def unshear(all_tracks: list[Tracks], tree: Hierarchy, rest_scales: dict[int, numpy.ndarray], used: set[int]) -> None:
    """A node that does not inherit its parent's uneven scale gets one above it, whose scale undoes the parent's."""
    for index in sorted({index for each in all_tracks for index in each.motions} & used & tree.parents.keys()):
        users = [each for each in all_tracks if index in each.motions]
        motions = [each.motions[index] for each in users]
        sizes = [numpy.maximum(each.parent_scale, 1e-4) for each in motions]
        before = max(shear_of(each.matrices) for each in motions)
        after = max(shear_of(scaling(size) @ each.matrices) for size, each in zip(sizes, motions, strict=True))
        if before <= NO_SHEAR or after > before / 2:
            continue
        rest_scale = numpy.maximum(rest_scales.get(index, numpy.ones((1, 3))), NO_SIZE)
        at_rest = scaling(rest_scale) @ matrix_of(tree.items[index])
        above = tree.insert_above(index, f"{tree.items[index]['name']}_unscale")
        tree.set_parts(above, parts_of({})._replace(scale=1 / rest_scale))
        tree.set_parts(index, decompose(at_rest, parts_of(tree.items[index])))
        for tracks, size, motion in zip(users, sizes, motions, strict=True):
            motion.matrices = scaling(size) @ motion.matrices
            tracks.motions[above] = Motion(scaling(1 / size), size, {"scale"})


def add_transform_channels(tracks: Tracks, tree: Hierarchy) -> None:
    for index, motion in tracks.motions.items():
        if "matrix" in tree.items[index]:
            tree.set_parts(index, decompose(matrix_of(tree.items[index])[None], parts_of({})))
        rest = parts_of(tree.items[index])
        for name, values in decompose(motion.matrices, rest)._asdict().items():
            if name in motion.keyed or differs(values, getattr(rest, name)):
                tracks.channels[index, name] = values


def add_weight_channels(tracks: Tracks, tree: Hierarchy) -> None:
    take = tracks.take
    for node in take.nodes:
        item = tree.items[tree.indices[node]]
        if node.source not in take.weights or not node.resting_weights or "mesh" not in item:
            continue
        weights, rest = take.weights[node.source], numpy.array(list(node.resting_weights.values()))
        limit = NO_POSE if take.clip.name == POSE else NO_MOTION
        names = tree.glb.json["meshes"][item["mesh"]].get("extras", {}).get("targetNames", [])
        if names and (keyed_paths(take, node.source.data.shape_keys) or differs(weights, rest, limit)):
            columns = [list(node.resting_weights).index(name) for name in names]
            tracks.channels[tree.indices[node], "weights"] = weights[:, columns]


def shown_nodes(tree: Hierarchy) -> set[int]:
    """Gives the nodes whose shear could be seen: objects, deforming bones, and all that is above those."""
    found = set(tree.indices.values())
    for node, joints in tree.joints.items():
        found |= {joints[bone.name] for bone in node.source.data.bones if bone.use_deform}
    for index in list(found):
        while index in tree.parents and tree.parents[index] not in found:
            found.add(index := tree.parents[index])
    return found


def make_tracks(takes: list[Take], tree: Hierarchy) -> list[Tracks]:
    all_tracks = [Tracks(take, object_motions(take, tree)) for take in takes]
    for tracks in all_tracks:
        for node in tracks.take.nodes:
            tracks.motions |= bone_motions(tracks.take, node, tree) if node.source.pose else {}
    rest_scales = {
        index: axis_lengths(numpy.array(node.parent.world) @ tree.own_axes(node.parent))[None]
        for node, index in (tree.indices.items() if takes else [])
        if node.parent and not node.bone
    }
    unshear(all_tracks, tree, rest_scales, shown_nodes(tree))
    for tracks in all_tracks:
        add_transform_channels(tracks, tree)
        add_weight_channels(tracks, tree)
    return all_tracks


def write_animations(all_tracks: list[Tracks], glb: Glb) -> None:
    """The takes of one clip in several scenes become one animation."""
    animations: dict[int, dict] = {}
    for tracks in all_tracks:
        take = tracks.take
        if not tracks.channels:
            continue
        extras = {"extras": {EVENTS: take.events}} if take.events else {}
        animation = animations.setdefault(
            id(take.clip), {"name": take.clip.name, "channels": [], "samplers": []} | extras
        )
        ends = numpy.unique([0, len(take.times) - 1])
        all_times, end_times = glb.add_floats(take.times, 1), glb.add_floats(take.times[ends], 1)
        for (index, path), values in tracks.channels.items():
            is_still = not differs(values, values[:1], 1e-6)
            rows = numpy.repeat(values[:1], len(ends), axis=0) if is_still else values
            output = glb.add_floats(rows, 1 if path == "weights" else rows.shape[1])
            animation["channels"].append(
                {"sampler": len(animation["samplers"]), "target": {"node": index, "path": path}}
            )
            animation["samplers"].append({"input": end_times if is_still else all_times, "output": output})
    if animations:
        glb.json["animations"] = sorted(animations.values(), key=lambda each: each["name"].lower())
