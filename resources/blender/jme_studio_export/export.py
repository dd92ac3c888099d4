"""Opens a .blend file and writes it as GLB, with what glTF would otherwise drop. It changes what it has opened."""

import os
from pathlib import Path

import bpy

from .actions import prepare_actions
from .custom_materials import describe_custom_materials
from .layout import describe_layouts
from .physics import describe_physics
from .shape_keys import apply_modifiers_under_shape_keys
from .speakers import describe_speakers

OPTIONS = {
    "export_format": "GLB",
    "export_apply": True,
    "export_extras": True,
    "export_lights": True,
    "export_cameras": True,
    "export_all_influences": True,
    "export_frame_range": False,
}


def absolute(path: str, library: bpy.types.Library | None = None) -> str:
    return os.path.normpath(bpy.path.abspath(path, library=library))


def dependencies() -> list[str]:
    libraries = [absolute(library.filepath) for library in bpy.data.libraries if not library.packed_file]
    used = [image for image in bpy.data.images if image.source == "FILE" and image.users and image.filepath]
    sounds = [speaker.sound for speaker in bpy.data.speakers if speaker.sound and speaker.users]
    files = [absolute(each.filepath, each.library) for each in (*used, *sounds) if not each.packed_file]
    return sorted({*libraries, *files})


def losses() -> list[str]:
    kinds = {
        "Area lights": lambda each: each.type == "LIGHT" and each.data.type == "AREA",
        "Particle systems": lambda each: len(each.particle_systems),
    }
    found = {kind: [f'"{each.name}"' for each in bpy.data.objects if has(each)] for kind, has in kinds.items()}
    shown = {
        kind: ", ".join(names[:3]) + (f" and {len(names) - 3} more" if names[3:] else "")
        for kind, names in found.items()
    }
    return [f"{kind} are not converted: {names}." for kind, names in shown.items() if names]


def export_file(source: str, target: str, options: dict) -> dict:
    bpy.ops.wm.open_mainfile(filepath=source, use_scripts=False, load_ui=False)
    if bpy.context.object and bpy.context.object.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")
    for scene in bpy.data.scenes:
        scene.pop("jme_studio_export", None)
    files = dependencies()
    warnings = [*losses(), *apply_modifiers_under_shape_keys(), *describe_custom_materials()]
    describe_physics()
    describe_speakers()
    describe_layouts()
    prepare_actions()

    known = bpy.ops.export_scene.gltf.get_rna_type().properties
    # Hidden, so that a studio which watches the folder does not take it for a model.
    draft = Path(target).with_name(f".{Path(target).stem}.draft.glb")
    draft.parent.mkdir(parents=True, exist_ok=True)
    bpy.ops.export_scene.gltf(filepath=str(draft), **{name: value for name, value in OPTIONS.items() if name in known})
    os.replace(draft, target)
    return {"used": files, "warnings": warnings}
