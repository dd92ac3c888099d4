"""Lays out the light map. Each island of each object gets a rectangle of its own, at the same texels for a metre."""

from typing import NamedTuple

import bpy
import numpy

from ..arrays import faces_of_corners, positions_of, transformed, values_of
from ..materials.cache import BakeCache
from ..materials.uv_layout import cached_layout

# With this border and even sizes, the islands stay apart in a map of half the size too.
BORDER = 2
LARGEST_SIDE = 4096


class Islands(NamedTuple):
    """For each corner of a mesh, the number of its island, and where it is in that, from 0 to 1."""

    numbers: numpy.ndarray
    places: numpy.ndarray


class Atlas(NamedTuple):
    size: tuple[int, int]
    # For each object, the UV of each corner.
    uvs: list[numpy.ndarray]
    # For each texel, the number of the island whose rectangle it is in, or -1.
    owners: numpy.ndarray


def connected_faces(faces: numpy.ndarray, points: numpy.ndarray) -> numpy.ndarray:
    """Takes the face and the point of each corner, and numbers the groups of faces that share points."""
    labels = numpy.arange(faces.max() + 1)
    while True:
        lowest = numpy.full(points.max() + 1, len(labels))
        numpy.minimum.at(lowest, points, labels[faces])
        joined = labels.copy()
        numpy.minimum.at(joined, labels[faces], lowest[points])
        while (joined != joined[joined]).any():
            joined = joined[joined]
        if (joined == labels).all():
            return numpy.unique(labels, return_inverse=True)[1].ravel()[faces]
        labels = joined


def islands_of(mesh: bpy.types.Mesh, cache: BakeCache) -> Islands:
    slots = frozenset(range(max(len(mesh.materials), 1)))
    uvs = cached_layout(mesh, slots, 0.002, cache).astype(float)
    keys = numpy.column_stack([values_of(mesh.loops, "vertex_index", kind="i4"), (uvs * 1e6).round()])
    numbers = connected_faces(faces_of_corners(mesh), numpy.unique(keys, axis=0, return_inverse=True)[1].ravel())
    low, high = (numpy.full((numbers.max() + 1, 2), each) for each in (numpy.inf, -numpy.inf))
    numpy.minimum.at(low, numbers, uvs)
    numpy.maximum.at(high, numbers, uvs)
    return Islands(numbers, (uvs - low[numbers]) / numpy.maximum(high - low, 1e-12)[numbers])


def extents_of(mesh: bpy.types.Mesh, islands: Islands, world: numpy.ndarray) -> numpy.ndarray:
    """Gives the width and height of each island in metres, so an object's uneven scale stretches no texel."""
    mesh.calc_loop_triangles()
    corners = values_of(mesh.loop_triangles, "loops", 3, "i4")
    points = transformed(world, positions_of(mesh))[values_of(mesh.loops, "vertex_index", kind="i4")[corners]]
    (a, b), (p, q) = ((each[:, 1:] - each[:, :1]).swapaxes(0, 1) for each in (points, islands.places[corners]))
    # Each triangle's steps along U and V are weighted by its area in the island.
    steps = [a * q[:, 1:] - b * p[:, 1:], b * p[:, :1] - a * q[:, :1]]
    numbers, count = islands.numbers[corners[:, 0]], islands.numbers.max() + 1
    areas = numpy.bincount(numbers, numpy.abs(p[:, 0] * q[:, 1] - p[:, 1] * q[:, 0]), count)
    sums = [numpy.bincount(numbers, numpy.linalg.norm(each, axis=1), count) for each in steps]
    return numpy.column_stack(sums) / numpy.maximum(areas, 1e-9)[:, None]


def shelved(cells: numpy.ndarray, width: int) -> tuple[numpy.ndarray, int]:
    """Puts rectangles in rows, the tallest first. Gives their corners, and the height of all rows."""
    corners, sizes, top = numpy.zeros_like(cells), cells.tolist(), 0
    rows: list[list[int]] = []
    for index in numpy.lexsort((-cells[:, 0], -cells[:, 1])):
        wide, high = sizes[index]
        row = next((each for each in rows if each[0] + wide <= width), None)
        if row is None:
            row, top = [0, top], top + high
            rows = [*(each for each in rows if width - each[0] > 2 * BORDER + 2), row]
        corners[index] = row
        row[0] += wide
    return corners, top


def pack(
    extents: numpy.ndarray, density: float, side: int
) -> tuple[numpy.ndarray, numpy.ndarray, tuple[int, int]] | None:
    """Gives the corners and sizes of the islands' rectangles, and the map's size. The density drops until all fit."""
    smallest = len(extents) * (2 * BORDER + 2) ** 2
    while smallest > 0.6 * side**2 and side < LARGEST_SIDE:
        side *= 2
    while smallest < 0.95 * side**2:
        cells = (numpy.maximum(numpy.ceil(extents * density / 2), 1) * 2 + 2 * BORDER).astype(int)
        area = int(cells.prod(axis=1).sum())
        if area <= side**2 and cells.max() <= side:
            widths = {min(max(int(area**0.5 * each), int(cells[:, 0].max())), side) for each in (1, 1.15, 1.3, 1.5)}
            tried = [(shelved(cells, width), width) for width in sorted(-(-each // 4) * 4 for each in widths)]
            if fitting := [each for each in tried if each[0][1] <= side]:
                (corners, height), width = min(fitting, key=lambda each: each[0][1] * each[1])
                return corners, cells, (width, -(-height // 4) * 4)
        density *= 0.9
    return None


def lay_out(
    placed: list[tuple[bpy.types.Mesh, numpy.ndarray]], density: float, side: int, cache: BakeCache
) -> Atlas | None:
    """Gives None if there are too many islands for the largest map."""
    islands = {mesh: islands_of(mesh, cache) for mesh in dict.fromkeys(mesh for mesh, _ in placed)}
    own = [extents_of(mesh, islands[mesh], world) for mesh, world in placed]
    extents = numpy.concatenate(own)
    is_upright = extents[:, 1] > extents[:, 0]
    # A small scene, such as one on a table, is seen from near by.
    density = max(density, side / 8 / max(float(extents.prod(axis=1).sum()), 1e-9) ** 0.5)
    packed = pack(numpy.sort(extents)[:, ::-1], density, side)
    if not packed:
        return None
    corners, cells, size = packed
    owners = numpy.full(size[::-1], -1, "i4")
    for number, ((left, bottom), (wide, high)) in enumerate(zip(corners.tolist(), cells.tolist(), strict=True)):
        owners[bottom : bottom + high, left : left + wide] = number
    uvs = []
    for (mesh, _), first in zip(placed, numpy.cumsum([0, *map(len, own)]), strict=False):
        numbers, places = islands[mesh].numbers + first, islands[mesh].places
        places = numpy.where(is_upright[numbers, None], places[:, ::-1] * (-1, 1) + (1, 0), places)
        uvs.append(((corners[numbers] + BORDER + places * (cells[numbers] - 2 * BORDER)) / size).astype("f4"))
    return Atlas(size, uvs, owners)
