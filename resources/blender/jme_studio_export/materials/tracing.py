"""Follows a material's links, through groups, reroutes and muted nodes, and gives what each socket computes."""

import os
from typing import NamedTuple, TypeVar

import bpy

from ..dependencies import files_of
from .expressions import (
    MESH,
    NEIGHBOURS,
    PLACE,
    RAYS,
    SCALE,
    SLOPE,
    TANGENTS,
    TURN,
    Expression,
    Value,
    as_color,
    converted,
    math,
    shading_normal,
    uv_map,
)
from .node_settings import details_of, plain, properties_of
from .object_values import object_attribute, object_info

Entry = TypeVar("Entry")
Groups = tuple[bpy.types.ShaderNodeGroup, ...]

NUMERIC = ("VALUE", "INT", "BOOLEAN", "VECTOR", "RGBA")
PATTERNS = ("Brick", "Checker", "Gabor", "Gradient", "Magic", "Musgrave", "Noise", "Sky", "Voronoi", "Wave")
# These are the values for a surface that is seen from the front, at a slant of some 40 degrees.
BY_VIEW: dict[tuple[str, str | None], Value] = {
    ("Fresnel", None): 0.06,
    ("LayerWeight", "Fresnel"): 0.1,
    ("LayerWeight", "Facing"): 0.25,
    ("CameraData", "View Vector"): (0.0, 0.0, 1.0),
    ("CameraData", None): 10.0,
    ("NewGeometry", "Backfacing"): 0.0,
    ("NewGeometry", "Incoming"): (0.0, -1.0, 0.0),
    ("TexCoord", "Camera"): (0.0, 0.0, 10.0),
    ("TexCoord", "Window"): (0.5, 0.5, 0.0),
    ("TexCoord", "Reflection"): (0.0, -1.0, 0.0),
}
NEEDS: dict[tuple[str, str | None], list[str]] = {
    ("TexCoord", None): [MESH],
    ("NewGeometry", "Position"): [MESH, PLACE],
    ("NewGeometry", "Normal"): [MESH, TURN],
    ("NewGeometry", "True Normal"): [MESH, TURN],
    ("NewGeometry", "Tangent"): [MESH, TURN],
    ("NewGeometry", None): [MESH],
    ("VertexColor", None): [MESH],
    ("Attribute", None): [MESH],
    ("Tangent", None): [MESH, TURN],
    ("Wireframe", None): [MESH, SCALE],
    ("Bevel", None): [MESH, SCALE, TANGENTS, RAYS],
    ("AmbientOcclusion", None): [MESH, SCALE, RAYS],
    ("VectorTransform", None): [MESH, PLACE],
    ("Bump", None): [SLOPE, TANGENTS],
    ("Displacement", None): [SLOPE, TANGENTS],
    ("VectorDisplacement", None): [MESH, SCALE, TANGENTS],
    ("NormalMap", None): [TANGENTS],
}


class Layers(NamedTuple):
    """The names of what a mesh has for materials to read. The first of each kind is the default."""

    uvs: tuple[str, ...]
    colors: tuple[str, ...]


def layers_of(mesh: bpy.types.Mesh) -> Layers:
    uvs = sorted(mesh.uv_layers, key=lambda each: not each.active_render)
    colors = [each.name for each in mesh.color_attributes]
    default = colors[mesh.color_attributes.render_color_index :][:1]
    return Layers(tuple(each.name for each in uvs), tuple(dict.fromkeys([*default, *colors])))


def is_missing(image: bpy.types.Image | None) -> bool:
    return not image or not any(map(os.path.isfile, files_of(image) or [__file__]))


def looked_up(table: dict[tuple[str, str | None], Entry], kind: str, output: str) -> Entry | None:
    return table.get((kind, output), table.get((kind, None)))


class Tracer:
    def __init__(self, source: bpy.types.Object, layers: Layers) -> None:
        self.source, self.layers = source, layers
        self.reads_object = False
        self.asks_for_camera_rays = False
        self.has_unknown_nodes = False
        # The labels of the nodes whose result depends on the view.
        self.by_view: list[str] = []
        self.known: dict[tuple, Value | None] = {}

    def input(self, socket: bpy.types.NodeSocket, groups: Groups = ()) -> Value | None:
        """Gives None where the node itself chooses what to take, as for a Normal that is not linked."""
        link = (
            next((each for each in socket.links if each.is_valid and not each.is_muted), None)
            if socket.is_linked
            else None
        )
        value = self.output(link.from_socket, groups) if link else None
        if isinstance(value, Expression):
            is_narrowed = socket.type == "VALUE" and link and link.from_socket.type in ("RGBA", "VECTOR")
            passes_on = socket.node.type in ("GROUP", "GROUP_OUTPUT") or socket.node.mute
            return math("ADD", value) if is_narrowed and passes_on else value
        if socket.type not in NUMERIC or socket.hide_value and socket.type == "VECTOR":
            return None
        return converted(plain(socket.default_value) if value is None else value, socket.type)

    def output(self, socket: bpy.types.NodeSocket, groups: Groups) -> Value | None:
        key = (socket.as_pointer(), *(each.as_pointer() for each in groups))
        if key not in self.known:
            self.known[key] = self.follow(socket, groups)
        return self.known[key]

    def follow(self, socket: bpy.types.NodeSocket, groups: Groups) -> Value | None:
        node = socket.node

        def same(sockets: list[bpy.types.NodeSocket], within: Groups) -> Value | None:
            return next((self.input(each, within) for each in sockets if each.identifier == socket.identifier), None)

        if node.mute:
            through = [link.from_socket for link in node.internal_links if link.to_socket == socket]
            return self.input(through[0], groups) if through and through[0].is_linked else None
        if node.type == "REROUTE":
            return self.input(node.inputs[0], groups) if node.inputs[0].is_linked else None
        if node.type == "GROUP_INPUT":
            return same(groups[-1].inputs, groups[:-1]) if groups else None
        if node.type == "GROUP":
            ends = [each for each in node.node_tree.nodes if each.type == "GROUP_OUTPUT"] if node.node_tree else []
            return next((same(each.inputs, (*groups, node)) for each in ends if each.is_active_output), None)
        if not node.bl_idname.startswith("ShaderNode") or node.type in ("CUSTOM", "SCRIPT"):
            self.has_unknown_nodes = True
            return None
        kind = node.bl_idname.removeprefix("ShaderNode")
        known = self.known_value(kind, node, socket)
        return self.expression(kind, node, socket.identifier, groups) if known is None else known

    def known_value(self, kind: str, node: bpy.types.ShaderNode, socket: bpy.types.NodeSocket) -> Value | None:
        """Gives what needs no node of its own, or stands in for one that cannot be baked."""
        output = socket.identifier
        if kind in ("RGB", "Value"):
            return plain(socket.default_value)
        if (value := looked_up(BY_VIEW, kind, output)) is not None:
            self.by_view.append(node.bl_label)
            return value
        if kind == "LightPath":
            self.asks_for_camera_rays = True
            return float(output == "Is Camera Ray")
        if kind == "ObjectInfo" or (kind == "Attribute" and node.attribute_type != "GEOMETRY"):
            self.reads_object = True
            if kind == "ObjectInfo":
                return object_info(self.source, output)
            return converted(object_attribute(self.source, node.attribute_name, output), socket.type)
        if kind == "UVMap" or (kind, output) == ("TexCoord", "UV"):
            return uv_map(self.uv_name(getattr(node, "uv_map", "")))
        if kind == "Attribute" and node.attribute_name in self.layers.uvs and output in ("Vector", "Color"):
            return uv_map(self.uv_name(node.attribute_name))
        if kind in ("VertexColor", "Attribute") and output in ("Color", "Alpha"):
            name = node.attribute_name if kind == "Attribute" else node.layer_name or "".join(self.layers.colors[:1])
            if name in self.layers.colors:
                return Expression("VertexColor", output, needs=[MESH], layer_name=name)
            # A mesh without the attribute keeps the rest of its material's colour.
            return as_color(1.0) if kind == "VertexColor" else None
        return converted(0.0, socket.type) if kind in ("ParticleInfo", "HairInfo", "PointInfo") else None

    def uv_name(self, name: str) -> str:
        return name if name in self.layers.uvs[1:] else ""

    def expression(self, kind: str, node: bpy.types.ShaderNode, output: str, groups: Groups) -> Value | None:
        if kind in ("TexImage", "TexEnvironment") and is_missing(node.image):
            return None
        traced = {each.identifier: self.input(each, groups) for each in node.inputs if each.enabled}
        inputs = {identifier: value for identifier, value in traced.items() if value is not None}
        if "Vector" in traced and "Vector" not in inputs:
            inputs |= self.implied_vector(kind)
        properties = properties_of(node)
        needs = list(looked_up(NEEDS, kind, output) or [])
        if kind == "NormalMap":
            if not isinstance(inputs["Color"], Expression):
                # Without an image, the node is left with a flat colour, which bends nothing.
                return shading_normal()
            properties["uv_map"] = self.uv_name(node.uv_map)
            needs += [] if node.space == "TANGENT" else [MESH] if "OBJECT" in node.space else [MESH, TURN]
        needs += [PLACE] if kind == "TexCoord" and output == "Object" and node.object else []
        needs += [NEIGHBOURS] if kind == "AmbientOcclusion" and not node.only_local else []
        needs += [MESH] if kind == "TexImage" and node.projection == "BOX" else []
        if kind == "ShaderToRGB":
            self.by_view.append(node.bl_label)
            return self.lit_color(inputs.get("Shader"), output)
        if kind == "Math" and not node.use_clamp and not any(isinstance(each, Expression) for each in inputs.values()):
            folded = math(node.operation, inputs["Value"], inputs.get("Value_001", 0.0))
            if not isinstance(folded, Expression):
                return folded
        return Expression(kind, output, inputs, needs, details_of(node), **properties)

    def implied_vector(self, kind: str) -> dict[str, Value]:
        if kind == "TexImage":
            return {"Vector": uv_map("")}
        if kind == "TexEnvironment":
            return {"Vector": Expression("NewGeometry", "Position", needs=[MESH, PLACE])}
        is_pattern = kind.removeprefix("Tex") in PATTERNS
        return {"Vector": Expression("TexCoord", "Generated", needs=[MESH])} if is_pattern else {}

    def lit_color(self, shader: Value | None, output: str) -> Value:
        inputs = shader.inputs if isinstance(shader, Expression) else {}
        return 1.0 if output == "Alpha" else inputs.get("Base Color", inputs.get("Color", as_color(0.8)))
