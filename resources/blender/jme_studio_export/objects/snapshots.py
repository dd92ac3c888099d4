"""Asks Blender what an object's mesh is, as it stands or after changes to a copy of the object."""

from collections.abc import Iterator
from contextlib import contextmanager

import bpy
import numpy

from ..arrays import positions_of, values_of

UV_STEPS = 8192


def evaluated(source: bpy.types.Object) -> bpy.types.Object:
    return source.evaluated_get(bpy.context.evaluated_depsgraph_get())


def snapshot(source: bpy.types.Object) -> bpy.types.Mesh | None:
    graph = bpy.context.evaluated_depsgraph_get()
    shown = source.evaluated_get(graph)
    try:
        mesh = bpy.data.meshes.new_from_object(shown, preserve_all_data_layers=True, depsgraph=graph)
    except RuntimeError:
        # An empty curve, or a metaball that is part of another, has no mesh.
        return None
    for key, value in source.data.items():
        mesh[key] = value
    # The Bevel modifier averages UVs in an order that varies from run to run, and with it their last digit.
    for layer in mesh.uv_layers if any(each.type == "BEVEL" for each in source.modifiers) else []:
        layer.data.foreach_set("uv", (values_of(layer.data, "uv", 2).ravel() * UV_STEPS).round() / UV_STEPS + 0.0)
    if source.type == "MESH":
        keep_texture_space(mesh, shown.data)
    elif source.type != "META":
        keep_texture_space(mesh, source.data)
    return mesh


def keep_texture_space(mesh: bpy.types.Mesh, model: bpy.types.ID) -> None:
    """Generated texture coordinates span the mesh as it was before its modifiers."""
    location, size = model.texspace_location.copy(), model.texspace_size.copy()
    mesh.use_auto_texspace = False
    mesh.texspace_location, mesh.texspace_size = location, size


def shown_positions(source: bpy.types.Object, graph: bpy.types.Depsgraph | None = None) -> numpy.ndarray:
    shown = source.evaluated_get(graph) if graph else evaluated(source)
    if source.type == "MESH":
        return positions_of(shown.data)
    mesh = shown.to_mesh()
    positions = positions_of(mesh) if mesh else numpy.zeros((0, 3), "f4")
    shown.to_mesh_clear()
    return positions


@contextmanager
def in_scene(temporary: bpy.types.Object) -> Iterator[bpy.types.Object]:
    bpy.context.scene.collection.objects.link(temporary)
    try:
        yield temporary
    finally:
        bpy.data.objects.remove(temporary)


@contextmanager
def twin_of(source: bpy.types.Object) -> Iterator[bpy.types.Object]:
    """Gives a copy of a mesh object that may be changed at will. No driver sets its shape keys."""
    twin = source.copy()
    twin.data = source.data.copy()
    twin.show_only_shape_key = False
    if twin.data.shape_keys:
        twin.data.shape_keys.animation_data_clear()
    with in_scene(twin):
        yield twin


@contextmanager
def edit_mode(target: bpy.types.Object) -> Iterator[None]:
    layer = bpy.context.view_layer
    layer.update()
    for each in bpy.context.selected_objects:
        each.select_set(False)
    layer.objects.active = target
    target.select_set(True)
    bpy.ops.object.mode_set(mode="EDIT")
    try:
        yield
    finally:
        bpy.ops.object.mode_set(mode="OBJECT")
