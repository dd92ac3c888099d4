"""Imports the model that the last argument names into a new Blender, in place of its default scene."""

import sys
from pathlib import Path

import bpy

IMPORTERS = {
    ".glb": bpy.ops.import_scene.gltf,
    ".gltf": bpy.ops.import_scene.gltf,
    ".fbx": bpy.ops.import_scene.fbx,
    ".obj": bpy.ops.wm.obj_import,
}

model = sys.argv[-1]
bpy.data.batch_remove(list(bpy.data.objects))
IMPORTERS[Path(model).suffix.lower()](filepath=model)
