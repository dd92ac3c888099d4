"""Finds the clips of a file: each action, with everything that it is meant to play on."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import bpy

from ..report import Report

POSE = "_pose"
# What these hold has no place in a clip of the engine's, so their actions are only warned of.
LOOKS = ("materials", "lights", "cameras", "worlds")
MOVERS = ("objects", "shape_keys", "curves", "armatures", "lattices", "meshes", "metaballs", "node_groups", "scenes")
FRAME = re.compile(r"\bframe\b")


class Binding(NamedTuple):
    owner: bpy.types.ID
    action: bpy.types.Action
    # Blender has slots from 4.4 on.
    slot: object

    @property
    def curves(self) -> list[bpy.types.FCurve]:
        if not hasattr(self.action, "slots"):
            return list(self.action.fcurves)
        strips = [strip for layer in self.action.layers for strip in layer.strips] if self.slot else []
        return [curve for strip in strips if (bag := strip.channelbag(self.slot)) for curve in bag.fcurves]


@dataclass
class Clip:
    name: str
    first: float
    last: float
    bindings: list[Binding] = field(default_factory=list)
    # Drivers that use the frame number, for a clip that has no action.
    drivers: list[bpy.types.FCurve] = field(default_factory=list)
    markers: list[tuple[str, int]] = field(default_factory=list)


def animated(kinds: tuple[str, ...]) -> list[bpy.types.ID]:
    blocks = [each for kind in kinds for each in getattr(bpy.data, kind)]
    trees = [tree for each in blocks if (tree := getattr(each, "node_tree", None))]
    return [each for each in (*blocks, *trees) if each.animation_data]


def strips_in(strips: list[bpy.types.NlaStrip]) -> Iterator[bpy.types.NlaStrip]:
    for strip in strips:
        yield from [strip] if strip.action else strips_in(strip.strips)


def bindings_of(owner: bpy.types.ID) -> list[Binding]:
    """The active action comes first, if there is one."""
    animation = owner.animation_data
    players = [animation, *(strip for track in animation.nla_tracks for strip in strips_in(track.strips))]
    found = [Binding(owner, each.action, getattr(each, "action_slot", None)) for each in players if each.action]
    return list(dict.fromkeys(found))


def note_nla_order() -> None:
    """Notes what plays together, from the bottom up. Muted tracks are stored actions, and one action is no stack."""
    order = []
    for owner in animated(("objects", "shape_keys")):
        tracks = [track for track in owner.animation_data.nla_tracks if not track.mute and not owner.library]
        stack = [next((each.action for each in strips_in(track.strips) if not each.mute), None) for track in tracks]
        order += [action.name for action in [*stack, owner.animation_data.action] if action] if any(stack) else []
    if order:
        bpy.context.scene["nla_order"] = list(dict.fromkeys(order))


def resolves(owner: bpy.types.ID, path: str) -> bool:
    try:
        owner.path_resolve(path)
    except ValueError:
        return False
    return True


def likely_owners(action: bpy.types.Action, slot: object, shown: list[bpy.types.Object]) -> list[bpy.types.ID]:
    """An action that only a fake user keeps is meant for whatever has the most of the things that it animates."""
    paths = {curve.data_path for curve in Binding(None, action, slot).curves}
    kind = getattr(slot, "target_id_type", None) or action.id_root
    keys = list(dict.fromkeys(keys for each in shown if (keys := getattr(each.data, "shape_keys", None))))
    scores = {each: sum(resolves(each, path) for path in paths) for each in (keys if kind == "KEY" else shown)}
    owners = [each for each, score in scores.items() if score == max(scores.values()) > 0]
    names_parts = any(path.startswith(("pose.", "key_blocks")) for path in paths)
    if names_parts and not any(resolves(each, path) for each in owners[:1] for path in paths if "[" in path):
        return []

    skinning = {each.find_armature() for each in shown}
    preferences = [
        lambda each: each.name == getattr(slot, "name_display", None),
        lambda each: action.name.startswith(f"{each.name}Action"),
        # Rigify's metarig has bones of the same names as the rig, and deforms nothing.
        lambda each: names_parts and each in skinning,
        lambda each: not names_parts and each.animation_data is not None,
        lambda each: not names_parts and getattr(each, "type", "") not in ("LIGHT", "CAMERA"),
        lambda each: not names_parts and getattr(each, "parent", None) is None,
    ]
    for prefers in preferences:
        owners = [each for each in owners if prefers(each)] or owners
    return owners if names_parts or len(owners) == 1 else []


def unbound_bindings(bound: list[Binding], shown: list[bpy.types.Object], report: Report) -> list[Binding]:
    taken = {(each.action, each.slot) for each in bound}
    in_looks = {each.action for owner in animated(LOOKS) for each in bindings_of(owner)}
    found: list[Binding] = []
    for action in bpy.data.actions:
        for slot in getattr(action, "slots", [None]):
            kind = getattr(slot, "target_id_type", None) or action.id_root
            if (action, slot) in taken or kind not in ("OBJECT", "KEY", "UNSPECIFIED", ""):
                continue
            busy = {each.owner for each in (*bound, *found) if each.action == action}
            owners = likely_owners(action, slot, shown)
            found += [Binding(owner, action, slot) for owner in owners if owner not in busy]
    used = in_looks | {each.action for each in (*bound, *found)}
    for action in bpy.data.actions:
        slots = getattr(action, "slots", [None])
        if action not in used and action.use_fake_user and any(Binding(None, action, each).curves for each in slots):
            remedy = "Assign it to its object, and stash it or push it down."
            report.warn("It is not clear what the action ", action.name, f" moves, so it gives no clip. {remedy}")
    return found


def targets_of(owner: bpy.types.ID) -> set[bpy.types.Object]:
    bones = owner.pose.bones if getattr(owner, "pose", None) else []
    constraints = [each for holder in (owner, *bones) for each in getattr(holder, "constraints", [])]
    targets = {getattr(each, name, None) for each in constraints for name in ("target", "pole_target")}
    return {each for each in targets if each and each.type in ("EMPTY", "CURVE")}


def clip_of(action: bpy.types.Action, bindings: list[Binding]) -> Clip:
    first, last = action.frame_range
    has_keys = any(len(curve.keyframe_points) for each in bindings for curve in each.curves)
    if not has_keys and not action.use_frame_range:
        first, last = bpy.context.scene.frame_start, bpy.context.scene.frame_end
    # Blender 3 gives an action of one frame the length of two.
    frames = {key.co.x for each in bindings for curve in each.curves for key in curve.keyframe_points}
    if (
        len(frames) == 1
        and not action.use_frame_range
        and not any(len(c.modifiers) for b in bindings for c in b.curves)
    ):
        last = first
    # The empties that an active action's owner follows go on playing their own, as they do in the viewport.
    active = [
        each.owner for each in bindings if each.owner.animation_data and each.owner.animation_data.action == action
    ]
    helpers = {target for owner in active for target in targets_of(owner)} - {each.owner for each in bindings}
    playing = [each for each in sorted(helpers, key=lambda each: each.name) if each.animation_data]
    along = [bindings_of(each)[0] for each in playing if each.animation_data.action]
    markers = sorted(((each.name, each.frame) for each in action.pose_markers), key=lambda each: each[1])
    return Clip(action.name, first, last, [*bindings, *along], markers=markers)


def frame_drivers(owner: bpy.types.ID) -> list[bpy.types.FCurve]:
    drivers = [each for each in owner.animation_data.drivers if not each.mute and each.driver.type == "SCRIPTED"]
    return [each for each in drivers if FRAME.search(each.driver.expression) and "frame" not in each.driver.variables]


def find_clips(shown: list[bpy.types.Object], report: Report) -> list[Clip]:
    owners = [each for each in animated(MOVERS) if getattr(each, "type", "") != "SHADER"]
    bound = [binding for owner in owners for binding in bindings_of(owner)]
    by_action: dict[bpy.types.Action, list[Binding]] = {}
    for binding in (*bound, *unbound_bindings(bound, shown, report)):
        by_action.setdefault(binding.action, []).append(binding)
    clips = [clip_of(action, bindings) for action, bindings in by_action.items()]

    scene = bpy.context.scene
    for owner in owners:
        if drivers := frame_drivers(owner):
            name = getattr(owner, "user", owner).name
            clips.append(Clip(name, scene.frame_start, scene.frame_end, drivers=drivers))
    return sorted(clips, key=lambda clip: clip.name.lower())
