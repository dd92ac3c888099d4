"""Has Cycles compute a value at each pixel of a UV map."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import bpy
import numpy
from mathutils import Matrix

from .building import Builder
from .expressions import Expression, Value
from .pixels import filled

TARGET_UV = "jme_studio_target"
MARGIN_PIXELS = 4


class Target(NamedTuple):
    """The faces of a mesh that have some slots, to be baked by one of its UV maps."""

    mesh: bpy.types.Mesh
    slots: frozenset[int]
    uv: str
    matrix: Matrix
    neighbours: list[tuple[bpy.types.Mesh, Matrix]]


def plane(uvs: numpy.ndarray, lengths: numpy.ndarray, uv_name: str) -> Target:
    """Makes a face that fills the baked image, has these UVs at its corners, and is as large as they would be."""
    mesh = bpy.data.meshes.new("Plane")
    square = numpy.array([(0, 0), (1, 0), (1, 1), (0, 1)], "f4")
    order = [0, 1, 2, 3] if numpy.linalg.det(uvs[[1, 3]] - uvs[0]) > 0 else [3, 2, 1, 0]
    mesh.from_pydata(numpy.pad(uvs[order] * lengths, ((0, 0), (0, 1))).tolist(), [], [(0, 1, 2, 3)])
    for name, values in {uv_name or "UVMap": uvs, TARGET_UV: square}.items():
        mesh.uv_layers.new(name=name).data.foreach_set("uv", values[order].astype("f4").ravel())
    mesh.materials.append(None)
    return Target(mesh, frozenset([0]), TARGET_UV, Matrix(), [])


@contextmanager
def baking_scene(samples: int) -> Iterator[bpy.types.Scene]:
    """Cycles prepares all that a scene holds for each bake, so it gets one that holds nothing else."""
    window, scene = bpy.context.window, bpy.data.scenes.new("Baking")
    before, window.scene = window.scene, scene
    scene.render.engine = "CYCLES"
    scene.cycles.samples, scene.cycles.use_adaptive_sampling, scene.cycles.use_denoising = samples, False, False
    try:
        yield scene
    finally:
        window.scene = before
        bpy.data.batch_remove([*scene.objects, scene])


def add_object(scene: bpy.types.Scene, mesh: bpy.types.Mesh, matrix: Matrix) -> bpy.types.Object:
    added = bpy.data.objects.new("Baked", mesh)
    added.matrix_world = matrix
    scene.collection.objects.link(added)
    return added


def receiver(shader: Expression, size: tuple[int, int]) -> tuple[bpy.types.Material, bpy.types.Image]:
    """Gives a material that Cycles bakes into a new image, whose alpha then tells which pixels it has written."""
    builder = Builder("Baking")
    image = bpy.data.images.new("Baking", *size, alpha=True, float_buffer=True, is_data=True)
    image.generated_color = (0, 0, 0, 0)
    material = builder.show(shader)
    node = builder.tree.nodes.active = builder.tree.nodes.new("ShaderNodeTexImage")
    node.image, node.select = image, True
    return material, image


def pixels_of(image: bpy.types.Image) -> numpy.ndarray:
    pixels = numpy.empty((image.size[1], image.size[0], 4), "f4")
    image.pixels.foreach_get(pixels.ravel())
    return numpy.nan_to_num(pixels)


def select_for_baking(target: bpy.types.Object) -> None:
    bpy.context.view_layer.update()
    bpy.context.view_layer.objects.active = target
    target.select_set(True)


def bake(value: Value, target: Target, size: tuple[int, int], samples: int) -> numpy.ndarray:
    """Gives three numbers for each pixel, and leaves none empty."""
    material, image = receiver(Expression("Emission", "Emission", {"Color": value}), size)
    other, other_image = receiver(Expression("BsdfDiffuse", "BSDF"), (1, 1))
    with baking_scene(samples) as scene:
        for mesh, matrix in target.neighbours:
            add_object(scene, mesh, matrix)
        baked = add_object(scene, target.mesh, target.matrix)
        for index, slot in enumerate(baked.material_slots):
            slot.link, slot.material = "OBJECT", material if index in target.slots else other
        select_for_baking(baked)
        bpy.ops.object.bake(
            type="EMIT", uv_layer=target.uv, margin=MARGIN_PIXELS, margin_type="EXTEND", use_clear=False
        )
    pixels = pixels_of(image)
    bpy.data.batch_remove([material, image, other, other_image])
    return filled(pixels[..., :3], pixels[..., 3] > 0.5)
