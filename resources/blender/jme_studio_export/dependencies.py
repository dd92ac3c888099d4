"""Lists the files that a .blend file uses."""

import os

import bpy


def absolute(path: str, library: bpy.types.Library | None = None) -> str:
    return os.path.normpath(bpy.path.abspath(path, library=library))


def files_of(image: bpy.types.Image) -> list[str]:
    """A packed or generated image has none, and a UDIM image has one for each tile."""
    if image.source in ("GENERATED", "VIEWER") or len(image.packed_files) or not image.filepath:
        return []
    path = absolute(image.filepath, image.library)
    if image.source != "TILED":
        return [path]
    places = {tile.number: divmod(tile.number - 1001, 10) for tile in image.tiles}
    return [
        path.replace("<UDIM>", str(number)).replace("<UVTILE>", f"u{column + 1}_v{row + 1}")
        for number, (row, column) in places.items()
    ]


def used_files() -> list[str]:
    libraries = [absolute(library.filepath) for library in bpy.data.libraries if not library.packed_file]
    images = [path for image in bpy.data.images if image.users for path in files_of(image)]
    sounds = [speaker.sound for speaker in bpy.data.speakers if speaker.sound and speaker.users]
    fonts = [font for font in bpy.data.fonts if font.users and font.filepath != "<builtin>"]
    others = [absolute(each.filepath, each.library) for each in (*sounds, *fonts) if not each.packed_file]
    return sorted({*libraries, *images, *others})
