"""Gives the exporter materials that hold nothing but images. Their numbers are written into the GLB afterwards."""

import re
from typing import NamedTuple

import bpy

from ..glb import Glb, Json
from .building import Builder
from .channels import Channels
from .expressions import Expression, Value

STAND_IN = re.compile(r"jme_material_(\d{7})(.*)")
BAKED = "jme_studio_baked"
EMISSIVE_STRENGTH, UNLIT = "KHR_materials_emissive_strength", "KHR_materials_unlit"
HAS_BLEND_MODES = bpy.app.version < (4, 2)


class Result(NamedTuple):
    name: str
    source: bpy.types.Material
    channels: Channels


def occlusion_group() -> bpy.types.NodeTree:
    group = bpy.data.node_groups.new("glTF Material Output", "ShaderNodeTree")
    if hasattr(group, "interface"):
        group.interface.new_socket("Occlusion", socket_type="NodeSocketFloat")
    else:
        group.inputs.new("NodeSocketFloat", "Occlusion")
    return group


def with_vertex_colors(texture: Value | None, channels: Channels, output: str) -> Value | None:
    if not channels.vertex_colors or (output == "Alpha" and not channels.has_vertex_alpha):
        return texture
    painted = Expression("VertexColor", output, layer_name=channels.vertex_colors)
    if texture is None:
        return painted
    if output == "Alpha":
        return Expression("Math", "Value", {"Value": texture, "Value_001": painted}, operation="MULTIPLY")
    inputs = {"Factor_Float": 1.0, "A_Color": texture, "B_Color": painted}
    return Expression("Mix", "Result_Color", inputs, data_type="RGBA", blend_type="MULTIPLY")


def stand_in_for(result: Result, number: int) -> bpy.types.Material:
    builder, channels = Builder(f"jme_material_{number:07}"), result.channels
    textures = {name: channel.texture for name, channel in channels.maps.items()}
    inputs = {
        "Base Color": with_vertex_colors(textures["color"], channels, "Color"),
        "Alpha": with_vertex_colors(textures["alpha"], channels, "Alpha"),
        "Metallic": textures["metallic"],
        "Roughness": textures["roughness"],
        "Normal": textures["normal"],
        "Emission Color" if bpy.app.version >= (4, 0) else "Emission": textures["emission"],
        "Emission Strength": 1.0 if textures["emission"] else None,
    }
    material = builder.show(Expression("BsdfPrincipled", "BSDF", {k: v for k, v in inputs.items() if v is not None}))
    if textures["occlusion"]:
        group = builder.tree.nodes.new("ShaderNodeGroup")
        group.node_tree = occlusion_group()
        builder.connect(textures["occlusion"], group.inputs[0])
    if HAS_BLEND_MODES and inputs["Alpha"]:
        material.blend_method = "BLEND"
    material.use_backface_culling = result.source.use_backface_culling
    for key, value in result.source.items():
        material[key] = value
    return material


def write_alpha(item: Json, channels: Channels) -> None:
    alpha = channels.maps["alpha"]
    for key in ("alphaMode", "alphaCutoff"):
        item.pop(key, None)
    if alpha.texture or alpha.factor[0] < 1 or channels.has_vertex_alpha:
        item |= (
            {"alphaMode": "BLEND"} if channels.cutoff is None else {"alphaMode": "MASK", "alphaCutoff": channels.cutoff}
        )


def write_numbers(item: Json, channels: Channels, glb: Glb) -> None:
    factors = {name: channel.factor for name, channel in channels.maps.items()}
    item.setdefault("pbrMetallicRoughness", {}).update(
        baseColorFactor=[*factors["color"], factors["alpha"][0]],
        metallicFactor=factors["metallic"][0],
        roughnessFactor=factors["roughness"][0],
    )
    write_alpha(item, channels)
    if "occlusionTexture" in item:
        item["occlusionTexture"]["strength"] = factors["occlusion"][0]
    strength = max(*factors["emission"], 1)
    item["emissiveFactor"] = [each / strength for each in factors["emission"]]
    item["extensions"] = {EMISSIVE_STRENGTH: {"emissiveStrength": strength}} if strength > 1 else {}
    item["extensions"] |= {UNLIT: {}} if channels.is_unlit else {}
    for name in item["extensions"]:
        glb.use_extension(name)


def finish_materials(glb: Glb, results: list[Result], labels: dict[str, str]) -> None:
    items = glb.json.get("materials", [])
    unpainted = set()
    for index, item in enumerate(items):
        if match := STAND_IN.fullmatch(item.get("name", "")):
            result = results[int(match[1])]
            item["name"] = result.name + match[2]
            write_numbers(item, result.channels, glb)
            unpainted |= set() if result.channels.vertex_colors else {index}
    # What the exporter found in the Principled BSDF's own defaults has been taken out of the materials.
    kept = {name for item in items for name in item.get("extensions", {})} | {"KHR_materials_variants"}
    used = [name for name in glb.json.pop("extensionsUsed", []) if name in kept or "_materials_" not in name]
    glb.json |= {"extensionsUsed": used} if used else {}
    # Before Blender 4.1, the exporter writes vertex colours that no material reads.
    for primitive in (each for mesh in glb.json.get("meshes", []) for each in mesh["primitives"]):
        if primitive.get("material") in unpainted and "extensions" not in primitive:
            primitive["attributes"].pop("COLOR_0", None)
    for image in glb.json.get("images", []):
        if image.get("name") in labels:
            image |= {"name": labels[image["name"]], "extras": {BAKED: True}}
