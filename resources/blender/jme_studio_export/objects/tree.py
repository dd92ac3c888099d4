"""Lists what a scene holds, with the contents of instanced collections, and says what of it is hidden."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import bpy
from mathutils import Matrix

DEEPEST_INSTANCES = 16


@dataclass(eq=False)
class Node:
    """One object of the exported file. An object that is instanced several times has a node for each time."""

    source: bpy.types.Object
    name: str
    is_hidden: bool
    # The node that instances the collection in which the source is.
    instancer: "Node | None" = None
    parent: "Node | None" = None
    bone: str = ""
    # The armature that deforms it.
    rig: "Node | None" = None
    # A mesh, an armature, a lamp, a camera or None.
    data: bpy.types.ID = None
    materials: list[bpy.types.Material | None] = field(default_factory=list)
    # For each slot, the material that it has in each variant.
    variants: dict[int, dict[int, bpy.types.Material]] = field(default_factory=dict)
    # Both matrices are those at rest.
    local: Matrix = field(default_factory=Matrix)
    world: Matrix = field(default_factory=Matrix)
    resting_weights: dict[str, float] = field(default_factory=dict)
    # A node of generated instances stands for one at each of these places below its parent.
    copies: list[Matrix] | None = None

    @property
    def has_mesh(self) -> bool:
        return isinstance(self.data, bpy.types.Mesh)


Members = dict[bpy.types.Object, bool]


def instanced_collection(source: bpy.types.Object) -> bpy.types.Collection | None:
    return source.instance_collection if source.instance_type == "COLLECTION" else None


def armature_modifiers(source: bpy.types.Object) -> list[bpy.types.ArmatureModifier]:
    return [each for each in source.modifiers if each.type == "ARMATURE" and each.object and each.show_viewport]


def rig_of(source: bpy.types.Object) -> bpy.types.Object | None:
    if source.type != "MESH":
        return None
    by_parenting = source.parent if source.parent_type == "ARMATURE" else None
    return next((each.object for each in armature_modifiers(source)), by_parenting)


def layer_members(layer: bpy.types.LayerCollection, is_hidden: bool = False) -> Iterator[tuple[bpy.types.Object, bool]]:
    is_hidden = is_hidden or layer.collection.hide_render
    if not layer.exclude:
        yield from ((each, is_hidden or layer.indirect_only) for each in layer.collection.objects)
    for child in layer.children:
        yield from layer_members(child, is_hidden)


def collection_members(collection: bpy.types.Collection, is_hidden: bool) -> Iterator[tuple[bpy.types.Object, bool]]:
    is_hidden = is_hidden or collection.hide_render
    yield from ((each, is_hidden) for each in collection.objects)
    for child in collection.children:
        yield from collection_members(child, is_hidden)


def boolean_cutters() -> set[bpy.types.Object]:
    """An operand that is drawn solid, like a peg that cuts its own hole, is no cutter."""
    booleans = [each for owner in bpy.data.objects for each in owner.modifiers if each.type == "BOOLEAN"]
    operands = {each.object for each in booleans if each.operand_type == "OBJECT" and each.object}
    for each in booleans:
        operands.update(each.collection.all_objects if each.operand_type == "COLLECTION" and each.collection else [])
    in_layer = set(bpy.context.view_layer.objects)
    is_out_of_sight = {each: each.hide_viewport or (each in in_layer and not each.visible_get()) for each in operands}
    return {each for each in operands if each.display_type in ("WIRE", "BOUNDS") or is_out_of_sight[each]}


def is_pattern(source: bpy.types.Object) -> bool:
    """An object below one that instances on its vertices or faces is drawn only as those instances."""
    return bool(source.parent) and (source.parent.instance_type in ("VERTS", "FACES") or is_pattern(source.parent))


class TreeBuilder:
    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.cutters = boolean_cutters()
        rigs = [each for each in bpy.data.objects if each.pose]
        self.widgets = {bone.custom_shape for rig in rigs for bone in rig.pose.bones if bone.custom_shape}

    def members_of(self, found: Iterator[tuple[bpy.types.Object, bool]]) -> Members:
        """Gives each object whether it is hidden. It shows if any of its collections does."""
        members: Members = {}
        for source, is_hidden in found:
            # A lamp is unseen by the camera as a rule, and shines all the same.
            is_unseen = not source.visible_camera and source.type != "LIGHT"
            hides_itself = source.hide_render or is_unseen or source in self.cutters
            members[source] = members.get(source, True) and (is_hidden or hides_itself or is_pattern(source))
        # The parts of a machine often serve as their own bones' shapes, and those stay.
        for widget in self.widgets & members.keys():
            if members[widget] or widget.name.startswith("WGT") or not len(getattr(widget.data, "polygons", [0])):
                del members[widget]
        return members | {rig: True for each in members if (rig := rig_of(each)) and rig not in members}

    def add_level(self, members: Members, instancer: Node | None, depth: int) -> None:
        level = {source: Node(source, source.name, is_hidden, instancer) for source, is_hidden in members.items()}
        children: dict[bpy.types.Object | None, list[Node]] = {}
        for source, node in level.items():
            node.rig = level.get(rig_of(source))
            node.parent = level.get(source.parent, instancer)
            if source.parent in level and source.parent_type == "BONE" and source.parent.pose:
                node.bone = source.parent_bone if source.parent_bone in source.parent.pose.bones else ""
            children.setdefault(source.parent if source.parent in level else None, []).append(node)

        def add(node: Node) -> None:
            self.nodes.append(node)
            collection = instanced_collection(node.source)
            if collection and depth < DEEPEST_INSTANCES:
                self.add_level(self.members_of(collection_members(collection, node.is_hidden)), node, depth + 1)
            for child in sorted(children.get(node.source, []), key=lambda each: each.name.lower()):
                add(child)

        for node in children.get(None, []):
            add(node)


def list_nodes() -> list[Node]:
    """Gives the nodes of the current scene, parents first. Excluded collections and rig widgets have none."""
    builder = TreeBuilder()
    builder.add_level(builder.members_of(layer_members(bpy.context.view_layer.layer_collection)), None, 0)
    return builder.nodes


def placed(source: bpy.types.Object, graph: bpy.types.Depsgraph) -> Matrix:
    """Gives where the object's node is now. That of an instancer includes its collection's offset."""
    collection = instanced_collection(source)
    world = source.evaluated_get(graph).matrix_world
    return world @ Matrix.Translation(-collection.instance_offset) if collection else world.copy()


def local_matrix(node: Node, graph: bpy.types.Depsgraph) -> Matrix:
    if node.parent is None or node.parent is node.instancer:
        return placed(node.source, graph)
    above = placed(node.parent.source, graph)
    if node.bone:
        above @= node.parent.source.evaluated_get(graph).pose.bones[node.bone].matrix
    own = node.source.evaluated_get(graph)
    # Below a parent that is scaled to nothing, the object's place in the world says nothing of its own.
    return above.inverted() @ placed(own.original, graph) if above.determinant() else plain_local(own)


def plain_local(source: bpy.types.Object) -> Matrix:
    return source.matrix_parent_inverse @ source.matrix_basis


def place_at_rest(nodes: list[Node]) -> None:
    graph = bpy.context.evaluated_depsgraph_get()
    for node in nodes:
        node.local = local_matrix(node, graph)
        node.world = (node.instancer.world if node.instancer else Matrix()) @ placed(node.source, graph)


def reveal(sources: list[bpy.types.Object]) -> None:
    """Blender evaluates only what the viewport could show."""
    top = bpy.context.scene.collection.objects
    present = set(top)
    for source in dict.fromkeys(sources):
        if source.hide_viewport:
            source.hide_viewport = False
        if source not in present:
            top.link(source)
