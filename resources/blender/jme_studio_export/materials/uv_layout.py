"""Measures a mesh's UV maps, and lays one out without overlaps where baking needs that."""

import math
from typing import NamedTuple

import bpy
import numpy
from mathutils.bvhtree import BVHTree

from ..arrays import faces_of_corners, positions_of, values_of
from ..objects.snapshots import edit_mode, in_scene
from .cache import BakeCache
from .expressions import digest

MOST_UV_MAPS = 8
TESTED_TRIANGLES = 3000
LEAST_COVERAGE = 0.1


class Triangles(NamedTuple):
    """The three corners of each triangle of some faces: where they are, and their UVs."""

    points: numpy.ndarray
    uvs: numpy.ndarray

    @property
    def areas(self) -> numpy.ndarray:
        a, b, c = self.points.swapaxes(0, 1)
        return numpy.linalg.norm(numpy.cross(b - a, c - a), axis=1) / 2

    @property
    def uv_areas(self) -> numpy.ndarray:
        return numpy.abs(numpy.linalg.det(self.uvs[:, 1:] - self.uvs[:, :1])) / 2


def faces_in(mesh: bpy.types.Mesh, slots: frozenset[int]) -> numpy.ndarray:
    indices = values_of(mesh.polygons, "material_index", kind="i4")
    return numpy.isin(numpy.minimum(indices, max(len(mesh.materials) - 1, 0)), list(slots))


def uv_layer(mesh: bpy.types.Mesh, name: str) -> bpy.types.MeshUVLoopLayer | None:
    return next((each for each in mesh.uv_layers if (each.name == name if name else each.active_render)), None)


def uvs_of(mesh: bpy.types.Mesh, name: str) -> numpy.ndarray:
    layer = uv_layer(mesh, name)
    return values_of(layer.data, "uv", 2) if layer else numpy.zeros((len(mesh.loops), 2), "f4")


def triangles_of(mesh: bpy.types.Mesh, slots: frozenset[int], uv: str, scale: object = 1) -> Triangles:
    mesh.calc_loop_triangles()
    chosen = faces_in(mesh, slots)[values_of(mesh.loop_triangles, "polygon_index", kind="i4")]
    corners = values_of(mesh.loop_triangles, "loops", 3, "i4")[chosen]
    vertices = values_of(mesh.loops, "vertex_index", kind="i4")[corners]
    return Triangles(positions_of(mesh)[vertices].astype(float) * scale, uvs_of(mesh, uv)[corners].astype(float))


def unit_lengths(triangles: Triangles) -> tuple[numpy.ndarray, float]:
    """Gives how many metres a unit of U and one of V span, and by what share that varies over the surface."""
    usable = (triangles.uv_areas > 1e-12) & (triangles.areas > 1e-12)
    if not usable.any():
        return numpy.ones(2), 0
    points, uvs, areas = triangles.points[usable], triangles.uvs[usable], triangles.areas[usable]
    steps = numpy.linalg.solve(uvs[:, 1:] - uvs[:, :1], points[:, 1:] - points[:, :1])
    logs = numpy.log(numpy.linalg.norm(steps, axis=2))
    mean = numpy.average(logs, axis=0, weights=areas)
    return numpy.exp(mean), float(numpy.sqrt(numpy.average((logs - mean) ** 2, axis=0, weights=areas)).max())


def is_free_of_overlaps(triangles: Triangles) -> bool:
    areas, uv_areas = triangles.areas, triangles.uv_areas
    is_inside = triangles.uvs.min() > -1e-4 and triangles.uvs.max() < 1 + 1e-4
    is_collapsed = uv_areas < 1e-3 * uv_areas.sum() * areas / max(areas.sum(), 1e-20)
    if not is_inside or not LEAST_COVERAGE < uv_areas.sum() < 1.001 or areas[is_collapsed].sum() > 1e-3 * areas.sum():
        return False
    flat = numpy.pad(triangles.uvs[~is_collapsed], ((0, 0), (0, 0), (0, 1)))
    tree = BVHTree.FromPolygons(flat.reshape(-1, 3).tolist(), numpy.arange(flat.size // 3).reshape(-1, 3).tolist())
    tested = numpy.union1d(
        numpy.linspace(0, len(flat) - 1, TESTED_TRIANGLES).astype(int), uv_areas[~is_collapsed].argsort()[-200:]
    )
    spots = numpy.concatenate(
        [numpy.array(weights) @ flat[tested] for weights in ([0.6, 0.27, 0.13], [0.13, 0.3, 0.57])]
    )
    return sum(len(tree.find_nearest_range(spot, 1e-8)) > 1 for spot in spots) <= len(spots) // 1000


def shape_digest(mesh: bpy.types.Mesh, slots: frozenset[int]) -> str:
    corners, sizes = values_of(mesh.loops, "vertex_index", kind="i4"), values_of(mesh.polygons, "loop_total", kind="i4")
    return digest(*(each.tobytes() for each in (positions_of(mesh), corners, sizes, faces_in(mesh, slots))))


def unwrapped(mesh: bpy.types.Mesh, slots: frozenset[int], gap: float) -> numpy.ndarray:
    """Gives a UV for each corner, with `gap` between the islands of the faces that have these slots."""
    with in_scene(bpy.data.objects.new("Unwrapped", mesh.copy())) as holder:
        holder.shape_key_clear()
        copy, chosen = holder.data, faces_in(mesh, slots)
        while copy.uv_layers:
            copy.uv_layers.remove(copy.uv_layers[0])
        copy.uv_layers.new(do_init=False)
        for elements in (copy.vertices, copy.edges):
            elements.foreach_set("hide", numpy.zeros(len(elements), bool))
        copy.polygons.foreach_set("hide", ~chosen)
        with edit_mode(holder):
            bpy.ops.mesh.select_mode(type="FACE")
            bpy.ops.mesh.select_all(action="SELECT")
            bpy.ops.uv.smart_project(
                angle_limit=math.radians(60), margin_method="FRACTION", island_margin=gap / 2, correct_aspect=False
            )
        return values_of(copy.uv_layers[0].data, "uv", 2) * chosen[faces_of_corners(mesh), None]


def cached_layout(mesh: bpy.types.Mesh, slots: frozenset[int], gap: float, cache: BakeCache) -> numpy.ndarray:
    path = cache.path(digest("layout", shape_digest(mesh, slots), gap), ".uv")
    if not path.exists():
        cache.write(path, unwrapped(mesh, slots, gap).astype("<f4").tobytes())
    return numpy.frombuffer(path.read_bytes(), "<f4").reshape(-1, 2)


def add_layout(mesh: bpy.types.Mesh, slots: frozenset[int], gap: float, cache: BakeCache) -> str | None:
    """Gives the name of the new UV map, or None if the mesh has no room for one."""
    layout = cached_layout(mesh, slots, gap, cache)
    if not mesh.uv_layers:
        # Without this one, the new map would become the one that images are laid on by.
        mesh.uv_layers.new(do_init=False)
    # All the materials of a mesh share one further map, in which each has the whole square for its own faces.
    name = "jme_studio_layout"
    if name not in mesh.uv_layers and (
        len(mesh.uv_layers) >= MOST_UV_MAPS or not mesh.uv_layers.new(name=name, do_init=False)
    ):
        return None
    uvs, chosen = uvs_of(mesh, name), faces_in(mesh, slots)[faces_of_corners(mesh)]
    uvs[chosen] = layout[chosen]
    mesh.uv_layers[name].data.foreach_set("uv", uvs.ravel())
    return name


def keep_within_tiles(mesh: bpy.types.Mesh, slots: frozenset[int], uv: str) -> bool:
    """Moves corners off the edges of UDIM tiles, into their face's own. Says whether each face lies in one tile."""
    layer, faces = uv_layer(mesh, uv), faces_of_corners(mesh)
    uvs, chosen = uvs_of(mesh, uv), faces_in(mesh, slots)[faces]
    centres = numpy.stack([numpy.bincount(faces, uvs[:, axis]) / numpy.bincount(faces) for axis in (0, 1)], axis=1)
    tiles = numpy.floor(centres)[faces]
    inside = numpy.clip(uvs, tiles + 1e-5, tiles + 1 - 1e-5).astype("f4")
    if not layer or numpy.abs(inside - uvs)[chosen].max(initial=0) > 1e-3:
        return False
    layer.data.foreach_set("uv", numpy.where(chosen[:, None], inside, uvs).ravel())
    return True
