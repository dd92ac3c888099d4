"""Bakes the channels that share one map of a glTF material, or finds them in the cache."""

import json

import bpy
import numpy

from ..report import Report
from .cache import BakeCache
from .channels import COLORS, Channel, Channels
from .cycles import Target, bake, plane
from .expressions import RAYS, Expression, Value, as_color, combined, digest, math, packed, parts_of, vector_math
from .pixels import png_of, to_srgb
from .spaces import CORNERS, Sources, Space

MAPS = {
    "colour": ("color", "alpha"),
    "metal and roughness": ("roughness", "metallic"),
    "normals": ("normal",),
    "glow": ("emission",),
    "occlusion": ("occlusion",),
}
# Where glTF wants each number.
PLACES = {"occlusion": "Red", "roughness": "Green", "metallic": "Blue"}
SAME = 1e-3
SAMPLES_FOR_RAYS, SAMPLES_FOR_PATTERNS, MOST_SMOOTHED_PIXELS = 16, 4, 1024**2


def in_tangent_space(normal: Value, uv: str) -> Value:
    """A Normal Map node that is given a tilted normal tells where each axis of Blender's own tangent space points."""

    def tilted(x: float, y: float) -> Expression:
        return Expression("NormalMap", "Normal", {"Color": (0.5 + x, 0.5 + y, 1.0, 1.0)}, uv_map=uv)

    up = tilted(0, 0)
    sideways = [
        vector_math("CROSS_PRODUCT", vector_math("CROSS_PRODUCT", up, each), up)
        for each in (tilted(0.1, 0), tilted(0, 0.1))
    ]
    axes = [*(vector_math("NORMALIZE", each) for each in sideways), up]
    local = vector_math("NORMALIZE", packed(*(vector_math("DOT_PRODUCT", normal, axis) for axis in axes)))
    return vector_math("ADD", vector_math("MULTIPLY", local, 0.5), 0.5)


def samples_for(sources: Sources, size: tuple[int, int]) -> int:
    if RAYS in sources.needs:
        return SAMPLES_FOR_RAYS
    return SAMPLES_FOR_PATTERNS if sources.has_patterns and size[0] * size[1] <= MOST_SMOOTHED_PIXELS else 1


def bake_channels(
    textures: dict[str, Expression], target: Target, size: tuple[int, int], samples: int
) -> dict[str, numpy.ndarray]:
    """Gives three numbers a pixel for each channel."""
    baked: dict[str, numpy.ndarray] = {}
    numbers = [name for name in textures if name not in (*COLORS, "normal")]
    if numbers:
        values: list[Value] = [*(textures[name] for name in numbers), 0.0, 0.0]
        together = bake(packed(*values[:3]), target, size, samples)
        baked |= {name: together[..., [index] * 3].clip(0, 1) for index, name in enumerate(numbers)}
    for name in (each for each in textures if each not in numbers):
        value: Value = in_tangent_space(textures[name], target.uv) if name == "normal" else textures[name]
        if name == "color" and "alpha" in textures:
            # Cycles darkens an image by its alpha unless that output is in use.
            value = combined("ADD", value, math("MULTIPLY", textures["alpha"], 1e-7))
        baked[name] = bake(value, target, size, samples).clip(0, None if name == "emission" else 1)
    return baked


def pack(baked: dict[str, numpy.ndarray], size: tuple[int, int]) -> tuple[numpy.ndarray, dict]:
    """Gives the image's pixels, and for each channel its factor and whether it varies at all."""
    pixels, facts = numpy.ones((size[1], size[0], 4), "f4"), {}
    for name, values in baked.items():
        low, high = values.min(axis=(0, 1)), values.max(axis=(0, 1))
        if name == "normal":
            varies, factor = bool(numpy.abs(values - (0.5, 0.5, 1)).max() > 2 * SAME), numpy.ones(3)
        else:
            varies = bool((high - low).max() > SAME)
            factor = numpy.full(3, max(high.max(), 1)) if varies else (low + high) / 2
        is_cut_out = name == "alpha" and varies and numpy.mean((values > 0.05) & (values < 0.95)) < 0.02
        facts[name] = {"factor": factor.round(6).tolist(), "varies": varies, "is_cut_out": bool(is_cut_out)}
        if varies and name in (*COLORS, "normal"):
            pixels[..., :3] = values if name == "normal" else to_srgb(values / factor)
        elif varies:
            pixels[..., [*PLACES, "alpha"].index(name)] = values[..., 0]
    return pixels if facts.get("alpha", {}).get("varies") else pixels[..., :3], facts


class Baker:
    def __init__(self, cache: BakeCache, report: Report) -> None:
        self.cache, self.report = cache, report
        self.constants: dict[Expression, Value] = {}
        # The name for each baked image, by that of its file.
        self.labels: dict[str, str] = {}

    def key_of(self, *textures: Expression) -> str:
        return digest(
            textures, sorted(self.cache.image_digest(each.image) for each in parts_of(*textures) if each.image)
        )

    def fold(self, value: Value) -> Value:
        """Gives the constant that a value comes to, if nothing in it varies over a surface."""
        if not isinstance(value, Expression) or value.needs:
            return value
        if value not in self.constants:
            path = self.cache.path(self.key_of(value), ".json")
            if not path.exists():
                # Cycles has no negative light, so each sign is baked by itself.
                parts = [vector_math("MAXIMUM", vector_math("MULTIPLY", value, sign), 0.0) for sign in (1.0, -1.0)]
                plus, minus = (bake(each, plane(CORNERS, numpy.ones(2), ""), (1, 1), 1)[0, 0] for each in parts)
                self.cache.write(path, json.dumps((plus - minus).tolist()).encode())
            numbers = tuple(json.loads(path.read_text()))
            self.constants[value] = (
                numbers[0] if len(set(numbers)) == 1 else numbers if "Vector" in value.output else as_color(numbers)
            )
        return self.constants[value]

    def bake_map(self, kind: str, channels: Channels, sources: Sources, space: Space, material_name: str) -> None:
        """Replaces the textures of the map's channels by a baked image."""
        textures = {name: texture for name in MAPS[kind] if (texture := channels.maps[name].texture)}
        samples = samples_for(sources, space.size)
        key = digest(list(textures), self.key_of(*textures.values()), space.key, space.size, samples)
        facts_path, image_path = self.cache.path(key, ".json"), self.cache.path(key, ".png")
        if not facts_path.exists() or not image_path.exists():
            self.report.progress(f"Baking the {kind} of {material_name} ({space.size[0]} × {space.size[1]})")
            pixels, found = pack(bake_channels(textures, space.make_target(), space.size, samples), space.size)
            self.cache.write(image_path, png_of(pixels))
            self.cache.write(facts_path, json.dumps(found).encode())
        facts = json.loads(facts_path.read_text())
        self.labels.setdefault(image_path.stem, f"{material_name} {kind}")

        image = bpy.data.images.load(str(image_path), check_existing=True)
        image.colorspace_settings.name = "sRGB" if MAPS[kind][0] in COLORS else "Non-Color"
        is_pixelated = not sources.has_patterns and all(
            each.properties["interpolation"] == "Closest" for each in sources.pictures
        )
        sampling: dict = {
            "extension": "REPEAT" if space.repeats else "EXTEND",
            "interpolation": "Closest" if is_pixelated else "Linear",
        }
        picture = Expression("TexImage", "Color", {"Vector": space.coordinates.vector()}, image=image, **sampling)
        is_used = any(each["varies"] for each in facts.values())
        for name in MAPS[kind]:
            fact = facts.get(name, {"factor": (1, 1, 1), "varies": False})
            factor = tuple(a * b for a, b in zip(channels.maps[name].factor, fact["factor"], strict=True))
            # A constant channel is white in the image. Linking it too lets the exporter pass the file on as it is.
            is_linked = fact["varies"] if name == "alpha" else is_used
            channels.maps[name] = Channel(factor, reading(name, picture, space.coordinates.uv) if is_linked else None)
            if fact.get("is_cut_out") and channels.cutoff is None and factor[0] == 1:
                channels.cutoff = 0.5


def reading(name: str, picture: Expression, uv: str) -> Expression:
    if name == "normal":
        return Expression("NormalMap", "Normal", {"Color": picture}, uv_map=uv)
    if name in PLACES:
        return Expression("SeparateColor", PLACES[name], {"Color": picture})
    return picture.with_output("Alpha") if name == "alpha" else picture
