"""Exports .blend files on request, in a Blender or in a Python that has bpy.

A request is a line of JSON on standard input, and a reply is one after a mark on standard output, where Blender logs
too. The first reply comes unasked and gives the version. Replies with `progress` come before a request's last one.
"""

import json
import os
import sys
import traceback
from pathlib import Path

import bpy

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from jme_studio_export.background import REPLY_MARK  # noqa: E402
from jme_studio_export.dependencies import relative_files  # noqa: E402
from jme_studio_export.export import export_file  # noqa: E402

TASKS = {"export": export_file, "relative_files": relative_files}
# Standard output itself is captured during an export.
REPLIES = os.fdopen(os.dup(1), "w")


def reply(message: dict) -> None:
    REPLIES.write(f"\n{REPLY_MARK}{json.dumps(message)}\n")
    REPLIES.flush()


reply({"version": list(bpy.app.version)})
for line in sys.stdin.buffer:
    try:
        request = json.loads(line)
        task = TASKS[request["task"]]
        reply(task(request["source"], request["target"], request["options"], lambda text: reply({"progress": text})))
    except Exception as error:
        traceback.print_exc()
        # Blender wraps an operator's traceback, of which the last real line is the cause.
        lines = [each for each in str(error).splitlines() if each.strip() and not each.startswith("Location:")]
        reply({"error": lines[-1].strip() if lines else type(error).__name__})
