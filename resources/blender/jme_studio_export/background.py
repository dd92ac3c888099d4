"""Exporting rebuilds meshes and rearranges actions, so a second Blender does it to a copy of the open file."""

import json
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import bpy

SERVER = str(Path(__file__).with_name("server.py"))
REPLY_MARK = "@jme-studio "

# One at a time, so that an earlier save cannot finish after a later one.
queue = ThreadPoolExecutor(max_workers=1)
status: list[str] = []
is_saving_copy = False


def export_copy(folder: str) -> Future:
    global is_saving_copy
    copy = Path(tempfile.mkdtemp(prefix="jme-studio-"), "copy.blend")
    is_saving_copy = True
    try:
        bpy.ops.wm.save_as_mainfile(filepath=str(copy), copy=True, compress=False)
    finally:
        is_saving_copy = False
    target = Path(bpy.path.abspath(folder), Path(bpy.data.filepath).stem + ".glb")
    # As a Python module, Blender has no executable of its own.
    program = bpy.app.binary_path
    command = [program, "--background", "--factory-startup", "-Y", "--python"] if program else [sys.executable]
    status[:] = [f"Exporting {target.name}…"]
    return queue.submit(convert, [*command, SERVER], copy, target)


def convert(command: list[str], copy: Path, target: Path) -> None:
    request = json.dumps({"task": "export", "options": {}, "source": str(copy), "target": str(target)})
    try:
        run = subprocess.run(command, input=request + "\n", capture_output=True, encoding="utf-8", errors="replace")
        replies = [line.split(REPLY_MARK, 1)[1] for line in run.stdout.splitlines() if REPLY_MARK in line]
        reply = json.loads(replies[1]) if len(replies) > 1 else {"error": "Blender stopped unexpectedly."}
    except OSError as error:
        reply = {"error": str(error)}
    finally:
        shutil.rmtree(copy.parent, ignore_errors=True)
    status[:] = [f"Failed: {reply['error']}"] if "error" in reply else [f"Exported {target.name}", *reply["warnings"]]
