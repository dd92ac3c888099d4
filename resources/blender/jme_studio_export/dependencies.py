"""Lists the files that a .blend file uses."""

import os
from collections.abc import Callable

import bpy

from .materials.node_settings import trees_in


def absolute(path: str, library: bpy.types.Library | None = None) -> str:
    """Blender takes `..` by the letter, while the system would first follow a link, like macOS's temporary folder."""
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


def library_files(is_wanted: Callable[[bpy.types.ID], bool]) -> list[str]:
    """Leaves out what is packed into the file, and what comes with Blender, such as Shade Auto Smooth's nodes."""
    own_assets = os.path.join(os.path.realpath(bpy.utils.system_resource("DATAFILES")), "assets", "")
    unpacked = [each for each in bpy.data.libraries if not each.packed_file and not getattr(each, "is_archive", False)]
    paths = [absolute(library.filepath) for library in unpacked if library.users_id and is_wanted(library)]
    return [path for path in paths if not os.path.realpath(path).startswith(own_assets)]


def used_files(is_wanted: Callable[[bpy.types.ID], bool] = lambda _: True) -> list[str]:
    images = [path for image in bpy.data.images if image.users and is_wanted(image) for path in files_of(image)]
    sounds = [speaker.sound for speaker in bpy.data.speakers if speaker.sound and speaker.users]
    fonts = [font for font in bpy.data.fonts if font.users and font.filepath != "<builtin>"]
    unpacked = [each for each in (*sounds, *fonts) if not each.packed_file and is_wanted(each)]
    return sorted({*library_files(is_wanted), *images, *(absolute(each.filepath, each.library) for each in unpacked)})


def is_relative(block: bpy.types.ID) -> bool:
    return all(each.filepath.startswith("//") for each in (block, block.library) if each)


def relative_files(source: str, _target: str, _options: dict, _progress: Callable[[str], None]) -> dict:
    """Gives the files that have to move along with a .blend file."""
    bpy.ops.wm.open_mainfile(filepath=source, use_scripts=False, load_ui=False)
    return {"used": used_files(is_relative), "warnings": []}


def panorama_files() -> list[str]:
    """Gives the images that worlds use and nothing else does. Those are environments to the studio, and no textures."""
    trees = [tree for world in bpy.data.worlds for tree in trees_in(world.node_tree)]
    images = [image for tree in trees for node in tree.nodes if (image := getattr(node, "image", None))]
    users = bpy.data.user_map(subset=set(images)) if images else {}
    others = {image for image, own in users.items() if any(isinstance(each, bpy.types.Material) for each in own)}
    return [path for image in images if image not in others for path in files_of(image)]
