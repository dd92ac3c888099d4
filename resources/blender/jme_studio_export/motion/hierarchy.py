"""The tree of nodes in the GLB, and how it relates to Blender's objects and bones."""

import copy

import numpy

from ..glb import Glb, Json
from ..objects.tree import Node
from .matrices import Y_UP, Parts, decompose, matrix_of, parts_of, shear_of

# Less shear than this moves no vertex by a noticeable amount.
NO_SHEAR = 2e-3


class Hierarchy:
    def __init__(self, glb: Glb, indices: dict[Node, int]) -> None:
        self.glb, self.indices = glb, indices
        self.items: list[Json] = glb.json.get("nodes", [])
        self.parents = {child: index for index, item in enumerate(self.items) for child in item.get("children", [])}
        self.joints = {node: self.joints_below(index) for node, index in indices.items() if node.source.pose}

    def mark_deforming_bones(self) -> None:
        for node, joints in self.joints.items():
            for bone in (each for each in node.source.data.bones if each.use_deform):
                self.items[joints[bone.name]].setdefault("extras", {})["jme_studio_deforms"] = True

    def joints_below(self, top: int) -> dict[str, int]:
        objects, open_nodes = set(self.indices.values()), [top]
        joints: dict[str, int] = {}
        while open_nodes:
            children = [each for each in self.items[open_nodes.pop()].get("children", []) if each not in objects]
            joints |= {self.items[each]["name"]: each for each in children}
            open_nodes += children
        return joints

    def own_axes(self, node: Node | None) -> numpy.ndarray:
        """An object's own axes are turned to Y up like the world's. Those of bones, lamps and cameras are not."""
        item = self.items[self.indices[node]] if node else {}
        return numpy.eye(4) if "camera" in item or "KHR_lights_punctual" in item.get("extensions", {}) else Y_UP.T

    def in_gltf_axes(self, node: Node, local: numpy.ndarray) -> numpy.ndarray:
        above = numpy.eye(4) if node.bone else self.own_axes(node.parent)
        return above.T @ local @ self.own_axes(node)

    def set_parts(self, index: int, parts: Parts) -> None:
        self.items[index].pop("matrix", None)
        self.items[index] |= {name: values[0].tolist() for name, values in parts._asdict().items()}

    def set_matrix(self, index: int, matrix: numpy.ndarray) -> None:
        for name in Parts._fields:
            self.items[index].pop(name, None)
        self.items[index]["matrix"] = matrix.T.ravel().tolist()

    def place(self, index: int, matrix: numpy.ndarray) -> None:
        item = self.items[index]
        if shear_of(matrix) > NO_SHEAR:
            self.set_matrix(index, matrix)
        elif not numpy.allclose(matrix_of(item), matrix, atol=1e-5):
            self.set_parts(index, decompose(matrix[None], parts_of({})))

    def place_objects(self) -> None:
        """The exporter drops shear, and what is below a parent of no size."""
        for node, index in self.indices.items():
            if "skin" not in self.items[index] and node.copies is None:
                self.place(index, self.in_gltf_axes(node, numpy.array(node.local)))

    def insert_above(self, index: int, name: str) -> int:
        inserted = self.glb.add("nodes", {"name": name, "children": [index], "extras": {"jme_studio_generated": True}})
        siblings = self.items[self.parents[index]]["children"]
        siblings[siblings.index(index)] = inserted
        self.parents[inserted], self.parents[index] = self.parents[index], inserted
        return inserted

    def multiply_instances(self) -> None:
        """The exporter was given one stand-in for each mesh that is instanced, which is far quicker."""
        for node, index in self.indices.items():
            if node.copies:
                copies = [self.duplicate(index) for _ in node.copies[1:]]
                self.items[self.parents[index]]["children"] += copies
                for placed, matrix in zip(
                    [index, *copies], self.in_gltf_axes(node, numpy.array(node.copies)), strict=True
                ):
                    self.set_matrix(placed, matrix)

    def duplicate(self, index: int) -> int:
        item = copy.copy(self.items[index])
        if "children" in item:
            item["children"] = [self.duplicate(child) for child in item["children"]]
        return self.glb.add("nodes", item)
