"""Finds what stands still, and so takes part in a bake of light."""

import re
from dataclasses import dataclass, replace

import bpy
import numpy

from ..materials import custom
from ..materials.uv_layout import MOST_UV_MAPS
from ..motion.sampling import Take
from ..objects.tree import Node
from ..report import Report

# Each instance that is baked needs a mesh of its own.
MOST_INSTANCES, MOST_INSTANCED_CORNERS = 500, 1_000_000
LEVEL = re.compile(r"_LOD(\d+)(?=(\.\d+)?$)", re.IGNORECASE)
NOT_DRAWN = re.compile(r"-(noimp|(conv)?colonly)(\.\d+)?$", re.IGNORECASE)


@dataclass
class Still:
    # Lamps, and meshes that cast shadows and bounce light.
    casters: list[Node]
    # The meshes that get a light map, each with the place at which it is lit.
    receivers: dict[Node, numpy.ndarray]


def moving_nodes(nodes: list[Node], takes: list[Take]) -> set[Node]:
    animated = {
        node
        for take in takes
        for node, rows in take.locals.items()
        if not numpy.allclose(rows, numpy.array(node.local), atol=1e-5)
    }

    def moves(node: Node) -> bool:
        body = node.source.rigid_body
        is_moved = node in animated or node.bone or node.rig or (body and (body.type == "ACTIVE" or body.kinematic))
        return bool(is_moved or (node.parent and moves(node.parent)))

    return {node for node in nodes if moves(node) or (node.has_mesh and node.data.shape_keys)}


def gives_unseen_light(source: bpy.types.Object) -> bool:
    """A glowing panel is often hidden from the camera alone."""
    is_rendered = not source.hide_render and not all(each.hide_render for each in source.users_collection)
    return is_rendered and not source.visible_camera


def separate_instances(nodes: list[Node], moving: set[Node], report: Report) -> None:
    instanced = [each for each in nodes if each.has_mesh and len(each.copies or []) > 1 and each not in moving]
    for node in instanced:
        copies, owner = node.copies or [], node.parent
        if len(copies) > MOST_INSTANCES or len(copies) * len(node.data.loops) > MOST_INSTANCED_CORNERS:
            remedy = "They cast baked shadows, and are lit by the lamps and the probe. Realize them to bake them."
            report.warn("There are too many instances of ", node.name, f" to give each a light map. {remedy}")
        elif owner:
            nodes.remove(node)
            nodes += [
                replace(node, copies=[each], world=owner.world @ each, materials=[*node.materials]) for each in copies
            ]


def finest_levels(nodes: list[Node]) -> dict[Node, Node]:
    """Gives each coarser level of detail the finest of its family, in whose place the game draws it."""
    families: dict[tuple, list[tuple[int, Node]]] = {}
    for node in nodes:
        if match := LEVEL.search(node.name):
            families.setdefault((node.parent, LEVEL.sub("", node.name)), []).append((int(match[1]), node))
    ordered = [[node for _, node in sorted(each, key=lambda entry: entry[0])] for each in families.values()]
    return {level: finest for finest, *coarser in ordered for level in coarser}


def can_receive(node: Node, report: Report) -> bool:
    if not node.has_mesh or node.is_hidden or len(node.copies or []) > 1:
        return False
    # A bake of its materials may need one more.
    if len(node.data.uv_layers) >= MOST_UV_MAPS - 1:
        report.warn("The mesh of ", node.name, " has too many UV maps to get a light map. Remove some.")
        return False
    return not node.materials or any(not each or custom.PROPERTY not in each for each in node.materials)


def find_still(nodes: list[Node], takes: list[Take], options: dict, report: Report) -> Still:
    """This changes the list, since instances that are baked become nodes of their own."""
    moving = moving_nodes(nodes, takes)
    separate_instances(nodes, moving, report)
    # Light-mapped surfaces take no light from suns, so even one that moves is baked.
    suns = {each for each in nodes if isinstance(each.data, bpy.types.Light) and each.data.type == "SUN"}
    still = [
        node
        for node in nodes
        if (node.has_mesh or isinstance(node.data, bpy.types.Light))
        and (node in suns or node not in moving)
        and (not node.is_hidden or gives_unseen_light(node.source))
        and not (options.get("physics") and NOT_DRAWN.search(node.name))
    ]
    for sun in (each for each in still if each in suns and each in moving):
        report.warn("The sun ", sun.name, " moves, and its light is baked as it stands at rest.")
    finest = finest_levels(still) if options.get("lod", "none") != "none" else {}
    receivers = {node: numpy.array(node.world) for node in still if can_receive(node, report)}
    for node in receivers.keys() & finest.keys():
        receivers[node][:3, 3] = finest[node].world.translation
    return Still([node for node in still if node not in finest], receivers)
