"""Stops all animation, so that one clip at a time can play, and undoes what each has changed."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import bpy
from mathutils import Matrix

from .actions import LOOKS, MOVERS, Clip, animated, frame_drivers, resolves

VISIBILITY = ("hide_viewport", "hide_render")
CUSTOM_PROPERTY = re.compile(r'(.*)\["((?:[^"\\]|\\.)*)"\]')

Pose = dict[bpy.types.PoseBone, Matrix]


def stop_animation() -> Pose:
    """Leaves everything as it is at frame 0, but bones at rest. Gives the pose that the file was saved in."""
    bones = [bone for each in bpy.data.objects if each.pose for bone in each.pose.bones]
    saved = {bone: bone.matrix_basis.copy() for bone in bones}
    owners = animated((*MOVERS, *LOOKS))
    if owners:
        # What the artist has hidden or shown counts as it was saved, whatever its keys say.
        visibility = {(each, path): getattr(each, path) for each in bpy.data.objects for path in VISIBILITY}
        frames = {scene: scene.frame_current for scene in bpy.data.scenes}
        for scene in frames:
            scene.frame_set(0)
        for owner in owners:
            detach(owner)
        for (each, path), value in visibility.items():
            if getattr(each, path) != value:
                setattr(each, path, value)
        for scene, frame in frames.items():
            scene.frame_set(frame)
    for bone in bones:
        bone.matrix_basis = Matrix()
    return saved


def detach(owner: bpy.types.ID) -> None:
    animation = owner.animation_data
    animation.use_tweak_mode = False
    animation.action, animation.use_nla = None, False
    animation.action_blend_type, animation.action_influence = "REPLACE", 1
    for driver in (*frame_drivers(owner), *(each for each in animation.drivers if each.data_path in VISIBILITY)):
        driver.mute = True


def assign(owner: bpy.types.ID, path: str, value: object) -> None:
    custom = CUSTOM_PROPERTY.fullmatch(path)
    holder_path, name = custom.groups() if custom else path.rpartition(".")[::2]
    holder: Any = owner.path_resolve(holder_path) if holder_path else owner
    if custom:
        holder[bpy.utils.unescape_identifier(name)] = value
    elif "[" not in name:
        setattr(holder, name, value)


def copy_of(value: object) -> object:
    return tuple(value) if hasattr(value, "__len__") and not isinstance(value, str) else value  # type: ignore[arg-type]


@contextmanager
def playing(clip: Clip) -> Iterator[None]:
    curves = [(each.owner, curve) for each in clip.bindings for curve in each.curves]
    paths = [(owner, curve.data_path) for owner, curve in curves] + [(c.id_data, c.data_path) for c in clip.drivers]
    before = {(owner, path): copy_of(owner.path_resolve(path)) for owner, path in set(paths) if resolves(owner, path)}
    for _, curve in curves:
        if curve.data_path in VISIBILITY:
            curve.mute = True
    for owner, action, slot in clip.bindings:
        animation = owner.animation_data or owner.animation_data_create()
        animation.action = action
        if slot:
            animation.action_slot = slot
    set_muted(clip.drivers, False)
    yield
    set_muted(clip.drivers, True)
    for binding in clip.bindings:
        binding.owner.animation_data.action = None
    for (owner, path), value in before.items():
        assign(owner, path, value)
        owner.update_tag()


def set_muted(drivers: list[bpy.types.FCurve], is_muted: bool) -> None:
    for driver in drivers:
        driver.mute = is_muted
        driver.id_data.update_tag()


@contextmanager
def posed(pose: Pose) -> Iterator[None]:
    for bone, matrix in pose.items():
        bone.matrix_basis = matrix
    yield
    for bone in pose:
        bone.matrix_basis = Matrix()
