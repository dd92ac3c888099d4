"""Makes the light map and the probe of all that stands still, or finds them in the cache."""

import io
from pathlib import Path
from typing import NamedTuple

import bpy
import numpy

from ..materials.cache import BakeCache
from ..materials.cycles import baking_scene
from ..materials.expressions import digest
from ..materials.node_settings import trees_in
from ..materials.pixels import png_of
from ..objects.tree import Node
from ..report import Report
from .atlas import lay_out
from .baker import LightBaker
from .cleaning import seams_of, stitched
from .digests import block_digest, mesh_digest
from .panoramas import render_panorama
from .stage import RAY_KINDS, add_casters, add_receiver, places_of, probe_place, surface_of
from .still import Still


class Quality(NamedTuple):
    texels_a_metre: int
    largest_side: int
    samples: int
    probe_width: int


QUALITIES = {
    "draft": Quality(10, 1024, 16, 128),
    "balanced": Quality(24, 2048, 48, 256),
    "best": Quality(48, 4096, 128, 512),
}
PATH_SETTINGS = ("max_bounces", "diffuse_bounces", "glossy_bounces", "transmission_bounces", "transparent_max_bounces")


class BakeFiles(NamedTuple):
    light_map: Path
    directions: Path
    probe: Path
    # This is written last. It is empty for a scene that cannot be laid out.
    uvs: Path


def has_bumps(nodes: list[Node]) -> bool:
    materials = {each for node in nodes for each in node.materials if each}
    links = [link for each in materials for tree in trees_in(each.node_tree) for link in tree.links]
    return any(link.to_socket.name in ("Normal", "Displacement") for link in links)


def files_for(still: Still, quality: str, cache: BakeCache) -> BakeFiles:
    scene, nodes = bpy.context.scene, list(dict.fromkeys([*still.casters, *still.receivers]))
    blocks = dict.fromkeys(each for node in nodes for each in (node.data, *node.materials))
    digests = {
        each: mesh_digest(each) if isinstance(each, bpy.types.Mesh) else block_digest(each, cache) for each in blocks
    }
    facts = [
        (
            [digests[each] for each in (node.data, *node.materials)],
            numpy.array(places_of(node)).round(5).tolist(),
            [getattr(node.source, name) for name in RAY_KINDS],
            tuple(node.source.color),
        )
        for node in nodes
    ]
    roles = [len(still.casters), [each in still.receivers for each in nodes]]
    bounces = [getattr(scene.cycles, name) for name in PATH_SETTINGS]
    key = digest("light", facts, roles, block_digest(scene.world, cache), bounces, quality)
    return BakeFiles(*(cache.path(key, suffix) for suffix in (".light.png", ".sides.png", ".exr", ".npy")))


def encoded_light(light: numpy.ndarray) -> bytes:
    """The curve keeps values up to 250 in a byte, and the noise hides its steps."""
    dither = (numpy.random.RandomState(0).rand(*light.shape[:2], 1).astype("f4") - 0.5) / 255
    return png_of(numpy.sqrt(light / (1 + light)) + dither * (light > 0))


def encoded_directions(slopes: numpy.ndarray) -> bytes:
    """The engine's V runs the other way."""
    return png_of((128 + 64 * numpy.dstack([slopes * (1, -1), numpy.zeros(slopes.shape[:2])])) / 255)


def bake_light(still: Still, quality: Quality, files: BakeFiles, cache: BakeCache, report: Report) -> None:
    report.progress("Laying out the light map")
    placed = [(node.data, world) for node, world in still.receivers.items()]
    atlas = lay_out(placed, quality.texels_a_metre, quality.largest_side, cache)
    if not atlas:
        return cache.write(files.uvs, b"")
    own, surface, with_directions = bpy.context.scene, surface_of(placed, atlas.uvs), has_bumps(list(still.receivers))
    with baking_scene(quality.samples) as scene:
        scene.world = own.world
        for name in PATH_SETTINGS:
            setattr(scene.cycles, name, getattr(own.cycles, name))
        add_casters(scene, still.casters)
        report.progress("Rendering the light probe")
        render_panorama(scene, probe_place(surface.points), quality.probe_width, files.probe)
        add_receiver(scene, surface)
        baker = LightBaker(atlas, quality.samples, with_directions, report)
        cache.write(files.light_map, encoded_light(stitched(baker.light(), seams_of(surface, atlas.size))))
        if with_directions:
            cache.write(files.directions, encoded_directions(baker.directions()))
    stored = io.BytesIO()
    numpy.save(stored, numpy.concatenate(atlas.uvs))
    cache.write(files.uvs, stored.getvalue())
