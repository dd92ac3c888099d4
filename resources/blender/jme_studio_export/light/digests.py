"""Hashes all that the light of a scene depends on, so that it is baked again only when some of that has changed."""

import bpy
import numpy

from ..arrays import corner_normals, positions_of, values_of
from ..materials.cache import BakeCache
from ..materials.expressions import digest
from ..materials.node_settings import details_of, plain, properties_of, trees_in

COMMON = {each.identifier for each in bpy.types.ID.bl_rna.properties}
ATTRIBUTE_VALUES = {
    "FLOAT": ("value", 1),
    "FLOAT_VECTOR": ("vector", 3),
    "FLOAT_COLOR": ("color", 4),
    "BYTE_COLOR": ("color", 4),
}


def stable(value: object, cache: BakeCache) -> object:
    if isinstance(value, bpy.types.Image):
        return cache.image_digest(value)
    return getattr(value, "name", None) if isinstance(value, bpy.types.bpy_struct) else plain(value)


def tree_digest(top: bpy.types.NodeTree | None, cache: BakeCache) -> str:
    facts: list[object] = []
    for tree in trees_in(top):
        for node in sorted(tree.nodes, key=lambda each: each.name):
            values = [getattr(each, "default_value", None) for each in (*node.inputs, *node.outputs)]
            settings = [stable(each, cache) for each in (*values, *properties_of(node).values())]
            facts.append((node.name, node.bl_idname, node.mute, settings, details_of(node)))
        ends = [(each.from_socket.path_from_id(), each.to_socket.path_from_id(), each.is_muted) for each in tree.links]
        facts.append(sorted(ends))
    return digest(facts)


def block_digest(block: bpy.types.ID | None, cache: BakeCache) -> str:
    """Takes a material, a lamp or a world."""
    own = [each for each in block.bl_rna.properties if each.identifier not in COMMON] if block else []
    values = [plain(getattr(block, each.identifier)) for each in own if each.type in ("FLOAT", "BOOLEAN", "ENUM")]
    return digest(values, tree_digest(block and block.node_tree, cache))


def mesh_digest(mesh: bpy.types.Mesh) -> str:
    arrays = [
        positions_of(mesh),
        values_of(mesh.loops, "vertex_index", kind="i4"),
        *(values_of(mesh.polygons, name, kind="i4") for name in ("loop_total", "material_index")),
        corner_normals(mesh),
    ]
    # Some modifiers give UVs that vary in their last digit from run to run, and only bounced colour depends on them.
    for uvs in (values_of(layer.data, "uv", 2).astype(float) for layer in mesh.uv_layers):
        weights = numpy.sin(numpy.arange(len(uvs)) * numpy.array([[0], [0.7], [2.3]]) + 1)
        arrays.append((weights @ uvs / max(len(uvs), 1) + 0.000123).round(3) + 0.0)
    for each in sorted(mesh.attributes, key=lambda attribute: attribute.name):
        if each.data_type in ATTRIBUTE_VALUES:
            arrays.append(values_of(each.data, *ATTRIBUTE_VALUES[each.data_type]))
    return digest(*(each.tobytes() for each in arrays))
