"""Runs the bakes of light, into the active object of the current scene."""

import math

import bpy
import numpy

from ..materials.building import Builder
from ..materials.cycles import TARGET_UV, add_object, baking_scene, pixels_of, receiver
from ..materials.expressions import Expression
from ..report import Report
from .atlas import Atlas
from .cleaning import LUMINANCE, cleaned
from .stage import make_receiver

# A map with fewer texels than this gets more samples, up to four times as many.
SMALL_MAP = 700**2
SAMPLES_FOR_INSIDES = 4
# The bake runs in rounds of about this many samples, so that it can tell how far it is.
SAMPLES_A_ROUND = 6e6
# The sine of the angle by which a normal is tilted to find from which side the light comes.
TILT = 0.5


def bake_arriving_light() -> None:
    passes = {"DIRECT", "INDIRECT"}
    bpy.ops.object.bake(type="DIFFUSE", pass_filter=passes, uv_layer=TARGET_UV, margin=0, use_clear=False)


def texels_inside(size: tuple[int, int]) -> numpy.ndarray:
    """Gives for each texel whether it sees only the backs of faces, as the floor below a crate does."""
    scene, target = bpy.context.scene, bpy.context.object
    material, image = receiver(Expression("BsdfDiffuse", "BSDF"), size)
    backs = Builder("Backs").show(
        Expression("Emission", "Emission", {"Color": Expression("NewGeometry", "Backfacing")})
    )
    target.data.materials[0] = material
    casters = [each for each in scene.objects if each.type == "MESH" and each != target]
    meshes = {mesh: mesh.copy() for mesh in {each.data for each in casters}}
    for mesh in meshes.values():
        mesh.materials.clear()
        mesh.materials.append(backs)
    if hasattr(backs.cycles, "emission_sampling"):
        backs.cycles.emission_sampling = "NONE"
    with baking_scene(SAMPLES_FOR_INSIDES) as marked:
        for caster in casters:
            add_object(marked, meshes[caster.data], caster.matrix_world)
        make_receiver(add_object(marked, target.data, target.matrix_world))
        bake_arriving_light()
    return pixels_of(image)[..., 0] > 0.5


class LightBaker:
    def __init__(self, atlas: Atlas, samples: int, with_directions: bool, report: Report) -> None:
        samples = round(samples * min(max(SMALL_MAP / atlas.owners.size, 1), 4))
        self.atlas, self.samples, self.report = atlas, samples, report
        self.is_inside = texels_inside(atlas.size)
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
            bake_arriving_light()
            pixels = pixels_of(image)
            halves[number % 2] += pixels[..., :3].clip(0, 1e4) / (rounds / 2)
            self.done += wanted / rounds / shrink**2
        bpy.data.batch_remove([material, image])
        self.report.progress(f"Baking light ({self.done / self.work:.0%})")
        is_inside, owners = (each[::shrink, ::shrink] for each in (self.is_inside, self.atlas.owners))
        return cleaned(halves, pixels[..., 3] > 0.5, is_inside, owners)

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
