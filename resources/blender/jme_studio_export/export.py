"""Opens a .blend file and writes what Blender shows of it as GLB. It changes what it has opened."""

import os
from collections.abc import Callable
from pathlib import Path

import bpy

from .console import captured_console, warn_of_console
from .dependencies import panorama_files, used_files
from .glb import Glb
from .light.lamps import replace_lamps
from .light.surroundings import LightConverter
from .losses import warn_of_losses, warn_of_scripted_drivers
from .materials.cache import BakeCache
from .materials.convert import MaterialConverter
from .materials.custom import describe_custom_materials
from .motion.actions import POSE, Clip, find_clips, note_nla_order
from .motion.deformation import make_probes, measure
from .motion.hierarchy import Hierarchy
from .motion.playback import Pose, playing, posed, stop_animation
from .motion.sampling import Take, bone_matrices, sample
from .motion.tracks import make_tracks, write_animations
from .objects.instances import generated_nodes
from .objects.layout import describe_layouts
from .objects.meshes import MeshMaker, rigs_at_rest
from .objects.physics import describe_physics
from .objects.speakers import describe_speakers
from .objects.stand_ins import name_objects, replace_by_stand_ins
from .objects.tree import Node, list_nodes, place_at_rest, reveal
from .report import Report

WARNINGS = "jme_studio_warnings"
UNIT_SCALE = "jme_studio_unit_scale"
OPTIONS = {
    "export_format": "GLB",
    "export_extras": True,
    "export_lights": True,
    "export_cameras": True,
    "export_all_influences": True,
    "export_animations": False,
    "export_current_frame": True,
    "export_all_vertex_colors": False,
}

Scenes = dict[bpy.types.Scene, list[Node]]


def open_file(source: str) -> None:
    # The exporter reads a file's material variants only if their panel is on.
    preferences = bpy.context.preferences.addons["io_scene_gltf2"].preferences
    if not preferences.KHR_materials_variants_ui:
        preferences.KHR_materials_variants_ui = True
    bpy.ops.wm.open_mainfile(filepath=source, use_scripts=False, load_ui=False)
    if bpy.context.object and bpy.context.object.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")
    for scene in bpy.data.scenes:
        scene.pop("jme_studio_export", None)
        units = scene.unit_settings
        if units.system != "NONE" and abs(units.scale_length - 1) > 1e-6:
            scene[UNIT_SCALE] = f"{units.scale_length:.6g}"


def enter(scene: bpy.types.Scene) -> None:
    if bpy.context.scene != scene:
        bpy.context.window.scene = scene


def survey(nodes: list[Node], meshes: MeshMaker, report: Report) -> list[Node]:
    """Finds the place and mesh of each node at rest, and gives the further nodes that modifiers generate."""
    with rigs_at_rest():
        # Revealing a hidden object would add it to the instances of its collection, so those are found first.
        reveal([node.source for node in nodes if not node.is_hidden])
        place_at_rest(nodes)
        generated = generated_nodes(nodes, report)
        if hidden := [node for node in nodes if node.is_hidden]:
            reveal([node.source for node in hidden])
            place_at_rest(nodes)
        for node in nodes:
            meshes.fill(node)
    return generated


def record(clips: list[Clip], saved_pose: Pose, nodes: list[Node], report: Report) -> list[Take]:
    scene, takes = bpy.context.scene, []
    frame, still = scene.frame_current, bone_matrices(nodes)
    if still and all(clip.name != POSE for clip in clips):
        with posed(saved_pose):
            takes.append(sample(Clip(POSE, frame, frame), nodes, still))
    for number, clip in enumerate(clips):
        report.progress(f"Playing {clip.name} ({number + 1} of {len(clips)})")
        with playing(clip):
            takes.append(sample(clip, nodes, still))
    if takes:
        scene.frame_set(frame)
    return takes


def forget_add_on_settings() -> None:
    """From Blender 5.0 they are kept apart from custom properties, and from 5.1 the exporter writes both out."""
    if bpy.app.version < (5, 0):
        return
    data = bpy.data
    bones = [bone for armature in data.armatures for bone in armature.bones]
    bones += [bone for each in data.objects if each.pose for bone in each.pose.bones]
    for owner in (*data.scenes, *data.objects, *data.meshes, *data.materials, *data.lights, *data.cameras, *bones):
        settings = owner.bl_system_properties_get() or {}
        # The exporter reads the material variants from its own settings.
        for name in [each for each in settings.keys() if not each.startswith("gltf2_")]:  # noqa: SIM118
            del settings[name]


def run_exporter(draft: Path) -> Glb:
    known = bpy.ops.export_scene.gltf.get_rna_type().properties
    draft.parent.mkdir(parents=True, exist_ok=True)
    bpy.ops.export_scene.gltf(filepath=str(draft), **{name: value for name, value in OPTIONS.items() if name in known})
    return Glb(draft)


def export_scenes(draft: Path, options: dict, report: Report) -> Glb:
    main = bpy.context.scene
    describe_custom_materials(report)
    describe_physics()
    describe_speakers()
    describe_layouts()
    note_nla_order()
    scenes: Scenes = {}
    for scene in sorted(bpy.data.scenes, key=lambda each: each != main):
        enter(scene)
        scenes[scene] = list_nodes()
    enter(main)
    everything = [node for nodes in scenes.values() for node in nodes]
    explained = warn_of_losses(everything, report)
    clips = find_clips(list(dict.fromkeys(node.source for node in everything)), report)
    saved_pose = stop_animation()

    cache = BakeCache(options["bakeFolder"])
    meshes, materials, takes = MeshMaker(report), MaterialConverter(options, cache, report), []
    light = LightConverter(options, cache, report)
    for scene, nodes in scenes.items():
        enter(scene)
        generated = survey(nodes, meshes, report)
        takes += record(clips, saved_pose, list(nodes), report)
        nodes += generated
        light.convert(nodes, takes)
        replace_lamps(nodes)
    enter(main)
    warn_of_scripted_drivers(everything, report)
    with rigs_at_rest():
        materials.convert(list(scenes.values()))

    light.add_uv_maps()
    probes = make_probes(takes, explained)
    numbered = replace_by_stand_ins(scenes)
    forget_add_on_settings()
    glb = run_exporter(draft)
    tree = Hierarchy(glb, name_objects(glb, numbered))
    materials.finish(glb)
    light.finish(glb, tree.indices)
    tree.place_objects()
    tree.mark_deforming_bones()
    tracks = make_tracks(takes, tree)
    measure(tracks, tree, probes, report)
    write_animations(tracks, glb)
    tree.multiply_instances()
    return glb


def export_file(source: str, target: str, options: dict, progress: Callable[[str], None]) -> dict:
    report = Report(progress)
    # The draft is hidden, so that a studio which watches the folder does not take it for a model.
    draft = Path(target).with_name(f".{Path(target).stem}.draft.glb")
    with captured_console() as printed:
        open_file(source)
        files, panoramas = used_files(), panorama_files()
        for path in files if options.get("warnsOfMissingFiles") else []:
            if not os.path.exists(path):
                report.warn("The file ", os.path.basename(path), ", which it uses, is missing. Find it in Blender.")
        glb = export_scenes(draft, options, report)
        warn_of_console(printed(), report)
    # They travel in the file, so that the studio shows them for the add-on's exports too.
    if report.subjects:
        glb.json["asset"]["extras"] = {WARNINGS: report.warnings()}
    glb.save(draft)
    os.replace(draft, target)
    return {"used": files, "panoramas": panoramas, "warnings": report.warnings(), "awaitsBake": report.awaits_bake}
