"""Splits what a channel computes into a constant factor, vertex colours and a texture, as glTF has it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, reduce
from typing import NamedTuple

import bpy
import numpy
from mathutils import Euler, Matrix

from .expressions import Constant, Expression, Value, as_number, as_vector, combined, is_a, shading_normal, uv_map
from .shaders import Surface

Fold = Callable[[Value], Value]
IDENTITY = (1.0, 0.0, 0.0, 0.0, 1.0, 0.0)
COLORS = ("color", "emission")


class Coordinates(NamedTuple):
    """A UV map, and the two rows of the affine transform that takes it to a texture."""

    uv: str
    rows: tuple[float, ...] = IDENTITY

    @property
    def matrix(self) -> numpy.ndarray:
        return numpy.array([*self.rows, 0, 0, 1]).reshape(3, 3)

    def vector(self) -> Expression:
        """Gives the nodes in the form that the exporter knows."""
        source = uv_map(self.uv) if self.uv else Expression("TexCoord", "UV")
        (a, b, u), (c, d, v), _ = self.matrix.tolist()
        width = math.hypot(a, c)
        placing = {
            "Location": (u, v, 0),
            "Rotation": (0, 0, math.atan2(c, a)),
            "Scale": (width, (a * d - b * c) / width, 1),
        }
        return source if self.rows == IDENTITY else Expression("Mapping", "Vector", {"Vector": source, **placing})


@dataclass
class Channel:
    factor: tuple[float, ...] = (1.0, 1.0, 1.0)
    texture: Expression | None = None


@dataclass
class Channels:
    maps: dict[str, Channel] = field(default_factory=dict)
    # The colour attribute that the colour is multiplied by, and whether the alpha is too.
    vertex_colors: str | None = None
    has_vertex_alpha: bool = False
    cutoff: float | None = None
    is_unlit: bool = False


def transform_of(vector: Value | None, fold: Fold) -> tuple[str, Matrix] | None:
    if not isinstance(vector, Expression):
        return None
    if vector.kind == "UVMap":
        return vector.properties["uv_map"], Matrix()
    inner = transform_of(vector.inputs.get("Vector"), fold) if vector.kind in ("Mapping", "VectorMath") else None
    others = {name: fold(value) for name, value in vector.inputs.items() if inner and name != "Vector"}
    given = {name: as_vector(value) for name, value in others.items() if not isinstance(value, Expression)}
    if not inner or len(given) < len(others):
        return None
    how = vector.properties.get("vector_type") or vector.properties["operation"]
    if how in ("POINT", "VECTOR", "TEXTURE"):
        step = Matrix.LocRotScale(given.get("Location"), Euler(given["Rotation"]), given["Scale"])
        return inner[0], (step.inverted_safe() if how == "TEXTURE" else step) @ inner[1]
    steps = {"ADD": Matrix.Translation, "MULTIPLY": lambda factors: Matrix.Diagonal((*factors, 1))}
    step_of = steps.get("MULTIPLY" if how == "SCALE" else how)
    return (inner[0], step_of(*given.values()) @ inner[1]) if step_of else None


def coordinates_of(picture: Expression, fold: Fold) -> Coordinates | None:
    """Gives None unless this is an image that is laid on by a UV map, and at most moved, turned and scaled."""
    is_flat = picture.kind == "TexImage" and picture.properties["projection"] == "FLAT" and not picture.details
    found = transform_of(picture.inputs.get("Vector"), fold) if is_flat else None
    if not found:
        return None
    a, b, u, c, d, v = (round(found[1][row][column], 6) + 0.0 for row in (0, 1) for column in (0, 1, 3))
    has_shear = abs(a * b + c * d) > 1e-4 * math.hypot(a, c) * math.hypot(b, d)
    return None if has_shear or a * d == b * c else Coordinates(found[0], (a, b, u, c, d, v))


def multiplied(value: Value, fold: Fold) -> list[Value]:
    """Gives the factors of a product, or the value alone."""
    if not isinstance(value, Expression):
        return [value]
    inputs, how = value.inputs, value.properties.get("blend_type") or value.properties.get("operation")
    is_clamped = value.properties.get("use_clamp") or value.properties.get("clamp_result")
    if how != "MULTIPLY" or is_clamped or value.properties.get("data_type", "RGBA") != "RGBA":
        return [fold(value)]
    if value.kind in ("Math", "VectorMath"):
        narrowed = [as_grey(each) if value.kind == "Math" else each for each in inputs.values()]
        return [factor for each in narrowed[:2] for factor in multiplied(each, fold)]
    share, a, b = (fold(each) for each in inputs.values())
    if share == 1:
        return [*multiplied(a, fold), *multiplied(b, fold)]
    if isinstance(share, Expression) or isinstance(b, Expression) or not 0 <= as_number(share) <= 1:
        return [fold(value)]
    return [*multiplied(a, fold), (*(1 + (each - 1) * as_number(share) for each in as_vector(b)), 1.0)]


def as_grey(value: Value) -> Value:
    has_color = isinstance(value, Expression) and value.output in ("Color", "Vector", "Result_Color")
    return (
        Expression("Math", "Value", {"Value": value, "Value_001": 0.0}, operation="ADD", use_clamp=False)
        if has_color
        else value
    )


def without_narrowing(value: Expression) -> Expression:
    """Takes away an addition of zero, which stands for a colour that is read as a number."""
    inner = value.inputs.get("Value")
    is_narrowing = value.properties == {"operation": "ADD", "use_clamp": False} and value.inputs["Value_001"] == 0
    return without_narrowing(inner) if is_narrowing and isinstance(inner, Expression) else value


def cut_out(alpha: Value) -> tuple[Value, float | None]:
    """Knows the three ways of writing an alpha clip that Blender's manual gives."""
    if not isinstance(alpha, Expression) or alpha.kind != "Math":
        return alpha, None
    how, a, b = alpha.properties["operation"], alpha.inputs["Value"], alpha.inputs.get("Value_001")
    if how == "ROUND":
        return a, 0.5
    if how == "GREATER_THAN" and isinstance(b, float):
        return a, max(b, 1e-3)
    if how == "SUBTRACT" and a == 1 and isinstance(b, Expression) and b.properties.get("operation") == "LESS_THAN":
        limit = b.inputs["Value_001"]
        return (b.inputs["Value"], limit) if isinstance(limit, float) else (alpha, None)
    return alpha, None


def channel_of(name: str, factors: list[Value]) -> Channel:
    constants: list[Constant] = [each for each in factors if not isinstance(each, Expression)]
    varying = [each for each in factors if isinstance(each, Expression)]
    product = reduce(lambda a, b: combined("MULTIPLY", a, b), constants, 1.0)  # type: ignore[arg-type, return-value]
    factor = as_vector(product if name in COLORS else as_number(product))
    if varying and (min(factor) < 0 or (max(factor) > 1 and name != "emission")):
        varying, factor = [*varying, product], (1.0, 1.0, 1.0)  # type: ignore[list-item]
    limit = math.inf if name == "emission" else 1
    texture = reduce(lambda a, b: combined("MULTIPLY", a, b), varying) if varying and any(factor) else None  # type: ignore
    if texture and name not in COLORS:
        texture = without_narrowing(texture)
    return Channel(tuple(min(max(each, 0), limit) for each in factor), texture)


def channels_of(surface: Surface, fold: Fold) -> Channels:
    channels = Channels(is_unlit=surface.is_unlit)
    alpha, channels.cutoff = cut_out(surface.alpha)
    values = {
        "color": surface.color or 0.0,
        "alpha": alpha,
        "metallic": surface.metallic or 0.0,
        "roughness": 1.0 if surface.roughness is None else surface.roughness,
        "emission": surface.emission or 0.0,
        "occlusion": surface.occlusion if isinstance(surface.occlusion, Expression) else 1.0,
    }
    factors = {name: multiplied(value, fold) for name, value in values.items()}
    painted = next((each for each in factors["color"] if is_a(each, "VertexColor")), None)
    if isinstance(painted, Expression) and painted.output == "Color":
        factors["color"].remove(painted)
        channels.vertex_colors = painted.properties["layer_name"]
        if painted.with_output("Alpha") in factors["alpha"]:
            factors["alpha"].remove(painted.with_output("Alpha"))
            channels.has_vertex_alpha = True
    channels.maps = {name: channel_of(name, each) for name, each in factors.items()}
    is_bent = isinstance(surface.normal, Expression) and surface.normal != shading_normal()
    channels.maps["normal"] = Channel(texture=surface.normal if is_bent else None)  # type: ignore[arg-type]
    return channels


@cache
def is_grey(image: bpy.types.Image) -> bool:
    pixels = numpy.empty(len(image.pixels), "f4")
    image.pixels.foreach_get(pixels)
    return (
        image.channels < 3
        or float(numpy.ptp(pixels.reshape(-1, image.channels)[::61, :3], axis=1).max(initial=0)) < 0.03
    )


def picture_in(name: str, texture: Expression, fold: Fold) -> Expression | None:
    """Gives the image node of a texture that glTF holds exactly as Blender reads it."""
    picture: Value = texture
    if name == "normal":
        is_plain = texture.properties.get("space") == "TANGENT" and texture.properties.get("convention") != "DIRECTX"
        if texture.kind != "NormalMap" or not is_plain or isinstance(fold(texture.inputs["Strength"]), Expression):
            return None
        picture = texture.inputs["Color"]
    elif name not in COLORS and texture.kind == "SeparateColor" and texture.properties["mode"] == "RGB":
        picture = texture.inputs["Color"]
    coordinates = coordinates_of(picture, fold) if isinstance(picture, Expression) else None
    if not coordinates or not isinstance(picture, Expression) or not picture.image:
        return None
    image, space = picture.image, picture.image.colorspace_settings
    if image.source not in ("FILE", "GENERATED", "TILED") or picture.properties["extension"] == "CLIP":
        return None
    if picture.output == "Alpha":
        return picture if picture is texture and name not in COLORS else None
    if name in COLORS:
        is_byte_image = not image.is_float or image.file_format == "PNG"
        return picture if space.name == "sRGB" and is_byte_image and image.alpha_mode != "PREMUL" else None
    if name == "normal":
        # Blender takes the tangents of the UV map as it is, and the engine those of the turned or mirrored one.
        a, b, _, c, d, _ = coordinates.rows
        if b or c or a < 0 or d < 0 or texture.properties["uv_map"] != coordinates.uv:
            return None
    is_linear = space.is_data or space.name.startswith(("Linear", "Raw")) or name == "occlusion"
    return picture if is_linear and (picture is not texture or is_grey(image)) else None
