"""Reads the settings of a shader node, and gives them to a node of another tree."""

from typing import Any

import bpy

COMMON = {each.identifier for each in bpy.types.ShaderNode.bl_rna.properties}
TEXTURE_MAPPING = ("vector_type", "translation", "rotation", "scale", "mapping_x", "mapping_y", "mapping_z")
NO_TEXTURE_MAPPING = [(0, 0, 0), (0, 0, 0), (1, 1, 1), "X", "Y", "Z"]
RAMP = ("color_mode", "interpolation", "hue_interpolation")
CURVES = ("use_clip", "extend", "black_level", "white_level", "clip_min_x", "clip_min_y", "clip_max_x", "clip_max_y")


def trees_in(tree: bpy.types.NodeTree | None) -> list[bpy.types.NodeTree]:
    groups = [node.node_tree for node in tree.nodes if node.type == "GROUP"] if tree else []
    return [tree, *(inner for group in groups for inner in trees_in(group))] if tree else []


def plain(value: Any) -> Any:  # noqa: ANN401
    is_list = hasattr(value, "__len__") and not isinstance(value, str | bpy.types.bpy_struct)
    return tuple(value) if is_list else value


def fields(owner: bpy.types.bpy_struct, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: plain(getattr(owner, name)) for name in names}


def properties_of(node: bpy.types.ShaderNode) -> dict[str, Any]:
    own = [each for each in node.bl_rna.properties if each.identifier not in COMMON and not each.is_readonly]
    return fields(node, tuple(each.identifier for each in own))


def details_of(node: bpy.types.ShaderNode) -> dict[str, Any]:
    details: dict[str, Any] = {}
    if ramp := getattr(node, "color_ramp", None):
        details["ramp"] = fields(ramp, RAMP), [(each.position, tuple(each.color)) for each in ramp.elements]
    if isinstance(curves := getattr(node, "mapping", None), bpy.types.CurveMapping):
        points = [[(tuple(each.location), each.handle_type) for each in curve.points] for curve in curves.curves]
        details["curves"] = fields(curves, CURVES), points
    mapping = fields(node.texture_mapping, TEXTURE_MAPPING) if hasattr(node, "texture_mapping") else {}
    if mapping and list(mapping.values())[1:] != NO_TEXTURE_MAPPING:
        details["texture_mapping"] = mapping
    if target := getattr(node, "object", None):
        details["matrix"] = [tuple(row) for row in target.matrix_world]
    return details


def set_fields(owner: bpy.types.bpy_struct, values: dict[str, Any]) -> None:
    for name, value in values.items():
        # An enumeration whose choices depend on another may have no value.
        if value != "" or isinstance(getattr(owner, name), str) and getattr(owner, name):
            setattr(owner, name, value)


def set_ramp(ramp: bpy.types.ColorRamp, settings: dict[str, Any], stops: list[tuple]) -> None:
    set_fields(ramp, settings)
    ramp.elements.remove(ramp.elements[1])
    ramp.elements[0].position, ramp.elements[0].color = stops[0]
    for position, color in stops[1:]:
        ramp.elements.new(position).color = color


def set_curves(mapping: bpy.types.CurveMapping, settings: dict[str, Any], curves: list[list[tuple]]) -> None:
    set_fields(mapping, settings)
    for curve, points in zip(mapping.curves, curves, strict=True):
        while len(curve.points) < len(points):
            curve.points.new(0, 0)
        for point, (location, handle) in zip(curve.points, points, strict=False):
            point.location, point.handle_type = location, handle
    mapping.update()


def set_details(node: bpy.types.ShaderNode, details: dict[str, Any]) -> None:
    if "ramp" in details:
        set_ramp(node.color_ramp, *details["ramp"])
    if "curves" in details:
        set_curves(node.mapping, *details["curves"])
    if "texture_mapping" in details:
        set_fields(node.texture_mapping, details["texture_mapping"])
