"""Reduces any tree of shaders to the one surface that the engine has."""

from dataclasses import dataclass, replace

import bpy

from .expressions import (
    BLACK,
    SLOPE,
    TANGENTS,
    Expression,
    Value,
    as_color,
    as_number,
    combined,
    is_a,
    math,
    mixed,
    parts_of,
    shading_normal,
    vector_math,
)
from .node_settings import plain, trees_in
from .tracing import Tracer

# Clear glass shows by its reflections, which fade with the alpha in the engine, so it keeps this much.
GLASS_ALPHA = 0.3
DEFAULT_GREY = 0.8
MATTE = ("BsdfDiffuse", "BsdfToon", "BsdfTranslucent", "SubsurfaceScattering", "BsdfVelvet", "BsdfSheen")
METALS = ("BsdfGlossy", "BsdfAnisotropic", "BsdfMetallic")
GLASSES = ("BsdfGlass", "BsdfRefraction")
# The names differ between Blender 3 and Blender 4.
EXTRAS = {
    "coat": ("Coat Weight", "Clearcoat"),
    "sheen": ("Sheen Weight", "Sheen"),
    "subsurface scattering": ("Subsurface Weight", "Subsurface"),
    "anisotropy": ("Anisotropic", "Anisotropy"),
    "thin film": ("Thin Film Thickness",),
}
LACKS = {
    "BsdfToon": "toon shading",
    "BsdfTranslucent": "translucency",
    "SubsurfaceScattering": "subsurface scattering",
    "BsdfVelvet": "sheen",
    "BsdfSheen": "sheen",
}
OCCLUSION_GROUPS = ("gltf material output", "gltf settings")


@dataclass(frozen=True)
class Surface:
    """A shader has None for what it has no say in when it is mixed with another."""

    color: Value | None = None
    alpha: Value = 1.0
    metallic: Value | None = None
    roughness: Value | None = None
    normal: Value | None = None
    emission: Value | None = None
    occlusion: Value | None = None
    is_unlit: bool = False


class ShaderReader:
    def __init__(self) -> None:
        # What the engine's shader lacks, in words.
        self.lacks: list[str] = []

    def read(self, shader: Value | None) -> Surface:
        if not isinstance(shader, Expression):
            return Surface(BLACK, metallic=0.0, emission=BLACK if shader is None else shader)
        kind, inputs = shader.kind, shader.inputs
        if kind in ("MixShader", "AddShader"):
            return self.read_pair(shader)
        if kind == "BsdfTransparent":
            return Surface(alpha=math("SUBTRACT", 1.0, inputs["Color"]))
        if kind in ("Emission", "Background"):
            return Surface(
                BLACK, metallic=0.0, emission=combined("MULTIPLY", inputs["Color"], number(inputs["Strength"]))
            )
        if "Bsdf" not in kind and kind not in (*MATTE, "EeveeSpecular", "Holdout"):
            return Surface(BLACK, metallic=0.0, emission=shader)
        return self.read_bsdf(kind, inputs)

    def read_bsdf(self, kind: str, inputs: dict[str, Value]) -> Surface:
        color = inputs.get("Base Color", inputs.get("Color", as_color(DEFAULT_GREY)))
        surface = Surface(color, 1.0, float(kind in METALS), inputs.get("Roughness"), inputs.get("Normal"), BLACK)
        self.lacks += [feature for feature, names in EXTRAS.items() if any(inputs.get(each, 0) != 0 for each in names)]
        if kind in MATTE:
            self.lacks += [LACKS[kind]] if kind in LACKS else []
            return replace(surface, roughness=None)
        if kind in GLASSES:
            self.lacks.append("refraction")
            return replace(surface, alpha=GLASS_ALPHA)
        if kind != "BsdfPrincipled":
            self.lacks += [] if kind in METALS else [f"{kind.removeprefix('Bsdf')} shader"]
            return surface
        transmission = inputs.get("Transmission Weight", inputs.get("Transmission", 0.0))
        self.lacks += ["refraction"] if transmission != 0 and inputs["Metallic"] != 1 else []
        specular = inputs.get("Specular IOR Level", inputs.get("Specular", 0.5))
        if inputs["Metallic"] != 1 and (isinstance(specular, Expression) or abs(as_number(specular) - 0.5) > 0.05):
            self.lacks.append("specular level")
        glow = inputs.get("Emission Color", inputs.get("Emission", BLACK))
        opacity = mixed(transmission, 1.0, GLASS_ALPHA) if inputs["Metallic"] != 1 else 1.0
        return replace(
            surface,
            alpha=inputs["Alpha"] if opacity == 1 else combined("MULTIPLY", number(inputs["Alpha"]), opacity),
            metallic=inputs["Metallic"],
            emission=combined("MULTIPLY", glow, number(inputs["Emission Strength"])),
        )

    def read_pair(self, shader: Expression) -> Surface:
        first, second = shader.inputs.get("Shader"), shader.inputs.get("Shader_001")
        if shader.kind == "AddShader":
            present = [self.read(each) for each in (first, second) if each is not None]
            return self.added(*present) if len(present) == 2 else next(iter(present), self.read(None))
        share = number(shader.inputs["Fac"])
        if not isinstance(share, Expression) and not 0 < as_number(share) < 1:
            return self.read(second if as_number(share) >= 1 else first)
        a, b = self.read(first), self.read(second)
        alpha = mixed(share, scalar(a.alpha), scalar(b.alpha))
        # What is seen of each surface also depends on how opaque it is.
        seen = share if a.alpha == b.alpha else math("DIVIDE", math("MULTIPLY", share, b.alpha), alpha)
        return mix_surfaces(seen, a, b, alpha)

    def added(self, a: Surface, b: Surface) -> Surface:
        if a.color is None or b.color is None:
            self.lacks.append("additive blending")
            shown = a if b.color is None else b
            glow = math("MINIMUM", shown.emission or 0.0, 1.0)
            return replace(shown, alpha=glow if shown.color == BLACK else 0.5)
        brightness = math("ADD", a.color, b.color)
        share = 0.0 if b.color == BLACK else 1.0 if a.color == BLACK else math("DIVIDE", b.color, brightness)
        surface = mix_surfaces(share, a, b, math("MINIMUM", a.alpha, b.alpha) if b.alpha != 1 else a.alpha)
        emission = combined("ADD", a.emission or BLACK, b.emission or BLACK)
        return replace(surface, color=combined("ADD", a.color, b.color), emission=emission)


def number(value: Value) -> Value:
    """Marks a value as one that goes through a socket for a number, which takes a colour's brightness."""
    is_number = not isinstance(value, Expression) or value.output in ("Alpha", "Value", "Fac", "Red", "Green", "Blue")
    return value if is_number else math("ADD", value)


def scalar(value: Value) -> Value:
    return number(value) if isinstance(value, Expression) else as_number(value)


def mix_surfaces(share: Value, a: Surface, b: Surface, alpha: Value) -> Surface:
    def either(x: Value | None, y: Value | None, is_number: bool = False) -> Value | None:
        if x is None or y is None or x == y:
            return y if x is None else x
        return mixed(share, scalar(x), scalar(y)) if is_number else mixed(share, x, y)

    has_normals = a.color is not None and b.color is not None and (a.normal or b.normal)
    normals = [each.normal or (shading_normal() if has_normals and each.color != BLACK else None) for each in (a, b)]
    metallic, roughness = either(a.metallic, b.metallic, True), either(a.roughness, b.roughness, True)
    return Surface(
        either(a.color, b.color),
        alpha,
        metallic,
        roughness,
        either(normals[0], normals[1]),
        either(a.emission, b.emission),
    )


def viewport_surface(material: bpy.types.Material) -> Surface:
    color = plain(material.diffuse_color)
    return Surface(as_color(color), color[3], material.metallic, material.roughness)


def is_untouched(surface: Surface) -> bool:
    color = surface.color
    is_grey = isinstance(color, tuple) and all(abs(each - DEFAULT_GREY) < 1e-4 for each in color[:3])
    return is_grey and (surface.alpha, surface.metallic, surface.roughness, surface.emission) == (1, 0, 0.5, BLACK)


def with_displacement(surface: Surface, displacement: Expression) -> Surface:
    height = vector_math("DOT_PRODUCT", displacement, shading_normal())
    # A height that is linked directly is taken along the normal, as in Blender 2.7.
    inputs: dict[str, Value] = {"Height": height if TANGENTS in displacement.needs else displacement, "Distance": 1.0}
    below = {"Normal": surface.normal} if surface.normal else {}
    return replace(surface, normal=Expression("Bump", "Normal", inputs | below, [SLOPE, TANGENTS]))


def occlusion_of(tree: bpy.types.NodeTree, tracer: Tracer) -> Value | None:
    """Blender's own convention for glTF is a node group of a certain name, with an input called Occlusion."""
    groups = [each for each in tree.nodes if each.type == "GROUP" and each.node_tree and "Occlusion" in each.inputs]
    sockets = [each.inputs["Occlusion"] for each in groups if each.node_tree.name.lower().startswith(OCCLUSION_GROUPS)]
    return next((tracer.input(each) for each in sockets if each.is_linked), None)


def surface_of(material: bpy.types.Material, tracer: Tracer, lacks: list[str]) -> Surface:
    """Adds to `lacks` what the material has and the engine's shader does not."""
    tree = material.node_tree if bpy.app.version >= (5, 0) or material.use_nodes else None
    # Blender 5 has zones, bundles and menus, which only it can unfold.
    if tree and any(
        not each.bl_idname.startswith(("ShaderNode", "NodeGroup", "NodeRe", "NodeFrame"))
        for inner in trees_in(tree)
        for each in inner.nodes
    ):
        unfolded = material.inline_shader_nodes() if hasattr(material, "inline_shader_nodes") else None
        tree = unfolded.node_tree if unfolded else tree
    engines = ["CYCLES", "EEVEE"] if bpy.context.scene.render.engine == "CYCLES" else ["EEVEE", "CYCLES"]
    output = next(filter(None, map(tree.get_output_node, engines)), None) if tree else None
    if output and output.inputs["Volume"].is_linked:
        lacks.append("volume")
    if not output or not output.inputs["Surface"].is_linked:
        return viewport_surface(material)

    socket, reader = output.inputs["Surface"], ShaderReader()
    shader = tracer.output(socket.links[0].from_socket, ())
    surface = reader.read(shader)
    lacks += reader.lacks
    if is_untouched(surface) and not surface.normal:
        surface = replace(surface, color=as_color(plain(material.diffuse_color)))
    # As in Blender's glTF exporter, these count as unlit materials. A plain Emission shader glows.
    has_lamp = any(
        is_a(each, "Emission") or "Bsdf" in each.kind.removesuffix("BsdfTransparent") for each in parts_of(shader)
    )
    if surface.color == BLACK and surface.roughness is None and (tracer.asks_for_camera_rays or not has_lamp):
        return Surface(surface.emission, surface.alpha, is_unlit=True)
    displacement = tracer.input(output.inputs["Displacement"])
    if isinstance(displacement, Expression):
        surface = with_displacement(surface, displacement)
        method = getattr(material, "displacement_method", None) or material.cycles.displacement_method
        lacks += [] if method == "BUMP" else ["true displacement"]
    return replace(surface, occlusion=occlusion_of(material.node_tree, tracer))
