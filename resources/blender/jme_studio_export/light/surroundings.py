"""Works out a scene's world and baked light, and notes them in the GLB."""

import json
from dataclasses import dataclass, field
from pathlib import Path

import bpy
import numpy

from ..glb import Glb
from ..materials.cache import BakeCache
from ..materials.gltf_materials import BAKED
from ..motion.sampling import Take
from ..objects.tree import Node
from ..report import Report
from .baking import QUALITIES, bake_light, files_for
from .panoramas import is_own, is_seen_by_camera, show_as_light, world_panorama
from .still import find_still

NOTE, STATIC = "jme_studio_surroundings", "jme_studio_static"
LABELS = {"sky": "World", "light": "Light probe", "lightMap": "Light map", "lightDirections": "Light directions"}


@dataclass
class Surroundings:
    has_own_world: bool
    # By what the studio uses each for.
    images: dict[str, Path] = field(default_factory=dict)
    still: list[Node] = field(default_factory=list)
    uvs: dict[Node, numpy.ndarray] = field(default_factory=dict)


class LightConverter:
    def __init__(self, options: dict, cache: BakeCache, report: Report) -> None:
        self.options, self.report, self.cache = options, report, cache
        self.scenes: dict[bpy.types.Scene, Surroundings] = {}
        self.skies: dict[bpy.types.World | None, Path | None] = {}

    def convert(self, nodes: list[Node], takes: list[Take]) -> None:
        """Call this for each scene while it is the current one, and its nodes have the artist's materials and lamps."""
        world = bpy.context.scene.world
        found = self.scenes[bpy.context.scene] = Surroundings(is_own(world))
        wants_world = self.options.get("world") and nodes
        if wants_world and world not in self.skies:
            self.skies[world] = world_panorama(world, self.cache, self.report) if is_seen_by_camera(world) else None
        if wants_world or self.options.get("bakeLight"):
            show_as_light(world)
        if self.options.get("bakeLight"):
            self.bake(nodes, takes, found)
        if wants_world and not world:
            self.report.warn("The scene ", bpy.context.scene.name, ' has no world. Add one, or turn off "World".')
        elif wants_world:
            found.images |= {"sky": sky} if (sky := self.skies[world]) else {}
            if "light" not in found.images:
                found.images["light"] = world_panorama(world, self.cache, self.report)

    def bake(self, nodes: list[Node], takes: list[Take], found: Surroundings) -> None:
        scene, still = bpy.context.scene, find_still(nodes, takes, self.options, self.report)
        if not still.receivers:
            if any(node.has_mesh for node in nodes):
                self.report.warn("Nothing in the scene ", scene.name, " stands still, so no light is baked.")
            return
        found.still = [*still.receivers, *(node for node in still.casters if not node.has_mesh)]
        quality = self.options.get("lightQuality", "balanced")
        files = files_for(still, quality, self.cache)
        if not files.uvs.exists() or (
            files.uvs.stat().st_size and not (files.light_map.exists() and files.probe.exists())
        ):
            if self.options.get("defersBakes"):
                self.report.awaits_bake = True
                return
            bake_light(still, QUALITIES[quality], files, self.cache, self.report)
        if not files.uvs.stat().st_size:
            remedy = "Simplify its meshes, or split it into several files."
            self.report.warn("The scene ", scene.name, f" has too many small faces for a light map. {remedy}")
            return
        ends = numpy.cumsum([len(node.data.loops) for node in still.receivers])
        found.uvs = dict(zip(still.receivers, numpy.split(numpy.load(files.uvs), ends[:-1]), strict=True))
        found.images = {"lightMap": files.light_map, "light": files.probe}
        found.images |= {"lightDirections": files.directions} if files.directions.exists() else {}

    def add_uv_maps(self) -> None:
        """Call this after the materials are baked. They may add a UV map too, and the studio expects this one last."""
        for node, uvs in (entry for found in self.scenes.values() for entry in found.uvs.items()):
            node.data = node.data.copy()
            if not node.data.uv_layers:
                node.data.uv_layers.new(do_init=False)
            node.data.uv_layers.new(name="jme_studio_light", do_init=False).data.foreach_set("uv", uvs.ravel())

    def finish(self, glb: Glb, indices: dict[Node, int]) -> None:
        items = {item.get("name"): item for item in glb.json.get("scenes", [])}
        for scene, found in self.scenes.items():
            for node in found.still:
                glb.json["nodes"][indices[node]].setdefault("extras", {})[STATIC] = True
            if scene.name not in items or not (found.has_own_world or found.still or found.images):
                continue
            prefix = f"{scene.name} " if len(self.scenes) > 1 else ""
            added: dict[Path, int] = {}
            for use, path in found.images.items():
                if path not in added:
                    added[path] = glb.add_image(path, {"name": prefix + LABELS[use], "extras": {BAKED: True}})
            note = {
                "hasOwnWorld": found.has_own_world,
                "images": {use: added[path] for use, path in found.images.items()},
            }
            items[scene.name].setdefault("extras", {})[NOTE] = json.dumps(note)
