"""A node group named `!<j3md path>` is a material of that definition, and its `!Parameter` inputs are the values."""

import base64
import json
import re
import tempfile
from pathlib import Path
from typing import Any

import bpy

from ..dependencies import absolute
from ..report import Report

PROPERTY = "jme_studio_material"
WRAPS = {"REPEAT": "Repeat", "MIRROR": "MirroredRepeat"}


def describe_custom_materials(report: Report) -> None:
    """Leaves each description in a custom property, which the exporter carries along."""
    for material in bpy.data.materials:
        nodes = material.node_tree.nodes if material.node_tree and material.users else []
        group = next((node for node in nodes if group_name(node).startswith("!")), None)
        if not group:
            continue
        parameters = {}
        for socket in group.inputs:
            name = re.match(r"!\s*(\w+)", socket.name)
            value = value_of(socket) if name else None
            if name and value is not None:
                parameters[name[1]] = value
            elif name and socket.is_linked:
                remedy = "Link a value, a colour or an image to it directly."
                report.warn(f"{name[1]} of the material ", material.name, f" is left out. {remedy}")
        definition = re.sub(r"\.\d{3}$", "", group_name(group)[1:].split(";")[0].strip())
        material[PROPERTY] = json.dumps({"definition": definition, "parameters": parameters})


def group_name(node: bpy.types.Node) -> str:
    return node.node_tree.name if node.type == "GROUP" and node.node_tree else ""


def plain(socket: bpy.types.NodeSocket) -> float | bool | list[float] | None:
    value: Any = getattr(socket, "default_value", None)
    is_vector = hasattr(value, "__len__") and not isinstance(value, str)
    return list(value) if is_vector else value


def value_of(socket: bpy.types.NodeSocket) -> object:
    """Like f3b, only a linked input counts: the others are left to the definition's defaults."""
    if not socket.is_linked:
        return None
    link = socket.links[0]
    node = link.from_node
    if node.type == "REROUTE":
        return value_of(node.inputs[0])
    if node.type in ("RGB", "VALUE"):
        return plain(link.from_socket)
    if node.type == "TEX_IMAGE":
        return texture_of(node)
    return value_of_group(node) if group_name(node) else None


def value_of_group(node: bpy.types.Node) -> object:
    kind = re.sub(r"\.\d{3}$", "", group_name(node).split(";")[0].strip()).lower()
    if kind in ("true", "false"):
        return kind == "true"
    if kind == "preset":
        output = next((inner for inner in node.node_tree.nodes if inner.type == "GROUP_OUTPUT"), None)
        return value_of(output.inputs[0]) if output else None
    values = [value for socket in node.inputs if (value := plain(socket)) is not None]
    numbers = [number for value in values for number in (value if isinstance(value, list) else [value])]
    size = {"float": 1, "int": 1, "vec2": 2, "vec3": 3, "vec4": 4, "rgba": 4}.get(kind)
    if not size or len(numbers) < size:
        return None
    return int(numbers[0]) if kind == "int" else numbers[0] if size == 1 else numbers[:size]


def bytes_of(image: bpy.types.Image) -> bytes | None:
    if image.packed_file:
        return image.packed_file.data
    if image.source == "FILE":
        file = Path(absolute(image.filepath, image.library))
        return file.read_bytes() if file.is_file() else None
    with tempfile.TemporaryDirectory() as folder:
        image.filepath_raw, image.file_format = str(Path(folder, "generated.png")), "PNG"
        image.save()
        return Path(image.filepath_raw).read_bytes()


def texture_of(node: bpy.types.ShaderNodeTexImage) -> dict | None:
    data = node.image and bytes_of(node.image)
    if not data:
        return None
    return {
        "name": node.image.name,
        "base64": base64.b64encode(data).decode(),
        "isData": node.image.colorspace_settings.is_data,
        "wrap": WRAPS.get(node.extension, "EdgeClamp"),
        "isPixelated": node.interpolation == "Closest",
    }
