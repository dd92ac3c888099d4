"""Gives the exporter lamps that it can write, with the light that Blender shows."""

import math

import bpy

from ..objects.tree import Node

# The engine's cones fade faster than a cosine. With this blend, the widest one gives about as much light as a panel.
BLEND = 0.5
NARROWEST = math.radians(30)


def emission_of(lamp: bpy.types.Light) -> tuple[float, ...]:
    """Gives the colour that the lamp's nodes multiply it by, as far as that is a constant. Only Cycles heeds them."""
    has_nodes = lamp.node_tree and (bpy.app.version >= (5, 1) or lamp.use_nodes)
    output = lamp.node_tree.get_output_node("CYCLES") if has_nodes else None
    links = output.inputs["Surface"].links if output and bpy.context.scene.render.engine == "CYCLES" else []
    if not links or links[0].from_node.type != "EMISSION":
        return (1, 1, 1)
    color, strength = (links[0].from_node.inputs[name] for name in ("Color", "Strength"))
    factor = 1 if strength.is_linked else strength.default_value
    return tuple(factor * each for each in ((1, 1, 1) if color.is_linked else color.default_value[:3]))


def as_spot(panel: bpy.types.Light, source: bpy.types.Light, node: Node) -> None:
    """A panel sends all its light to one side, so ahead of it there is four times as much as around a bulb."""
    half = max(source.spread, NARROWEST) / 2
    gain = (4 if bpy.app.version >= (4, 0) else math.pi) / (1 - half / math.tan(half))
    if not getattr(source, "normalize", True):
        width, height, _ = node.world.to_scale() * source.size
        stretch = source.size_y / source.size if source.shape in ("RECTANGLE", "ELLIPSE") and source.size else 1
        gain *= abs(width * height) * stretch * (math.pi / 4 if source.shape in ("DISK", "ELLIPSE") else 1)
        panel.normalize = True
    panel.type = "SPOT"
    spot = panel.type_recast()
    spot.spot_size, spot.spot_blend, spot.energy = 2 * half, BLEND, spot.energy * gain


def replace_lamps(nodes: list[Node]) -> None:
    for node in (each for each in nodes if isinstance(each.data, bpy.types.Light)):
        source, emission = node.data, emission_of(node.data)
        if source.type != "AREA" and emission == (1, 1, 1):
            continue
        lamp = source.copy()
        if lamp.node_tree:
            lamp.node_tree.nodes.clear()
        brightest = max(*emission, 1e-9)
        lamp.color = [own * each / brightest for own, each in zip(lamp.color, emission, strict=True)]
        lamp.energy *= brightest
        if source.type == "AREA":
            as_spot(lamp, source, node)
        node.data = lamp.type_recast()
