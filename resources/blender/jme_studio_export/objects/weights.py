"""Makes the vertex groups of a mesh say what the Armature modifier really does."""

import bpy
import numpy

from .snapshots import edit_mode, in_scene, shown_positions
from .tree import armature_modifiers

SMALLEST_WEIGHT = 1e-4


def with_envelope_weights(source: bpy.types.Object, mesh: bpy.types.Mesh) -> bpy.types.Mesh:
    """Each bone of a loose copy of the rig is moved by one unit, and how far a vertex follows is its weight."""
    modifier = next(iter(armature_modifiers(source)), None)
    if not modifier or (modifier.use_vertex_groups and not modifier.use_bone_envelopes):
        return mesh
    loose_rig = bpy.data.objects.new("Rig", modifier.object.data.copy())
    with in_scene(loose_rig) as rig, in_scene(bpy.data.objects.new("Skin", mesh.copy())) as skin:
        rig.data.pose_position = "POSE"
        with edit_mode(rig):
            for bone in rig.data.edit_bones:
                bone.use_connect, bone.parent, bone.bbone_segments = False, None, 1
        rig.matrix_world, skin.matrix_world = modifier.object.matrix_world, source.matrix_world
        probe = skin.modifiers.new("Armature", "ARMATURE")
        probe.object, probe.use_vertex_groups = rig, modifier.use_vertex_groups
        probe.use_bone_envelopes = modifier.use_bone_envelopes
        rest = shown_positions(skin)
        to_skin = source.matrix_world.inverted_safe() @ rig.matrix_world
        weights = {}
        for bone in rig.pose.bones:
            bone.location.x = 1
            step = (to_skin @ bone.bone.matrix_local).col[0].xyz.length
            weights[bone.name] = numpy.linalg.norm(shown_positions(skin) - rest, axis=1) / step
            bone.location.x = 0
        skin.vertex_groups.clear()
        for name, column in weights.items():
            group = skin.vertex_groups.new(name=name)
            for vertex in numpy.flatnonzero(column > SMALLEST_WEIGHT):
                group.add([int(vertex)], float(column[vertex]), "REPLACE")
        return skin.data


def disown_control_bones(skin: bpy.types.Object, rig: bpy.types.Object) -> None:
    """Blender ignores the weights of a bone that is not marked Deform, and the exporter would not."""
    for group in skin.vertex_groups:
        bone = rig.data.bones.get(group.name)
        if bone and not bone.use_deform:
            group.name = f"unused {group.index}"
