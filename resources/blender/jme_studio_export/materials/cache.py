"""Keeps the results of bakes in a folder, each named by a hash of all that it depends on."""

import os
import time
from functools import cache
from pathlib import Path

import bpy

from ..dependencies import files_of
from .expressions import digest

# An undone change finds its bake again within this time.
KEPT_UNUSED_SECONDS = 24 * 3600


@cache
def baker_version() -> str:
    package = Path(__file__).parents[1]
    sources = sorted(each for folder in ("materials", "light") for each in package.glob(f"{folder}/*.py"))
    return digest(bpy.app.version, *(each.read_bytes() for each in sources))


class BakeCache:
    def __init__(self, folder: str) -> None:
        self.folder = Path(folder)
        self.images: dict[bpy.types.Image, str] = {}

    def path(self, key: str, suffix: str) -> Path:
        path = self.folder / (digest(baker_version(), key) + suffix)
        if path.exists():
            os.utime(path)
        return path

    def write(self, path: Path, content: bytes) -> None:
        """A bake that is cancelled leaves no part of a file."""
        self.folder.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{os.getpid()}.draft")
        draft.write_bytes(content)
        os.replace(draft, path)

    def image_digest(self, image: bpy.types.Image) -> str:
        if image not in self.images:
            files = [Path(each).read_bytes() for each in files_of(image) if os.path.isfile(each)]
            generated = (
                image.generated_type,
                tuple(image.generated_color),
                image.generated_width,
                image.generated_height,
            )
            how_read = (image.source, image.colorspace_settings.name, image.alpha_mode, generated)
            self.images[image] = digest(how_read, *files, *(each.packed_file.data for each in image.packed_files))
        return self.images[image]

    def prune(self) -> None:
        for path in self.folder.iterdir() if self.folder.is_dir() else []:
            if time.time() - path.stat().st_mtime > KEPT_UNUSED_SECONDS:
                path.unlink(missing_ok=True)
