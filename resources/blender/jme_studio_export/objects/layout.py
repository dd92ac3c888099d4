"""Notes what splitting a file needs and glTF drops: collections, and where their instances really stand."""

import json

import bpy
from mathutils import Vector

PROPERTY = "jme_studio_layout"


def y_up(point: Vector) -> list[float]:
    return [point.x, point.z, -point.y]


def describe_collection(collection: bpy.types.Collection) -> dict:
    origin = {"origin": y_up(collection.instance_offset)} if collection.instance_offset.length else {}
    return {"name": collection.name, "objects": [each.name for each in collection.all_objects], **origin}


def describe_layouts() -> None:
    for scene in bpy.data.scenes:
        instances = [each for each in scene.objects if each.instance_type == "COLLECTION" and not each.parent]
        layout = {
            "collections": [describe_collection(each) for each in scene.collection.children],
            "origins": {each.name: y_up(each.location) for each in instances},
        }
        scene[PROPERTY] = json.dumps(layout)
