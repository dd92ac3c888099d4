"""A glTF shape key is a plain offset from the mesh. Blender is asked what offset each of its own keys gives."""

import bpy
import numpy

from ..arrays import positions_of
from ..report import Report
from .snapshots import evaluated, in_scene, shown_positions, snapshot, twin_of

# A key that pulls merged vertices apart or together may leave them as they are at a smaller value.
TRIED_VALUES = (1, 1 / 16, 1 / 1024)


def usable_keys(keys: bpy.types.Key) -> list[bpy.types.ShapeKey]:
    return [each for each in keys.key_blocks[1:] if not each.mute]


def needs_rebuilding(mesh: bpy.types.Mesh) -> bool:
    basis, *others = mesh.shape_keys.key_blocks
    is_special = any(each.mute or each.vertex_group or each.relative_key != basis for each in others)
    return is_special or not mesh.shape_keys.use_relative


def shapes_of(twin: bpy.types.Object) -> dict[str, numpy.ndarray]:
    """Gives the vertices with each key alone turned on, and leaves all keys off."""
    keys = twin.data.shape_keys
    for key in keys.key_blocks:
        key.slider_min, key.slider_max, key.value = 0, 1, 0
        if not keys.use_relative:
            key.relative_key, key.vertex_group = keys.key_blocks[0], ""
    keys.use_relative = True
    rest, shapes = shown_positions(twin), {}
    for key in usable_keys(keys):
        for value in TRIED_VALUES:
            key.value = value
            shape = shapes[key.name] = shown_positions(twin)
            if len(shape) == len(rest):
                shapes[key.name] = rest + (shape - rest) / value
                break
        key.value = 0
    return shapes


def with_shape_keys(source: bpy.types.Object, report: Report) -> bpy.types.Mesh | None:
    """Gives the modified mesh, with keys that include their masks and what the modifiers make of them."""
    with twin_of(source) as twin:
        shapes = shapes_of(twin)
        if any(len(shape) != len(evaluated(twin).data.vertices) for shape in shapes.values()):
            report.warn(
                "The modifiers of ",
                source.name,
                " give each shape key another number of vertices, so they are left out. "
                "Turn off merging in them, or apply them before adding shape keys.",
            )
            for modifier in twin.modifiers:
                modifier.show_viewport = False
            shapes = shapes_of(twin)
        mesh = snapshot(twin)
    if mesh and shapes:
        with in_scene(bpy.data.objects.new("Holder", mesh)) as holder:
            holder.shape_key_clear()
            for name, shape in {source.data.shape_keys.key_blocks[0].name: positions_of(mesh), **shapes}.items():
                key = holder.shape_key_add(name=name, from_mix=False)
                key.data.foreach_set("co", shape.ravel())
                key.value = 0
    return mesh


def key_state(source: bpy.types.Object, graph: bpy.types.Depsgraph) -> list[float]:
    """Gives the values of relative keys, or the one evaluation time of absolute keys."""
    keys = source.data.shape_keys.evaluated_get(graph)
    return [each.value for each in usable_keys(keys)] if keys.use_relative else [keys.eval_time]


def weights_for(source: bpy.types.Object, states: list[list[float]]) -> numpy.ndarray:
    """Gives a row of weights for each state. For absolute keys, a copy whose keys each move one number tells them."""
    if source.data.shape_keys.use_relative:
        return numpy.array(states)
    with twin_of(source) as twin:
        twin.modifiers.clear()
        keys = twin.data.shape_keys
        marked = usable_keys(keys)
        for key in keys.key_blocks:
            marks = numpy.zeros(len(key.data) * 3, "f4")
            if key in marked:
                marks[marked.index(key) % len(marks)] = 1
            key.data.foreach_set("co", marks)
        rows = {}
        for (time,) in dict.fromkeys(map(tuple, states)):
            keys.eval_time = time
            rows[time] = numpy.resize(shown_positions(twin), len(marked))
    return numpy.array([rows[time] for (time,) in states])


def resting_weights(source: bpy.types.Object) -> dict[str, float]:
    [weights] = weights_for(source, [key_state(source, bpy.context.evaluated_depsgraph_get())])
    return {key.name: float(weight) for key, weight in zip(usable_keys(source.data.shape_keys), weights, strict=True)}
