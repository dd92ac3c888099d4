"""Measures each clip, as the engine will play it, against the meshes that Blender showed."""

from dataclasses import dataclass

import bpy
import numpy

from ..arrays import positions_of, transformed, values_of
from ..objects.tree import Node, armature_modifiers
from ..report import Report, quoted
from .hierarchy import Hierarchy
from .matrices import Y_UP, Parts, compose, matrix_of, parts_of
from .sampling import Take, measured_vertices
from .tracks import Tracks

MOST_ERROR = 0.01
DEFORMERS = ("LATTICE", "HOOK", "CURVE", "MESH_DEFORM", "SURFACE_DEFORM", "SHRINKWRAP", "WARP", "CAST", "NODES")


@dataclass
class Probe:
    """Some vertices of an exported mesh, with what moves them."""

    count: int
    positions: numpy.ndarray
    offsets: dict[str, numpy.ndarray]
    # The weights of each bone. Those of no bone are under None.
    weights: dict[str | None, numpy.ndarray]
    corners: numpy.ndarray


def probe_of(node: Node) -> Probe:
    mesh = node.data
    blocks = mesh.shape_keys.key_blocks if mesh.shape_keys else []
    positions = values_of(blocks[0].data, "co", 3) if blocks else positions_of(mesh)
    chosen = measured_vertices(len(positions))
    offsets = {key.name: (values_of(key.data, "co", 3) - positions)[chosen] for key in blocks[1:]}
    weights: dict[str | None, numpy.ndarray] = {}
    if node.rig:
        holder, bones = bpy.data.objects.new("Holder", mesh), node.rig.source.data.bones
        deforming = {
            each.index: each.name for each in holder.vertex_groups if getattr(bones.get(each.name), "use_deform", 0)
        }
        bpy.data.objects.remove(holder)
        for row, vertex in enumerate(chosen):
            own = {
                deforming[each.group]: each.weight for each in mesh.vertices[vertex].groups if each.group in deforming
            }
            total = sum(own.values())
            for bone, weight in own.items() if total > 1e-4 else [(None, 0)]:
                weights.setdefault(bone, numpy.zeros(len(chosen)))[row] = weight / total if bone else 1
    corners = transformed(numpy.array(node.world), numpy.array([positions.min(axis=0), positions.max(axis=0)]))
    return Probe(len(positions), positions[chosen], offsets, weights, corners)


class Playback:
    """Gives the world matrices of the GLB's nodes in a clip, within the collection that is instanced, if any."""

    def __init__(self, tree: Hierarchy, tracks: Tracks | None, top: int | None) -> None:
        self.tree, self.channels = tree, tracks.channels if tracks else {}
        self.worlds = {top: numpy.eye(4)[None]}

    def world(self, index: int | None) -> numpy.ndarray:
        if index not in self.worlds:
            assert index is not None
            item = self.tree.items[index]
            moved = {name: self.channels[index, name] for name in Parts._fields if (index, name) in self.channels}
            local = compose(parts_of(item)._replace(**moved)) if moved else matrix_of(item)[None]
            self.worlds[index] = self.world(self.tree.parents.get(index)) @ local
        return self.worlds[index]

    def at(self, index: int, row: int) -> numpy.ndarray:
        matrices = self.world(index)
        return matrices[min(row, len(matrices) - 1)]


def played_positions(
    node: Node, probe: Probe, tracks: Tracks, row: int, played: Playback, rest: Playback
) -> numpy.ndarray:
    tree = played.tree
    weights = tracks.take.weights[node.source][row] if node.resting_weights else []
    offsets = [probe.offsets[name] * weight for name, weight in zip(node.resting_weights, weights, strict=True)]
    shaped = probe.positions + sum(offsets)
    if not node.rig or "skin" not in tree.items[tree.indices[node]]:
        return transformed(played.at(tree.indices[node], row) @ Y_UP, shaped)
    world = node.instancer.world.inverted_safe() @ node.world if node.instancer else node.world
    bound = transformed(Y_UP @ numpy.array(world), shaped)
    joints = {bone: tree.joints[node.rig][bone] if bone else tree.indices[node.rig] for bone in probe.weights}
    moves = {bone: played.at(index, row) @ numpy.linalg.pinv(rest.at(index, 0)) for bone, index in joints.items()}
    return sum(transformed(moves[bone], bound) * share[:, None] for bone, share in probe.weights.items())


def likely_cause(node: Node) -> str:
    source, armatures = node.source, armature_modifiers(node.source)
    modifiers = [each for each in source.modifiers if each.show_viewport]
    after = modifiers[modifiers.index(armatures[0]) + 1 :] if armatures else []
    deformer = next((each for each in modifiers if each.type in DEFORMERS), None)
    bones = node.rig.source.data.bones if node.rig else []
    if any(each.use_deform_preserve_volume for each in armatures):
        return "Preserve Volume, which the engine lacks. Turn it off, and add twist bones where joints collapse."
    if any(bone.use_deform and bone.bbone_segments > 1 for bone in bones):
        return "bendy bones, which the engine lacks. Use a chain of plain bones."
    if any(each.vertex_group for each in armatures) or len(armatures) > 1:
        return "an Armature modifier that is masked, or a second one. Use one, and paint its weights."
    if after and not deformer:
        return f'the modifier "{after[0].name}", which comes after the Armature. Move it above that.'
    if deformer:
        return f'the modifier "{deformer.name}", which stands still in the game. Move the mesh by bones or shape keys.'
    if node.rig and node.parent is not node.rig:
        return "that it is not parented to its armature. Parent it."
    return "a deformation or shear that the engine lacks. Move the mesh by bones or shape keys."


def make_probes(takes: list[Take], explained: set[bpy.types.Object]) -> dict[Node, Probe]:
    """The objects in `explained` have had a warning about their motion already. One instance of the others will do."""
    measured = {source for take in takes for source in take.shapes} - explained
    nodes = {node.source: node for take in takes for node in take.nodes if node.has_mesh and not node.is_hidden}
    return {node: probe_of(node) for source, node in nodes.items() if source in measured}


def measure(all_tracks: list[Tracks], tree: Hierarchy, probes: dict[Node, Probe], report: Report) -> None:
    errors: dict[Node, dict[str, float]] = {node: {} for node in probes}
    for tracks in all_tracks:
        playbacks: dict[Node | None, tuple[Playback, Playback]] = {}
        for node, probe in probes.items():
            top = tree.indices[node.instancer] if node.instancer else None
            if node.instancer not in playbacks:
                playbacks[node.instancer] = Playback(tree, tracks, top), Playback(tree, None, top)
            # A character counts as a whole, or its smallest part would be judged far more strictly than the rest.
            whole = [each.corners for other, each in probes.items() if node.rig and other.rig is node.rig]
            size = numpy.linalg.norm(numpy.ptp(numpy.vstack([probe.corners, *whole]), axis=0))
            shapes = tracks.take.shapes.get(node.source, {}) if node in tracks.take.nodes else {}
            if len({count for count, _ in shapes.values()}) > 1:
                after = " another number of vertices, which the game cannot. Check its modifiers, or apply them."
                report.warn("A clip gives ", node.name, after)
                continue
            for row, (count, shown) in shapes.items():
                if count == probe.count and size > 1e-6:
                    played = played_positions(node, probe, tracks, row, *playbacks[node.instancer])
                    error = numpy.linalg.norm(played - transformed(Y_UP, shown), axis=1).max() / size
                    name = tracks.take.clip.name
                    errors[node][name] = max(error, errors[node].get(name, 0))
    for node, by_clip in errors.items():
        clips = sorted((name for name, error in by_clip.items() if error > MOST_ERROR), key=lambda name: -by_clip[name])
        if clips:
            report.warn(
                f'In the clip {quoted(clips)}, "{node.name}" is off by up to {by_clip[clips[0]]:.1%} of its size. '
                f"The likely cause is {likely_cause(node)}"
            )
