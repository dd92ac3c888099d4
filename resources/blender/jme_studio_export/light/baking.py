"""Has Cycles bake the light that arrives at all that stands still."""

import io
import math
from pathlib import Path
from typing import NamedTuple

import bpy
import numpy

from ..materials.cache import BakeCache
from ..materials.cycles import TARGET_UV, baking_scene, pixels_of, receiver
from ..materials.expressions import Expression, digest
from ..materials.node_settings import trees_in
from ..materials.pixels import png_of
from ..objects.tree import Node
from ..report import Report
from .atlas import Atlas, lay_out
from .cleaning import LUMINANCE, denoised, extended, seams_of, stitched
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
    "draft": Quality(8, 1024, 16, 128),
    "balanced": Quality(20, 2048, 48, 256),
    "best": Quality(40, 4096, 128, 512),
}
# The bake runs in rounds of about this many samples, so that it can tell how far it is.
SAMPLES_A_ROUND = 6e6
# The sine of the angle by which a normal is tilted to find from which side the light comes.
TILT = 0.5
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


class LightBaker:
    """Bakes into the active object of the current scene."""

    def __init__(self, atlas: Atlas, samples: int, with_directions: bool, report: Report) -> None:
        self.atlas, self.samples, self.report = atlas, samples, report
        # The three bakes for the directions have a quarter of the texels and half the samples.
        self.work, self.done = samples * (1 + 3 / 8 * with_directions), 0.0

    def bake(self, shader: Expression, shrink: int) -> numpy.ndarray:
        scene, (width, height) = bpy.context.scene, (each // shrink for each in self.atlas.size)
        wanted = self.samples // shrink
        rounds = 2 * min(math.ceil(width * height * wanted / SAMPLES_A_ROUND / 2), wanted // 2)
        material, image = receiver(shader, (width, height))
        bpy.context.object.data.materials[0] = material
        halves = numpy.zeros((2, height, width, 3), "f4")
        for number in range(rounds):
            self.report.progress(f"Baking light ({self.done / self.work:.0%})")
            scene.cycles.samples, scene.cycles.seed = math.ceil(wanted / rounds), number
            bpy.ops.object.bake(
                type="DIFFUSE", pass_filter={"DIRECT", "INDIRECT"}, uv_layer=TARGET_UV, margin=0, use_clear=False
            )
            pixels = pixels_of(image)
            halves[number % 2] += pixels[..., :3].clip(0, 1e4) / (rounds / 2)
            self.done += wanted / rounds / shrink**2
        bpy.data.batch_remove([material, image])
        self.report.progress(f"Baking light ({self.done / self.work:.0%})")
        covered, owners = pixels[..., 3] > 0.5, self.atlas.owners[::shrink, ::shrink]
        return extended(denoised(halves, numpy.where(covered, owners, -1)), covered, owners)

    def light(self) -> numpy.ndarray:
        return self.bake(Expression("BsdfDiffuse", "BSDF"), 1)

    def directions(self) -> numpy.ndarray:
        """Gives by what share the light grows as the normal leans along U and along V."""
        sides = numpy.array([(math.cos(each), math.sin(each)) for each in numpy.arange(3) * 2 * math.pi / 3])
        levels = []
        for x, y in sides * TILT:
            color = (0.5 + float(x) / 2, 0.5 + float(y) / 2, 0.5 + math.sqrt(1 - TILT**2) / 2, 1.0)
            normal = Expression("NormalMap", "Normal", {"Color": color}, uv_map=TARGET_UV)
            levels.append(self.bake(Expression("BsdfDiffuse", "BSDF", {"Normal": normal}), 2) @ LUMINANCE)
        tilted = numpy.dstack(levels)
        return tilted @ sides * (2 / 3 / TILT) * math.sqrt(1 - TILT**2) / (tilted.mean(axis=2, keepdims=True) + 1e-4)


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
