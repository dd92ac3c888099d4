"""The exporter gets plain objects in place of the artist's, so that it has nothing to evaluate and nothing to miss."""

import re

import bpy
from mathutils import Matrix

from ..glb import Glb, Json
from .tree import Node
from .weights import disown_control_bones

# Names in Blender are unique and short, so stand-ins are numbered, and get their real names in the GLB.
STAND_IN = re.compile(r"jme_object_(\d{7})(.*)")
HIDDEN = "jme_studio_hidden"
GENERATED = "jme_studio_generated"


def dressed_mesh(node: Node, dressed: dict[tuple, bpy.types.Mesh], taken: set[bpy.types.Mesh]) -> bpy.types.Mesh:
    """Gives the node's mesh with its materials and variants on it. Nodes that agree in those go on sharing a mesh."""
    variants = [(slot, *entry) for slot, by_variant in node.variants.items() for entry in by_variant.items()]
    key = (node.data, *node.materials, *variants)
    if key not in dressed:
        mesh = dressed[key] = node.data.copy() if node.data in taken else node.data
        taken.add(node.data)
        for index, material in enumerate(node.materials):
            mesh.materials[index] = material
        mesh.gltf2_variant_default_materials.clear()
        mesh.gltf2_variant_mesh_data.clear()
        for slot, variant, material in variants:
            entry = mesh.gltf2_variant_mesh_data.add()
            entry.material_slot_index, entry.material = slot, material
            entry.variants.add().variant.variant_idx = variant
    return dressed[key]


def replace_by_stand_ins(scenes: dict[bpy.types.Scene, list[Node]]) -> list[Node]:
    """Gives all the nodes, in the order of their stand-ins' numbers."""
    stand_ins: dict[Node, bpy.types.Object] = {}
    dressed: dict[tuple, bpy.types.Mesh] = {}
    taken: set[bpy.types.Mesh] = set()
    for scene, nodes in scenes.items():
        for members in (scene.collection.children, scene.collection.objects):
            for each in list(members):
                members.unlink(each)
        for node in nodes:
            data = dressed_mesh(node, dressed, taken) if node.has_mesh else node.data
            stand_in = stand_ins[node] = bpy.data.objects.new(f"jme_object_{len(stand_ins):07}", data)
            scene.collection.objects.link(stand_in)
            is_own_geometry = node.copies is not None and node.parent and node.parent.source == node.source
            for key, value in [] if is_own_geometry else node.source.items():
                stand_in[key] = value
    for node, stand_in in stand_ins.items():
        attach(node, stand_in, stand_ins)
    return list(stand_ins)


def attach(node: Node, stand_in: bpy.types.Object, stand_ins: dict[Node, bpy.types.Object]) -> None:
    if node.parent:
        # Unlike a location, rotation and scale, this matrix can hold any transform.
        stand_in.parent, local = stand_ins[node.parent], node.local
        if node.bone:
            stand_in.parent_type, stand_in.parent_bone = "BONE", node.bone
            local = Matrix.Translation((0, -stand_in.parent.data.bones[node.bone].length, 0)) @ local
        stand_in.matrix_parent_inverse = local
    else:
        stand_in.matrix_world = node.local
    if node.rig and node.has_mesh:
        stand_in.modifiers.new("Armature", "ARMATURE").object = stand_ins[node.rig]
        disown_control_bones(stand_in, node.rig.source)


def name_objects(glb: Glb, nodes: list[Node]) -> dict[Node, int]:
    """Gives the stand-ins their real names and notes, and returns where each is in the GLB."""
    indices = {}
    for index, item in enumerate(glb.json.get("nodes", [])):
        match = STAND_IN.fullmatch(item.get("name", ""))
        if not match:
            continue
        node = nodes[int(match[1])]
        item["name"] = node.name + match[2]
        if not match[2]:
            indices[node] = index
        for note, applies in ((HIDDEN, node.is_hidden), (GENERATED, node.copies is not None)):
            if applies:
                item.setdefault("extras", {})[note] = True
        if "mesh" in item:
            name_mesh(glb.json["meshes"][item["mesh"]], item, node)
    for skin in glb.json.get("skins", []):
        skin["name"] = STAND_IN.sub(lambda match: nodes[int(match[1])].name, skin.get("name", ""))
    return indices


def name_mesh(mesh: Json, item: Json, node: Node) -> None:
    mesh["name"] = node.source.data.name if node.source.data and node.copies is None else node.name
    if "weights" in mesh:
        mesh["weights"] = [node.resting_weights.get(name, 0) for name in mesh["extras"]["targetNames"]]
        item.pop("weights", None)
