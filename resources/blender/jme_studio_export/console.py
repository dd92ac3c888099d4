"""Blender and its glTF exporter tell of some faults only on the console, so that is read during an export."""

import ctypes
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from .report import Report

EXPORTER_WARNING = re.compile(r"\| (?:WARNING|ERROR): (.+)")
CYCLE = re.compile(r"Dependency cycle detected:[\s|]+[A-Z]{2}([^/\n]+)/")

# Either nothing is lost by these, or another warning tells of it.
HARMLESS = re.compile(
    r"Armature must be the parent|More than one shader node tex image|has no primitives|Draco|[Vv]ertex [Cc]olor"
    r"|should not happen|light falloff|Unsupported light source"
)
PLAIN_WORDS = {
    "has no size|Image data is empty": "An image cannot be read, so it is left out. Check it in Blender.",
    "is not valid": "A mesh is damaged, and may come out wrong. In Blender, run Mesh › Clean Up on it.",
    "materials for a single slot": "A material variant gives one slot two materials, so the second is left out.",
}


def flush() -> None:
    sys.stdout.flush()
    sys.stderr.flush()
    # Blender's own lines wait in the buffer of the C library.
    ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush(None)


@contextmanager
def captured_console() -> Iterator[Callable[[], str]]:
    """Gives a function that returns all that has been printed so far."""
    with tempfile.TemporaryFile("a+b", buffering=0) as file:

        def printed() -> str:
            flush()
            file.seek(0)
            return file.read().decode(errors="replace")

        flush()
        originals = {stream: os.dup(stream) for stream in (1, 2)}
        for stream in originals:
            os.dup2(file.fileno(), stream)
        try:
            yield printed
        finally:
            flush()
            for stream, original in originals.items():
                os.dup2(original, stream)
                os.close(original)


def warn_of_console(text: str, report: Report) -> None:
    for name in CYCLE.findall(text):
        report.warn(
            "Constraints, drivers or parents of ",
            name,
            " depend on each other in a circle, so Blender's result varies from run to run. Break the circle.",
        )
    for line in EXPORTER_WARNING.findall(text):
        if not HARMLESS.search(line):
            plain = next((words for pattern, words in PLAIN_WORDS.items() if re.search(pattern, line)), None)
            report.warn(plain or f"Blender's glTF exporter warns: {line.strip()}")
