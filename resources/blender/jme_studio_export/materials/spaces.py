"""Chooses what a material is baked on, and at what size: a tile in UV space, or the mesh itself."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import bpy
import numpy
from mathutils import Matrix

from ..arrays import corner_normals, positions_of, transformed
from ..objects.snapshots import in_scene, shown_positions, twin_of
from ..objects.tree import Node
from .cache import BakeCache
from .channels import Coordinates, Fold, coordinates_of
from .cycles import Target, plane
from .expressions import NEIGHBOURS, PLACE, SCALE, SLOPE, TURN, Expression, digest, parts_of
from .uv_layout import Triangles, add_layout, is_free_of_overlaps, shape_digest, triangles_of, unit_lengths, uv_layer

PIXELS_A_METRE = 128
SMALLEST, LARGEST_BY_AREA, LARGEST_BY_IMAGES = 256, 2048, 4096
GAP_PIXELS = 8
# A new layout fills about this share of its square.
USUAL_COVERAGE = 0.6
DEFORMERS = ("CAST", "CURVE", "DISPLACE", "HOOK", "LATTICE", "MESH_DEFORM", "SHRINKWRAP", "SIMPLE_DEFORM", "SMOOTH")
FURTHER_DEFORMERS = ("CORRECTIVE_SMOOTH", "LAPLACIANSMOOTH", "LAPLACIANDEFORM", "SURFACE_DEFORM", "WARP", "WAVE")
CORNERS = numpy.array([(0, 0), (1, 0), (1, 1), (0, 1)], float)


class Use(NamedTuple):
    """The faces of one node that have a material, in one of its variants or by itself."""

    node: Node
    slots: frozenset[int]
    variant: int | None

    @property
    def mesh(self) -> bpy.types.Mesh:
        return self.node.data

    def triangles(self, uv: str) -> Triangles:
        return triangles_of(self.mesh, self.slots, uv, numpy.abs(self.node.world.to_scale()))


@dataclass
class Space:
    coordinates: Coordinates
    repeats: bool
    size: tuple[int, int]
    # This stands for all that the pixels depend on, apart from the material.
    key: str
    make_target: Callable[[], Target]


class Sources(NamedTuple):
    """What the baked channels read."""

    needs: frozenset[str]
    parts: list[Expression]
    # The images that are laid on by a UV map, and what else varies over the surface.
    pictures: dict[Expression, Coordinates]
    has_patterns: bool
    uv_maps: set[str]


def sources_of(textures: list[Expression], needs: frozenset[str], fold: Fold) -> Sources:
    parts = list(parts_of(*textures))
    pictures = {each: found for each in parts if (found := coordinates_of(each, fold))}
    beyond = [
        each for each in parts_of(*textures, stop=pictures.__contains__) if each.kind not in ("NormalMap", "Bump")
    ]
    leaves = [each for each in beyond if not each.inputs and each.needs and "is_implied" not in each.details]
    uv_maps = {each.properties["uv_map"] for each in parts if each.kind in ("UVMap", "NormalMap")}
    return Sources(needs, parts, pictures, bool(leaves), uv_maps)


def power_of_two(size: float) -> int:
    return 2 ** round(math.log2(max(size, 1)))


def fitted(wanted: numpy.ndarray, setting: int | str, is_exact: bool) -> tuple[int, int]:
    if isinstance(setting, int):
        wanted = wanted * setting / wanted.max()
        shorter = [min(setting, power_of_two(side)) if side < setting - 0.5 else setting for side in wanted]
        return shorter[0], shorter[1]
    wanted = wanted * min(1, max(LARGEST_BY_IMAGES, wanted.max() if is_exact else 0) / wanted.max())
    width, height = (round(side) if is_exact else max(4, power_of_two(side)) for side in wanted)
    return width, height


def by_area(metres: numpy.ndarray) -> numpy.ndarray:
    wanted = metres * PIXELS_A_METRE
    return wanted * numpy.clip(wanted.max(), SMALLEST, LARGEST_BY_AREA) / wanted.max()


def tile_coordinates(sources: Sources, uses: list[Use]) -> tuple[Coordinates, bool]:
    """Images that repeat together give a tile that repeats. Anything else is baked as far as the UVs reach."""
    uv, laid = min(sources.uv_maps, default=""), set(sources.pictures.values())
    all_repeat = all(
        each.properties["extension"] == "REPEAT" and each.image.source != "TILED" for each in sources.pictures
    )
    if laid and all_repeat and not sources.has_patterns:
        for candidate in (*sorted(laid), Coordinates(uv)):
            steps = numpy.array([(each.matrix @ numpy.linalg.inv(candidate.matrix))[:2, :2] for each in laid])
            if numpy.allclose(steps, steps.round(), atol=1e-4):
                return candidate, True
    uvs = numpy.concatenate([use.triangles(uv).uvs.reshape(-1, 2) for use in distinct(uses)])
    low, high = uvs.min(axis=0), uvs.max(axis=0)
    if low.min() > -1e-3 and high.max() < 1 + 1e-3:
        return Coordinates(uv), False
    low = numpy.floor(low + 1e-3)
    (width, height), (left, bottom) = numpy.maximum(numpy.ceil(high - 1e-3) - low, 1).tolist(), low.tolist()
    return Coordinates(uv, (1 / width, 0, -left / width, 0, 1 / height, -bottom / height)), False


def distinct(uses: list[Use]) -> list[Use]:
    return list({(use.mesh, use.slots, rounded(use.node.world.to_scale())): use for use in uses}.values())


def rounded(values: object, digits: int = 4) -> tuple[float, ...]:
    return tuple((numpy.array(values, float).round(digits) + 0.0).ravel().tolist())


def slope_key(use: Use, uv: str) -> tuple[float, ...]:
    """A bump is as steep as a unit of UV is short. Objects share a tile if that differs by under a tenth or so."""
    lengths, _ = unit_lengths(use.triangles(uv))
    return rounded(2 ** ((numpy.log2(lengths) * 6).round() / 6))


def tile_space(sources: Sources, uses: list[Use], setting: int | str) -> Space:
    coordinates, repeats = tile_coordinates(sources, uses)
    to_uv = numpy.linalg.inv(coordinates.matrix)
    wanted = numpy.ones(2)
    for picture, laid in sources.pictures.items():
        steps = (laid.matrix @ to_uv)[:2, :2] * numpy.array(picture.image.size)[:, None]
        wanted = numpy.maximum(wanted, numpy.linalg.norm(steps, axis=0))
    if sources.has_patterns or not sources.pictures:
        largest = numpy.max([unit_lengths(use.triangles(coordinates.uv))[0] for use in distinct(uses)], axis=0)
        wanted = numpy.maximum(wanted, by_area(numpy.linalg.norm(to_uv[:2, :2] * largest[:, None], axis=0)))
    lengths = numpy.array(slope_key(uses[0], coordinates.uv) if SLOPE in sources.needs else (1, 1))
    is_exact = not sources.has_patterns and any(numpy.allclose(wanted, each.image.size) for each in sources.pictures)
    corners = transformed(to_uv, CORNERS)
    key = digest(rounded(corners, 6), rounded(lengths))
    return Space(
        coordinates, repeats, fitted(wanted, setting, is_exact), key, partial(plane, corners, lengths, coordinates.uv)
    )


def matrix_for(needs: frozenset[str], world: Matrix, has_neighbours: bool) -> tuple[float, ...]:
    """Gives as much of an object's transform as the material reads, so that changing the rest bakes nothing again."""
    if PLACE in needs or has_neighbours:
        return rounded(world)
    if TURN in needs:
        return rounded(world.to_3x3().to_4x4())
    return rounded(Matrix.Diagonal((*map(abs, world.to_scale()), 1)) if needs & {SCALE, SLOPE} else Matrix())


def box_of(node: Node) -> numpy.ndarray:
    points = transformed(numpy.array(node.world), positions_of(node.data))
    return numpy.array([points.min(axis=0), points.max(axis=0)])


def neighbours_of(node: Node, sources: Sources, boxes: Callable[[], dict[Node, numpy.ndarray]]) -> list[Node]:
    """Gives the objects that are near enough to darken this one, by an Ambient Occlusion node."""
    if NEIGHBOURS not in sources.needs or node not in boxes():
        return []
    distances = [each.inputs["Distance"] for each in sources.parts if each.kind == "AmbientOcclusion"]
    reach = max(each if isinstance(each, float) and each > 0 else math.inf for each in distances)
    low, high = boxes()[node] + [[-reach], [reach]]
    return [
        other
        for other, box in boxes().items()
        if other is not node and (box[0] <= high).all() and (box[1] >= low).all()
    ]


def undeformed_positions(node: Node) -> numpy.ndarray | None:
    """Generated texture coordinates stick to the mesh as it is without its deforming modifiers."""
    source, kinds = node.source, (*DEFORMERS, *FURTHER_DEFORMERS)
    if source.type != "MESH" or node.copies is not None or not any(each.type in kinds for each in source.modifiers):
        return None
    with twin_of(source) as twin:
        twin.hide_viewport = False
        twin.shape_key_clear()
        for modifier in twin.modifiers:
            modifier.show_viewport &= modifier.type not in kinds
        positions = shown_positions(twin)
    return positions if len(positions) == len(node.data.vertices) else None


def mesh_digest(use: Use, sources: Sources, layout: str) -> str:
    mesh = use.mesh
    arrays = [corner_normals(mesh).round(4) + 0.0]
    layers = [uv_layer(mesh, name) for name in sorted({layout, *sources.uv_maps})]
    arrays += [triangles_of(mesh, use.slots, each.name).uvs for each in layers if each]
    names = {each.properties.get("layer_name") or each.properties.get("attribute_name") for each in sources.parts}
    for attribute in (each for each in mesh.attributes if each.name in names and len(each.data)):
        field = next(name for name in ("color", "vector", "value") if hasattr(attribute.data[0], name))
        arrays.append(numpy.array([getattr(each, field) for each in attribute.data]))
    space = rounded([mesh.texspace_location, mesh.texspace_size])
    return digest(shape_digest(mesh, use.slots), space, *(each.tobytes() for each in arrays))


def layout_size(sources: Sources, uses: list[Use], coverage: float) -> numpy.ndarray:
    """Gives the size at which each image keeps its sharpness, and patterns get their pixels for each metre."""
    triangles = max((use.triangles("") for use in distinct(uses)), key=lambda each: each.areas.sum())
    wanted = by_area(numpy.full(2, math.sqrt(max(triangles.areas.sum(), 1e-9) / coverage)))
    for picture in (each for each in sources.parts if each.image):
        laid = sources.pictures.get(picture)
        shown = uses[0].triangles(laid.uv).uv_areas.sum() * abs(numpy.linalg.det(laid.matrix)) if laid else 2
        wanted = numpy.maximum(wanted, math.sqrt(math.prod(picture.image.size) * shown / coverage))
    return wanted


def mesh_target(
    use: Use, layout: str, matrix: tuple[float, ...], others: list[Node], undeformed: numpy.ndarray | None
) -> Target:
    with in_scene(bpy.data.objects.new("Holder", use.mesh.copy())) as holder:
        mesh, positions = holder.data, positions_of(use.mesh)
        holder.shape_key_clear()
        # Cycles takes its generated coordinates from the vertices as they are without shape keys.
        mesh.vertices.foreach_set("co", (positions if undeformed is None else undeformed).ravel())
        for shape in [] if undeformed is None else [undeformed, positions]:
            key = holder.shape_key_add(from_mix=False)
            key.data.foreach_set("co", shape.ravel())
            key.value = 1
    uv = uv_layer(mesh, layout)
    assert uv
    return Target(
        mesh, use.slots, uv.name, Matrix(numpy.reshape(matrix, (4, 4))), [(each.data, each.world) for each in others]
    )


def layout_space(
    sources: Sources, uses: list[Use], others: list[Node], setting: int | str, cache: BakeCache
) -> Space | None:
    """The uses share their mesh. Its own UV map serves if it has no overlaps."""
    use = uses[0]
    own = use.triangles("")
    is_own = is_free_of_overlaps(own)
    size = fitted(layout_size(sources, uses, own.uv_areas.sum() if is_own else USUAL_COVERAGE), setting, False)
    layout = "" if is_own else add_layout(use.mesh, use.slots, min(GAP_PIXELS / size[0], 1 / 32), cache)
    if layout is None:
        return None
    matrix = matrix_for(sources.needs, use.node.world, bool(others))
    undeformed = undeformed_positions(use.node) if any(each.output == "Generated" for each in sources.parts) else None
    around = [(shape_digest(each.data, frozenset()), rounded(each.world)) for each in others]
    key = digest(
        mesh_digest(use, sources, layout), matrix, around, None if undeformed is None else undeformed.tobytes()
    )
    return Space(Coordinates(layout), False, size, key, partial(mesh_target, use, layout, matrix, others, undeformed))
