"""What a material can read of the object that it is on."""

from typing import Any

import bpy

from .expressions import Constant

MASK = 0xFFFFFFFF
# Bob Jenkins's lookup3 ends by mixing its three words in turn, with these rotations.
ROTATIONS = (14, 11, 25, 16, 4, 14, 24)


def random_of(name: str) -> float:
    """Gives the Random of the Object Info node, which Blender makes of the object's name."""
    key = 0
    for byte in name.encode():
        key = (key * 37 + byte) & MASK
    start = 0xDEADBEEF + 8 + 13
    changed, after, before = start, (start + key) & MASK, start
    for bits in ROTATIONS:
        rotated = (before << bits | before >> (32 - bits)) & MASK
        changed, after, before = after, before, ((changed ^ before) - rotated) & MASK
    return before / MASK


def object_info(source: bpy.types.Object, output: str) -> Constant:
    values: dict[str, Constant] = {
        "Location": tuple(source.matrix_world.translation),
        "Color": (*source.color[:3], 1.0),
        "Alpha": source.color[3],
        "Object Index": float(source.pass_index),
        "Random": random_of(source.name),
    }
    return values.get(output, 0.0)


def object_attribute(source: bpy.types.Object, name: str, output: str) -> Constant:
    """Like the Attribute node, this looks at custom properties first, and at the object before its data."""
    owners = [each for each in (source, source.data, bpy.context.scene) if each]
    found = [each[name] for each in owners if name in each] + [getattr(each, name, None) for each in owners]
    value: Any = next((each for each in found if each is not None and not isinstance(each, str)), 0.0)
    try:
        numbers = [float(each) for each in value] if hasattr(value, "__len__") else [float(value)] * 3
    except (TypeError, ValueError):
        return 0.0
    return [*numbers, 1.0, 1.0, 1.0, 1.0][3] if output == "Alpha" else tuple([*numbers, 0.0, 0.0][:3])
