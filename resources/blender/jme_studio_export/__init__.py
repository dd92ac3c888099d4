"""A Blender add-on that exports to the folder which jME Asset Studio watches, by a button or on every save."""

import bpy
from bpy.app.handlers import persistent

from . import background

bl_info = {
    "name": "jME Asset Studio",
    "description": "Exports to the folder that jME Asset Studio watches",
    "version": (1, 1, 0),
    "blender": (3, 4, 0),
    "location": "Properties > Output > jME Asset Studio",
    "category": "Import-Export",
}
# From Blender 4.5, a path may start with // only if its property says so.
PATH_OPTIONS = {"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set()


def export(folder: str) -> None:
    """Blender draws a panel again only when it is asked to, so that is done until the export has ended."""
    job = background.export_copy(folder)

    def redraw() -> float | None:
        for area in (each for window in bpy.context.window_manager.windows for each in window.screen.areas):
            if area.type == "PROPERTIES":
                area.tag_redraw()
        return None if job.done() else 0.5

    bpy.app.timers.register(redraw)


class Settings(bpy.types.PropertyGroup):
    folder: bpy.props.StringProperty(name="Export folder", subtype="DIR_PATH", options=PATH_OPTIONS)  # type: ignore[valid-type]
    on_save: bpy.props.BoolProperty(name="Export on save")  # type: ignore[valid-type]


class ExportOperator(bpy.types.Operator):
    """Export this file, as it is now, to the export folder"""

    bl_idname = "export_scene.jme_studio"
    bl_label = "Export to the studio"

    def execute(self, context: bpy.types.Context) -> set[str]:
        folder = context.scene.jme_studio_export.folder
        if not folder or not bpy.data.filepath:
            self.report({"ERROR"}, "Save the file and choose an export folder first")
            return {"CANCELLED"}
        export(folder)
        return {"FINISHED"}


class CancelOperator(bpy.types.Operator):
    """Stop the export that is running"""

    bl_idname = "export_scene.jme_studio_cancel"
    bl_label = "Cancel"

    def execute(self, context: bpy.types.Context) -> set[str]:
        background.cancel()
        return {"FINISHED"}


class ExportPanel(bpy.types.Panel):
    bl_idname = "RENDER_PT_jme_studio"
    bl_label = "jME Asset Studio"
    bl_space_type = "PROPERTIES"
    bl_region_type = "WINDOW"
    bl_context = "output"

    def draw(self, context: bpy.types.Context) -> None:
        self.layout.prop(context.scene.jme_studio_export, "folder")
        self.layout.prop(context.scene.jme_studio_export, "on_save")
        self.layout.operator(ExportOperator.bl_idname)
        for line in background.status:
            self.layout.label(text=line)
        if background.running:
            self.layout.operator(CancelOperator.bl_idname)


@persistent
def export_after_save(*_: object) -> None:
    settings = bpy.context.scene.jme_studio_export
    if settings.on_save and settings.folder and not background.is_saving_copy:
        export(settings.folder)


CLASSES = (Settings, ExportOperator, CancelOperator, ExportPanel)


def register() -> None:
    for each in CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.jme_studio_export = bpy.props.PointerProperty(type=Settings)
    bpy.app.handlers.save_post.append(export_after_save)


def unregister() -> None:
    bpy.app.handlers.save_post.remove(export_after_save)
    del bpy.types.Scene.jme_studio_export
    for each in reversed(CLASSES):
        bpy.utils.unregister_class(each)
