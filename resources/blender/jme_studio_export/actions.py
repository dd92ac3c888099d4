"""Arranges actions so that every version of the glTF exporter gives the same clips, and notes their NLA order."""

import bpy
from mathutils import Matrix

POSE = "_pose"
ROTATIONS = {"QUATERNION": "rotation_quaternion", "AXIS_ANGLE": "rotation_axis_angle"}


def prepare_actions() -> None:
    owners = [each for each in [*bpy.data.objects, *bpy.data.shape_keys] if not each.library]
    order = [name for owner in owners for name in stacked_actions(owner.animation_data)]
    if order:
        bpy.context.scene["nla_order"] = list(dict.fromkeys(order))

    rigs = [each for each in bpy.context.scene.objects if each.type == "ARMATURE" and each in owners]
    poses = {rig: {bone.name: bone.matrix_basis.copy() for bone in rig.pose.bones} for rig in rigs}
    for owner in owners:
        if owner.animation_data:
            give_each_action_a_track(owner.animation_data)
    has_own_pose = POSE in bpy.data.actions
    for rig, pose in poses.items():
        if not has_own_pose and any(not is_rest(matrix) for matrix in pose.values()):
            add_pose_clip(rig, pose)
        return_to_rest(rig)


def stacked_actions(animation: bpy.types.AnimData | None) -> list[str]:
    """What plays together, from the bottom up. Muted tracks are stored actions, and an action alone is no stack."""
    if not animation:
        return []
    tracks = [track for track in animation.nla_tracks if not track.mute]
    actions = [next((each.action for each in track.strips if each.action and not each.mute), None) for track in tracks]
    return [action.name for action in [*actions, animation.action] if action] if any(actions) else []


def add_track(animation: bpy.types.AnimData, name: str, action: bpy.types.Action, slot: object) -> None:
    track = animation.nla_tracks.new()
    track.name, track.mute = name, True
    strip = track.strips.new(name, int(action.frame_range[0]), action)
    if slot:
        strip.action_slot = slot


def give_each_action_a_track(animation: bpy.types.AnimData) -> None:
    """The exporter skips a track of several strips, and before Blender 3.6 names a clip after its track."""
    animation.use_tweak_mode = False
    for track in list(animation.nla_tracks):
        strips = [strip for strip in track.strips if strip.action]
        if len(strips) == 1:
            track.name = strips[0].action.name
            continue
        for action, slot in {strip.action: getattr(strip, "action_slot", None) for strip in strips}.items():
            add_track(animation, action.name, action, slot)
        animation.nla_tracks.remove(track)


def is_rest(matrix: Matrix) -> bool:
    return all(abs(value) < 1e-5 for row in matrix - Matrix() for value in row)


def stash_active_action(animation: bpy.types.AnimData, name: str | None = None) -> None:
    action = animation.action
    if action and all(strip.action != action for track in animation.nla_tracks for strip in track.strips):
        add_track(animation, name or action.name, action, getattr(animation, "action_slot", None))
    animation.action = None


def add_pose_clip(rig: bpy.types.Object, pose: dict[str, Matrix]) -> None:
    animation = rig.animation_data or rig.animation_data_create()
    stash_active_action(animation)
    # With slots, one action serves all armatures; without, their actions are merged by the name of the track.
    shared = bpy.data.actions.get(POSE) if hasattr(animation, "action_slot") else None
    animation.action = shared or bpy.data.actions.new(POSE)
    # Otherwise the keys would be adjusted to what the tracks below them play.
    animation.use_nla = False
    for bone in rig.pose.bones:
        bone.matrix_basis = pose[bone.name]
        for path in ("location", ROTATIONS.get(bone.rotation_mode, "rotation_euler"), "scale"):
            bone.keyframe_insert(path, frame=0, group=bone.name)
    animation.use_nla = True
    stash_active_action(animation, POSE)


def return_to_rest(rig: bpy.types.Object) -> None:
    """Blender 3.4 misplaces what is parented to a bone that is posed during the export."""
    if rig.animation_data:
        stash_active_action(rig.animation_data)
        for track in rig.animation_data.nla_tracks:
            track.is_solo, track.mute = False, True
    for bone in rig.pose.bones:
        bone.matrix_basis = Matrix()
    bpy.context.view_layer.update()
