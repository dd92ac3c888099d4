"""Moves data between Blender's collections and NumPy."""

import bpy
import numpy


def values_of(collection: bpy.types.bpy_prop_collection, name: str, size: int = 1, kind: str = "f4") -> numpy.ndarray:
    values = numpy.empty(len(collection) * size, kind)
    collection.foreach_get(name, values)
    return values.reshape(-1, size) if size > 1 else values


def positions_of(mesh: bpy.types.Mesh) -> numpy.ndarray:
    return values_of(mesh.vertices, "co", 3)


def faces_of_corners(mesh: bpy.types.Mesh) -> numpy.ndarray:
    return numpy.repeat(numpy.arange(len(mesh.polygons)), values_of(mesh.polygons, "loop_total", kind="i4"))


def transformed(matrix: numpy.ndarray, points: numpy.ndarray) -> numpy.ndarray:
    return points @ matrix[:-1, :-1].T + matrix[:-1, -1]


def corner_normals(mesh: bpy.types.Mesh) -> numpy.ndarray:
    if bpy.app.version >= (4, 1):
        return values_of(mesh.corner_normals, "vector", 3)
    mesh.calc_normals_split()
    return values_of(mesh.loops, "normal", 3)
