"""Exporting rebuilds meshes and rearranges actions, so a second Blender does it to a copy of the open file."""

import hashlib
import json
import os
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
running: set[subprocess.Popen] = set()
is_saving_copy = False


def settings_for(target: Path) -> dict:
    """Reads the studio's import settings for the exported file. The studio itself tells of a file that is damaged."""
    project = next((each for folder in target.parents if (each := folder / "jme-studio.json").is_file()), None)
    settings: dict = {}
    for file, key in ((project, "defaults"), (target.with_name(f"{target.name}.import.json"), "settings")):
        try:
            settings.update(json.loads(file.read_bytes()).get(key, {}) if file else {})
        except (OSError, ValueError, AttributeError, TypeError):
            continue
    return settings


def options_for(target: Path) -> dict:
    name = hashlib.sha256(str(target).encode()).hexdigest()[:16]
    settings = settings_for(target)
    size, quality = settings.get("bakeSize"), settings.get("lightQuality")
    return {
        **{key: settings[key] for key in ("world", "bakeLight", "lod", "physics") if key in settings},
        "lightQuality": quality if quality in ("draft", "best") else "balanced",
        "bakeFolder": str(Path(bpy.utils.user_resource("DATAFILES", path="jme_studio_bakes"), name)),
        "bakeSize": size if isinstance(size, int) and 4 <= size <= 16384 else "auto",
        "warnsOfMissingFiles": True,
    }


def export_copy(folder: str) -> Future:
    global is_saving_copy
    copy = Path(tempfile.mkdtemp(prefix="jme-studio-"), "copy.blend")
    is_saving_copy = True
    try:
        bpy.ops.wm.save_as_mainfile(filepath=str(copy), copy=True, compress=False)
    finally:
        is_saving_copy = False
    target = Path(os.path.normpath(bpy.path.abspath(folder)), Path(bpy.data.filepath).stem + ".glb")
    # As a Python module, Blender has no executable of its own.
    program = bpy.app.binary_path
    command = [program, "--background", "--factory-startup", "-Y", "--python"] if program else [sys.executable]
    status[:] = [f"Exporting {target.name}…"]
    request = {"task": "export", "options": options_for(target), "source": str(copy), "target": str(target)}
    return queue.submit(convert, [*command, SERVER], request)


def cancel() -> None:
    """The bakes that were finished are kept for the next export."""
    for process in list(running):
        running.discard(process)
        process.kill()


def ask(command: list[str], request: dict) -> dict:
    pipe = subprocess.PIPE
    process = subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, encoding="utf-8", errors="replace"
    )
    with process:
        assert process.stdin and process.stdout
        running.add(process)
        process.stdin.write(json.dumps(request) + "\n")
        process.stdin.close()
        result = None
        for reply in (json.loads(line.split(REPLY_MARK, 1)[1]) for line in process.stdout if REPLY_MARK in line):
            if "progress" in reply:
                status[:] = [f"{reply['progress']}…"]
            elif "version" not in reply:
                result = reply
    was_cancelled = process not in running
    running.discard(process)
    return result or {"error": "It was cancelled." if was_cancelled else "Blender stopped unexpectedly."}


def convert(command: list[str], request: dict) -> None:
    try:
        reply = ask(command, request)
    except OSError as error:
        reply = {"error": str(error)}
    finally:
        shutil.rmtree(Path(request["source"]).parent, ignore_errors=True)
    name = Path(request["target"]).name
    status[:] = [f"Not exported: {reply['error']}"] if "error" in reply else [f"Exported {name}", *reply["warnings"]]
