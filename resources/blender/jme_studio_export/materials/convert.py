"""Decides for each material what stays as it is and what is baked, and which objects can share the result."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import TypeVar

import bpy

from ..glb import Glb
from ..objects.tree import Node
from ..report import Report
from . import custom
from .baking import MAPS, Baker
from .cache import BakeCache
from .channels import Channels, Coordinates, channels_of, coordinates_of, is_grey, picture_in
from .expressions import MESH, PLACE, SLOPE, TANGENTS, TURN, Expression, math, parts_of
from .gltf_materials import HAS_BLEND_MODES, Result, finish_materials, stand_in_for
from .shaders import Surface, surface_of
from .spaces import (
    Sources,
    Space,
    Use,
    box_of,
    distinct,
    layout_space,
    matrix_for,
    neighbours_of,
    slope_key,
    sources_of,
    tile_space,
)
from .tracing import Layers, Tracer, layers_of
from .uv_layout import faces_in, keep_within_tiles, unit_lengths

Item = TypeVar("Item")
# A bump map is made once, as a tile, where the size of the UVs varies by less than this share.
MOST_STRETCH = 0.15


def grouped(items: Iterable[Item], key: Callable[[Item], Hashable]) -> list[list[Item]]:
    groups: dict[Hashable, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())


def uses_of(node: Node) -> Iterator[tuple[bpy.types.Material, Use]]:
    entries: list[tuple] = [(material, None, slot) for slot, material in enumerate(node.materials) if material]
    entries += [(material, variant, slot) for slot, each in node.variants.items() for variant, material in each.items()]
    for alike in grouped(entries, lambda entry: entry[:2]):
        material, variant, _ = alike[0]
        if custom.PROPERTY not in material:
            yield material, Use(node, frozenset(slot for *_, slot in alike), variant)


def with_blend_mode(surface: Surface, material: bpy.types.Material) -> Surface:
    """Before Blender 4.2, a material's Blend Mode says what becomes of its alpha."""
    if HAS_BLEND_MODES and material.blend_method == "CLIP":
        return replace(surface, alpha=math("GREATER_THAN", surface.alpha, material.alpha_threshold))
    is_opaque = HAS_BLEND_MODES and material.blend_method == "OPAQUE" and bpy.context.scene.render.engine != "CYCLES"
    return replace(surface, alpha=1.0) if is_opaque else surface


class MaterialConverter:
    def __init__(self, options: dict, bakes: BakeCache, report: Report) -> None:
        self.size = options.get("bakeSize", "auto")
        self.report, self.cache = report, bakes
        self.baker = Baker(self.cache, report)
        self.results: list[Result] = []
        self.surfaces: dict[tuple, Surface] = {}
        self.boxes: dict[Node, Callable] = {}

    def convert(self, scenes: list[list[Node]]) -> None:
        """Puts a stand-in in the place of each material of the nodes."""
        is_grey.cache_clear()
        for nodes in scenes:
            drawn = [node for node in nodes if node.has_mesh and not node.is_hidden and node.copies is None]
            self.boxes |= dict.fromkeys(
                nodes, cache(partial(lambda these: {each: box_of(each) for each in these}, drawn))
            )
        layers, has_faces = cache(layers_of), cache(lambda mesh, slots: faces_in(mesh, slots).any())
        all_uses = [each for nodes in scenes for node in nodes if node.has_mesh for each in uses_of(node)]
        # The first object by name that is drawn keeps the material's own name, if objects need different bakes of it.
        all_uses.sort(key=lambda each: (each[1].node.is_hidden, each[1].node.name))
        shown = [(material, use) for material, use in all_uses if has_faces(use.mesh, use.slots)]
        for entries in grouped(shown, lambda each: each[0]):
            material = entries[0][0]
            try:
                traced = [(self.surface_for(material, use, layers(use.mesh)), use) for _, use in entries]
                for alike in grouped(traced, lambda each: each[0]):
                    self.convert_surface(material, alike[0][0], [use for _, use in alike])
            except OSError:
                raise
            except Exception as error:
                # A later Blender may have nodes that cannot be copied. The exporter then gets the material as it is.
                cause = f"{type(error).__name__}: {str(error).strip()}"
                remedy = "Bake it to images in Blender."
                self.report.warn(
                    "The material ", material.name, f" could not be baked ({cause}), so it may look wrong. {remedy}"
                )
        self.cache.prune()

    def finish(self, glb: Glb) -> None:
        finish_materials(glb, self.results, self.baker.labels)

    def surface_for(self, material: bpy.types.Material, use: Use, layers: Layers) -> Surface:
        source = use.node.source
        known = self.surfaces.get((material, layers)) or self.surfaces.get((material, layers, source))
        if known:
            return known
        tracer = Tracer(source, layers)
        lacks: list[str] = []
        surface = with_blend_mode(surface_of(material, tracer, lacks), material)
        self.surfaces[(material, layers, source) if tracer.reads_object else (material, layers)] = surface
        for feature in dict.fromkeys(lacks):
            self.report.warn(
                f"The engine's shader has no {feature}, so the material ", material.name, " gets the nearest look."
            )
        for label in dict.fromkeys(tracer.by_view):
            after = (
                f" has a {label} node, which depends on the view. It gets the look of a surface seen from the front."
            )
            self.report.warn("The material ", material.name, after)
        if tracer.has_unknown_nodes:
            self.report.warn(
                "The material ",
                material.name,
                " has a script or an add-on's node, which is left out. Bake it to images in Blender.",
            )
        if tracer.reads_object and len(use.node.copies or []) > 1:
            self.warn_of_instances(use.node)
        return surface

    def warn_of_instances(self, node: Node) -> None:
        remedy = "Realize the instances to get each one's own look."
        self.report.warn("The instances ", node.name, f" share a mesh, so all look alike in the game. {remedy}")

    def plain_coordinates(self, kind: str, channels: Channels, uses: list[Use]) -> set[Coordinates | None]:
        """Gives how each image of a map is laid on, and None for a texture that has to be baked."""
        found: set[Coordinates | None] = set()
        for name in MAPS[kind]:
            texture = channels.maps[name].texture
            picture = picture_in(name, texture, self.baker.fold) if texture else None
            laid = coordinates_of(picture, self.baker.fold) if picture else None
            if laid and picture and picture.image.source == "TILED":
                can_split = (
                    bpy.app.version >= (4, 2) and laid == Coordinates(laid.uv) and not picture.image.packed_files
                )
                laid = (
                    laid if can_split and all(keep_within_tiles(use.mesh, use.slots, laid.uv) for use in uses) else None
                )
            found |= {laid} if texture else set()
        return found

    def sources_for(self, kinds: Iterable[str], channels: Channels) -> Sources:
        textures = {name: texture for kind in kinds for name in MAPS[kind] if (texture := channels.maps[name].texture)}
        needs = frozenset[str]().union(*(each.needs for each in textures.values()))
        # A normal that goes into a colour or a number is one in the world.
        if any(TANGENTS in each.needs for name, each in textures.items() if name != "normal"):
            needs |= {MESH, TURN}
        return sources_of(list(textures.values()), needs, self.baker.fold)

    def convert_surface(self, material: bpy.types.Material, surface: Surface, uses: list[Use]) -> None:
        channels = channels_of(surface, self.baker.fold)
        for part in parts_of(*(each.texture for each in channels.maps.values())):
            if part.image and part.image.source in ("MOVIE", "SEQUENCE"):
                self.report.warn(
                    "The material ", material.name, " shows a movie or sequence, which stands still in the game."
                )
        laid = {kind: found for kind in MAPS if (found := self.plain_coordinates(kind, channels, uses))}
        to_bake = [kind for kind, found in laid.items() if None in found or len(found) > 1]
        if not to_bake:
            return self.add(material, channels, uses, [])

        for sharing in self.sharing_a_bake(self.sources_for(to_bake, channels), uses):
            kinds, name, own = to_bake, self.name_for(material, sharing), replace(channels, maps=dict(channels.maps))
            space = self.space_for(self.sources_for(kinds, channels), sharing)
            # The engine reads all maps but occlusion by the same UVs, so images laid on otherwise are baked too.
            others = [kind for kind in laid if kind not in kinds and kind != "occlusion"]
            if any(not self.fits(kind, channels, laid[kind], space) for kind in others):
                space = self.space_for(self.sources_for([*kinds, *others], channels), sharing)
                kinds = [*kinds, *(kind for kind in others if not self.fits(kind, channels, laid[kind], space))]
            for kind in kinds:
                self.baker.bake_map(kind, own, self.sources_for([kind], channels), space, name)
            self.add(material, own, sharing, kinds)

    def fits(self, kind: str, channels: Channels, laid: set[Coordinates | None], space: Space) -> bool:
        is_tiled = any(each.image.source == "TILED" for each in self.sources_for([kind], channels).pictures)
        return laid == {space.coordinates} and not is_tiled

    def needs_layout(self, sources: Sources, use: Use) -> bool:
        # Unwrapping a hidden high-poly mesh could take minutes, for a look that is not drawn.
        if use.node.is_hidden:
            return False
        uv = min(sources.uv_maps, default="")
        is_stretched = SLOPE in sources.needs and unit_lengths(use.triangles(uv))[1] > MOST_STRETCH
        return MESH in sources.needs or len(sources.uv_maps) > 1 or is_stretched

    def sharing_a_bake(self, sources: Sources, uses: list[Use]) -> list[list[Use]]:
        def key_of(use: Use) -> Hashable:
            if not self.needs_layout(sources, use):
                return slope_key(use, min(sources.uv_maps, default="")) if SLOPE in sources.needs else ()
            if sources.needs & {PLACE, TURN} and len(use.node.copies or []) > 1:
                self.warn_of_instances(use.node)
            others = neighbours_of(use.node, sources, self.boxes[use.node])
            return use.mesh, use.slots, matrix_for(sources.needs, use.node.world, bool(others))

        return grouped(uses, key_of)

    def space_for(self, sources: Sources, uses: list[Use]) -> Space:
        use = uses[0]
        if self.needs_layout(sources, use) and len({each.mesh for each in uses}) == 1:
            others = neighbours_of(use.node, sources, self.boxes[use.node])
            if space := layout_space(sources, uses, others, self.size, self.cache):
                return space
            self.report.warn(
                "The mesh of ", use.node.name, " has eight UV maps, so a bake has no room for its own. Remove one."
            )
        return tile_space(sources, distinct(uses), self.size)

    def name_for(self, material: bpy.types.Material, uses: list[Use]) -> str:
        is_first = all(each.source != material for each in self.results)
        return material.name if is_first else f"{material.name}_{uses[0].node.name}"

    def add(self, material: bpy.types.Material, channels: Channels, uses: list[Use], baked: list[str]) -> None:
        for name in (name for kind in MAPS if kind not in baked for name in MAPS[kind]):
            if texture := channels.maps[name].texture:
                channels.maps[name] = replace(channels.maps[name], texture=self.for_exporter(name, texture))
        result = Result(self.name_for(material, uses), material, channels)
        stand_in = stand_in_for(result, len(self.results))
        self.results.append(result)
        for use in uses:
            for slot in use.slots:
                if use.variant is None:
                    use.node.materials[slot] = stand_in
                else:
                    use.node.variants[slot][use.variant] = stand_in
            if channels.vertex_colors:
                colors = use.mesh.color_attributes
                colors.active_color_index = colors.render_color_index = colors.find(channels.vertex_colors)

    def for_exporter(self, channel: str, texture: Expression) -> Expression:
        """Gives the same texture, with at most one Mapping node and no computed constants."""
        picture = picture_in(channel, texture, self.baker.fold)
        laid = coordinates_of(picture, self.baker.fold) if picture else None
        assert picture and laid
        plain = Expression("TexImage", picture.output, {"Vector": laid.vector()}, **picture.properties)
        inputs = {name: plain if value is picture else self.baker.fold(value) for name, value in texture.inputs.items()}
        return plain if texture is picture else Expression(texture.kind, texture.output, inputs, **texture.properties)
