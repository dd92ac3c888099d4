"""Builds expressions as the nodes of a new material."""

import bpy

from .expressions import Expression, Value, converted
from .node_settings import set_details, set_fields


def socket_named(sockets: bpy.types.bpy_prop_collection, identifier: str) -> bpy.types.NodeSocket:
    return next(each for each in sockets if each.identifier == identifier)


class Builder:
    def __init__(self, name: str) -> None:
        self.material = bpy.data.materials.new(name)
        if not self.material.node_tree:
            self.material.use_nodes = True
        self.tree = self.material.node_tree
        self.tree.nodes.clear()
        self.output = self.tree.nodes.new("ShaderNodeOutputMaterial")
        self.nodes: dict[str, bpy.types.ShaderNode] = {}

    def node_for(self, expression: Expression) -> bpy.types.ShaderNode:
        if expression.node_key not in self.nodes:
            node = self.nodes[expression.node_key] = self.tree.nodes.new(f"ShaderNode{expression.kind}")
            set_fields(node, expression.properties)
            set_details(node, expression.details)
            for identifier, value in expression.inputs.items():
                self.connect(value, socket_named(node.inputs, identifier))
        return self.nodes[expression.node_key]

    def connect(self, value: Value, socket: bpy.types.NodeSocket) -> None:
        if isinstance(value, Expression):
            self.tree.links.new(socket_named(self.node_for(value).outputs, value.output), socket)
        elif socket.type in ("BOOLEAN", "INT"):
            socket.default_value = type(socket.default_value)(value)
        elif socket.type == "VECTOR":
            socket.default_value = converted(value, "VECTOR")[: len(socket.default_value)]  # type: ignore[index]
        else:
            socket.default_value = converted(value, socket.type)

    def show(self, shader: Expression) -> bpy.types.Material:
        self.connect(shader, self.output.inputs["Surface"])
        return self.material
