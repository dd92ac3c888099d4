"""What a shader socket computes, as plain values that can be compared, combined and built into another tree."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Union

import bpy

# A value can depend on these things, apart from images and its own settings.
UV = "uv"
SLOPE = "the length of a unit of UV"
TANGENTS = "tangents"
MESH = "the mesh"
SCALE = "the object's scale"
TURN = "the object's rotation"
PLACE = "the object's place"
NEIGHBOURS = "other objects"
RAYS = "random rays"

LUMINANCE = (0.2126, 0.7152, 0.0722)
WHITE, BLACK = (1.0, 1.0, 1.0, 1.0), (0.0, 0.0, 0.0, 1.0)

# A constant is a number, a vector of three numbers, or a colour of four.
Constant = float | tuple[float, ...]
Value = Union[Constant, "Expression"]


def digest(*parts: object) -> str:
    """Takes bytes, and whatever has a repr that is the same in every run."""
    summed = hashlib.sha256()
    for part in parts:
        summed.update(part if isinstance(part, bytes) else repr(part).encode())
    return summed.hexdigest()[:24]


class Expression:
    """One output of a shader node. Sockets go by their identifiers."""

    def __init__(
        self,
        kind: str,
        output: str,
        inputs: dict[str, Value] | None = None,
        needs: Iterable[str] = (),
        details: dict[str, Any] | None = None,
        **properties: object,
    ) -> None:
        self.kind, self.output, self.inputs = kind, output, inputs or {}
        self.properties: dict[str, Any] = properties
        # Colour ramps, curves and the like, which are no plain properties.
        self.details = details or {}
        self.needs = frozenset(needs).union(*map(needs_of, self.inputs.values()))
        named = {key: getattr(value, "name_full", value) for key, value in properties.items()}
        self.node_key = digest(kind, sorted(named.items()), sorted(self.inputs.items()), self.details)

    def __repr__(self) -> str:
        return f"{self.node_key}:{self.output}"

    def __eq__(self, other: object) -> bool:
        return repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(repr(self))

    @property
    def image(self) -> bpy.types.Image:
        """This is None for a node that has no image."""
        return self.properties.get("image")

    def with_output(self, output: str) -> "Expression":
        return Expression(self.kind, output, self.inputs, self.needs, self.details, **self.properties)


def needs_of(value: Value | None) -> frozenset[str]:
    return value.needs if isinstance(value, Expression) else frozenset()


def is_a(value: Value | None, *kinds: str) -> bool:
    return isinstance(value, Expression) and value.kind in kinds


def parts_of(*values: Value | None, stop: Callable[[Expression], bool] | None = None) -> Iterator[Expression]:
    """Yields each expression that goes into the values once. It does not look into those for which `stop` is true."""
    seen, waiting = set(), list(values)
    while waiting:
        value = waiting.pop()
        if isinstance(value, Expression) and value not in seen:
            seen.add(value)
            yield value
            waiting += [] if stop and stop(value) else value.inputs.values()


def as_number(constant: Constant) -> float:
    if isinstance(constant, float | int):
        return float(constant)
    weights = LUMINANCE if len(constant) == 4 else (1 / 3,) * 3
    return constant[0] if len(set(constant[:3])) == 1 else sum(a * b for a, b in zip(constant, weights, strict=False))


def as_vector(constant: Constant) -> tuple[float, ...]:
    return (float(constant),) * 3 if isinstance(constant, float | int) else constant[:3]


def as_color(constant: Constant) -> tuple[float, ...]:
    return (*as_vector(constant), 1.0)


def converted(constant: Constant, socket_type: str) -> Constant:
    return {"RGBA": as_color, "VECTOR": as_vector}.get(socket_type, as_number)(constant)


def math(operation: str, a: Value, b: Value = 0.0) -> Value:
    if not isinstance(a, Expression) and not isinstance(b, Expression) and operation in ARITHMETIC:
        return ARITHMETIC[operation](as_number(a), as_number(b))
    return Expression("Math", "Value", {"Value": a, "Value_001": b}, operation=operation, use_clamp=False)


ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "ADD": lambda a, b: a + b,
    "SUBTRACT": lambda a, b: a - b,
    "MULTIPLY": lambda a, b: a * b,
    "DIVIDE": lambda a, b: a / b if b else 0.0,
    "MAXIMUM": max,
    "MINIMUM": min,
}


def vector_math(operation: str, a: Value, b: Value = 0.0) -> Expression:
    output = "Value" if operation == "DOT_PRODUCT" else "Vector"
    return Expression("VectorMath", output, {"Vector": a, "Vector_001": b}, operation=operation)


def blend(how: str, share: Value, a: Value, b: Value) -> Expression:
    return Expression("MixRGB", "Color", {"Fac": share, "Color1": a, "Color2": b}, blend_type=how, use_clamp=False)


def combined(how: str, a: Value, b: Value) -> Value:
    """Adds or multiplies two numbers or colours."""
    neutral = (0.0,) * 3 if how == "ADD" else (1.0,) * 3
    if not isinstance(a, Expression) and not isinstance(b, Expression):
        return as_color(tuple(ARITHMETIC[how](x, y) for x, y in zip(as_vector(a), as_vector(b), strict=True)))
    for one, other in ((a, b), (b, a)):
        if not isinstance(one, Expression) and as_vector(one) == neutral:
            return other
        if not isinstance(one, Expression) and how == "MULTIPLY" and not any(as_vector(one)):
            return BLACK
    return blend(how, 1.0, a, b)


def mixed(share: Value, a: Value, b: Value) -> Value:
    if a == b or share == 0:
        return a
    if share == 1 or (a == 0 and b == 1):
        return b if share == 1 else share
    if isinstance(share, Expression):
        return math("SUBTRACT", 1.0, share) if a == 1 and b == 0 else blend("MIX", share, a, b)
    return combined("ADD", combined("MULTIPLY", a, 1 - as_number(share)), combined("MULTIPLY", b, share))


def packed(red: Value, green: Value, blue: Value) -> Expression:
    return Expression("CombineXYZ", "Vector", {"X": red, "Y": green, "Z": blue})


def uv_map(name: str) -> Expression:
    """The empty name stands for the UV map that is marked for rendering."""
    return Expression("UVMap", "UV", needs=[UV], uv_map=name)


def shading_normal() -> Expression:
    """What a shader takes where nothing is linked to its Normal. In tangent space, that is the same everywhere."""
    return Expression("NewGeometry", "Normal", needs=[TANGENTS], details={"is_implied": True})
