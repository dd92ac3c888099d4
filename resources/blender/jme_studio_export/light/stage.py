"""Builds the scene in which light is baked."""

from typing import NamedTuple

import bpy
import numpy
from mathutils import Matrix, Vector
from mathutils.bvhtree import BVHTree

from ..arrays import corner_normals, positions_of, transformed, values_of
from ..materials.cycles import TARGET_UV, add_object, select_for_baking
from ..objects.tree import Node

RAY_KINDS = ("visible_diffuse", "visible_glossy", "visible_transmission", "visible_shadow", "visible_volume_scatter")
EYE_HEIGHT = 1.5
TRIED_PLACES = 200


class Surface(NamedTuple):
    """The three corners of each triangle that gets a light map, in the world."""

    points: numpy.ndarray
    normals: numpy.ndarray
    uvs: numpy.ndarray


def unit(vectors: numpy.ndarray) -> numpy.ndarray:
    return vectors / numpy.maximum(numpy.linalg.norm(vectors, axis=-1, keepdims=True), 1e-20)


def surface_of(placed: list[tuple[bpy.types.Mesh, numpy.ndarray]], all_uvs: list[numpy.ndarray]) -> Surface:
    parts = []
    for (mesh, world), uvs in zip(placed, all_uvs, strict=True):
        corners = values_of(mesh.loop_triangles, "loops", 3, "i4")[:, :: -1 if numpy.linalg.det(world) < 0 else 1]
        points = transformed(world, positions_of(mesh))[values_of(mesh.loops, "vertex_index", kind="i4")]
        normals = unit(corner_normals(mesh) @ numpy.linalg.pinv(world[:3, :3]))
        parts.append((points[corners], normals[corners], uvs[corners]))
    return Surface(*(numpy.concatenate(each) for each in zip(*parts, strict=True)))


def face_normals(points: numpy.ndarray) -> numpy.ndarray:
    return numpy.cross(points[:, 1] - points[:, 0], points[:, 2] - points[:, 0])


def places_of(node: Node) -> list[Matrix]:
    return [node.parent.world @ each for each in node.copies] if node.copies and node.parent else [node.world]


def add_casters(scene: bpy.types.Scene, casters: list[Node]) -> None:
    """These are the meshes that the game gets, with the artist's own materials."""
    for node in casters:
        for matrix in places_of(node):
            added = add_object(scene, node.data, matrix)
            for name in ("color", "pass_index", *RAY_KINDS):
                setattr(added, name, getattr(node.source, name))
            # The probe must not see the lamps, since the game has those as lights.
            added.visible_camera = node.has_mesh
            for slot, material in zip(added.material_slots, node.materials, strict=False):
                slot.link, slot.material = "OBJECT", material


def make_receiver(receiver: bpy.types.Object) -> None:
    for name in RAY_KINDS:
        setattr(receiver, name, False)
    select_for_baking(receiver)


def add_receiver(scene: bpy.types.Scene, surface: Surface) -> None:
    """Cycles prepares the scene anew for each object that it bakes, so one, which no ray hits, lies above them all."""
    lift = max(3e-4, 2e-5 * float(numpy.abs(surface.points).max()))
    points = (surface.points + lift * unit(face_normals(surface.points))[:, None]).reshape(-1, 3)
    mesh = bpy.data.meshes.new("Receiver")
    mesh.from_pydata(points.tolist(), [], numpy.arange(len(points)).reshape(-1, 3).tolist())
    mesh.uv_layers.new(name=TARGET_UV).data.foreach_set("uv", surface.uvs.astype("f4").ravel())
    mesh.polygons.foreach_set("use_smooth", numpy.ones(len(mesh.polygons), bool))
    if bpy.app.version < (4, 1):
        mesh.use_auto_smooth = True
    mesh.normals_split_custom_set(surface.normals.reshape(-1, 3).tolist())
    mesh.materials.append(None)
    make_receiver(add_object(scene, mesh, Matrix()))


def probe_place(points: numpy.ndarray) -> Vector:
    """Gives a place near the middle of the scene at which someone could stand: above a floor, and inside no object."""
    low, high = points.min(axis=(0, 1)), points.max(axis=(0, 1))
    height = min(EYE_HEIGHT, float((high - low).max()) / 4)
    tree = BVHTree.FromPolygons(points.reshape(-1, 3).tolist(), numpy.arange(points.size // 3).reshape(-1, 3).tolist())
    normals = face_normals(points)
    floors = numpy.cumsum(normals[:, 2] * (unit(normals)[:, 2] > 0.7))
    random = numpy.random.RandomState(0)
    chosen = points[numpy.searchsorted(floors, random.rand(TRIED_PLACES) * floors[-1])]
    places = numpy.einsum("pc,pca->pa", random.dirichlet([1, 1, 1], TRIED_PLACES), chosen) + (0, 0, height)
    middle = numpy.array([*((low + high) / 2)[:2], low[2] + height])

    def is_free(place: Vector) -> bool:
        hits = [(way, tree.ray_cast(place, way)) for way in map(Vector, [*numpy.eye(3), *-numpy.eye(3)])]
        is_inside = sum(normal.dot(way) > 0 for way, (_, normal, _, _) in hits if normal) > 1
        return not is_inside and tree.find_nearest(place, height / 2)[0] is None

    nearest = (Vector(each) for each in places[numpy.argsort(numpy.linalg.norm(places - middle, axis=1))])
    return next(filter(is_free, nearest), Vector((*middle[:2], high[2] + height)))
