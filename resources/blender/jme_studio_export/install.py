"""Installs and enables this add-on, from the archive that a line of JSON on standard input holds."""

import base64
import json
import sys
import tempfile
from pathlib import Path

import bpy

# As a Python module, Blender starts without the user's preferences, and saving would then reset them.
bpy.ops.wm.read_userpref()
with tempfile.TemporaryDirectory() as folder:
    archive = Path(folder, "add-on.zip")
    archive.write_bytes(base64.b64decode(json.loads(sys.stdin.buffer.readline())["base64"]))
    bpy.ops.preferences.addon_install(filepath=str(archive), overwrite=True)
bpy.ops.preferences.addon_enable(module=Path(__file__).parent.name)
bpy.ops.wm.save_userpref()
print(f"\n@jme-studio {json.dumps({'version': bpy.app.version_string})}", flush=True)
