"""Gives each node the mesh that Blender shows for it at rest, with its modifiers applied."""

from collections.abc import Iterator
from contextlib import contextmanager

import bpy

from ..report import Report
from .shape_keys import needs_rebuilding, resting_weights, with_shape_keys
from .snapshots import snapshot
from .tree import Node
from .weights import with_envelope_weights

MESH_LIKE = ("MESH", "CURVE", "FONT", "SURFACE", "META")
PASSED_ON = ("ARMATURE", "LIGHT", "CAMERA")


@contextmanager
def rigs_at_rest() -> Iterator[None]:
    """Afterwards all rigs are posed, also those that were saved in their rest position."""
    for armature in bpy.data.armatures:
        armature.pose_position = "REST"
    yield
    for armature in bpy.data.armatures:
        armature.pose_position = "POSE"


def is_modified(source: bpy.types.Object) -> bool:
    return any(each.show_viewport and each.type != "ARMATURE" for each in source.modifiers)


def materials_of(source: bpy.types.Object, mesh: bpy.types.Mesh) -> list[bpy.types.Material | None]:
    """A slot that is linked to the object goes over the mesh's material, and geometry nodes may bring more."""
    materials = [each and each.original for each in mesh.materials]
    for index, slot in enumerate(source.material_slots[: len(materials)]):
        if slot.link == "OBJECT":
            materials[index] = slot.material
    return materials


def take_variants(node: Node) -> None:
    data = node.source.data
    for default in getattr(data, "gltf2_variant_default_materials", []):
        if default.material_slot_index < len(node.materials):
            node.materials[default.material_slot_index] = default.default_material
    for entry in getattr(data, "gltf2_variant_mesh_data", []):
        for each in entry.variants if entry.material else []:
            node.variants.setdefault(entry.material_slot_index, {})[each.variant.variant_idx] = entry.material


class MeshMaker:
    """Objects that share their data and have no modifiers share their mesh too."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.meshes: dict[bpy.types.ID, bpy.types.Mesh | None] = {}

    def mesh_of(self, source: bpy.types.Object) -> bpy.types.Mesh | None:
        is_own = is_modified(source) or source.type == "META"
        key = source if is_own else source.data
        if key not in self.meshes:
            if source.type == "MESH" and source.data.shape_keys and (is_own or needs_rebuilding(source.data)):
                self.meshes[key] = with_shape_keys(source, self.report)
            else:
                self.meshes[key] = source.data if source.type == "MESH" and not is_own else snapshot(source)
        mesh = self.meshes[key]
        return mesh if mesh and len(mesh.polygons) else None

    def fill(self, node: Node) -> None:
        source = node.source
        if source.type in PASSED_ON:
            node.data = source.data
        # Only an emitter or an instancer heeds this switch.
        is_instancer = len(source.particle_systems) or source.instance_type in ("VERTS", "FACES")
        if source.type not in MESH_LIKE or (is_instancer and not source.show_instancer_for_render):
            return
        mesh = self.mesh_of(source)
        if not mesh:
            return
        node.data = with_envelope_weights(source, mesh)
        node.materials = materials_of(source, mesh)
        node.resting_weights = resting_weights(source) if mesh.shape_keys else {}
        take_variants(node)
