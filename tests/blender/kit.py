"""Short ways to build test scenes, in Blender 3.4 and later. The scenes in the tests import all of this."""

import math

import bmesh
import bpy
import numpy
from mathutils import Matrix

GREEN, ORANGE = (0.05, 0.6, 0.1, 1), (0.9, 0.3, 0.02, 1)


def configure(target, /, **values):
    for name, value in values.items():
        setattr(target, name, value)
    return target


def add(name, data=None, within=None, **values):
    added = bpy.data.objects.new(name, data)
    (within or bpy.context.scene.collection).objects.link(added)
    return configure(added, **values)


def solid(name, make, offset=(0, 0, 0), options=None, **values):
    made, mesh = bmesh.new(), bpy.data.meshes.new(name)
    made.loops.layers.uv.new("UVMap")
    make(made, matrix=Matrix.Translation(offset), calc_uvs=True, **options)
    made.to_mesh(mesh)
    return add(name, mesh, **values)


def box(name="Box", size=1, offset=(0, 0, 0), **values):
    return solid(name, bmesh.ops.create_cube, offset, {"size": size}, **values)


def sheet(name="Sheet", cuts=1, **values):
    return solid(name, bmesh.ops.create_grid, options={"x_segments": cuts, "y_segments": cuts, "size": 1}, **values)


def ball(name="Ball", **values):
    made = solid(name, bmesh.ops.create_uvsphere, options={"u_segments": 12, "v_segments": 8, "radius": 1}, **values)
    made.data.polygons.foreach_set("use_smooth", [True] * len(made.data.polygons))
    return made


def change_uvs(owner, change):
    for corner in owner.data.uv_layers[0].data:
        corner.uv = change(*corner.uv)
    return owner


def group(name, parent=None, **values):
    made = configure(bpy.data.collections.new(name), **values)
    (parent or bpy.context.scene.collection).children.link(made)
    return made


def exclude(collection):
    bpy.context.view_layer.layer_collection.children[collection.name].exclude = True
    return collection


def instance(name, collection, **values):
    return add(name, instance_type="COLLECTION", instance_collection=collection, **values)


def modifier(owner, kind, **values):
    return configure(owner.modifiers.new(kind.title(), kind), **values)


def constraint(owner, kind, **values):
    return configure(owner.constraints.new(kind), **values)


class Nodes:
    """`nodes.Math(a, 2, operation="MULTIPLY")` adds a node. Inputs go by position among those in use, or by name."""

    def __init__(self, tree, prefix="ShaderNode"):
        self.tree, self.prefix = tree, prefix

    def __getattr__(self, kind):
        def make(*by_position, **values):
            known = next(
                each for each in (self.prefix + kind, "ShaderNode" + kind, "Node" + kind) if hasattr(bpy.types, each)
            )
            node = self.tree.nodes.new(known)
            configure(node, **{name: value for name, value in values.items() if name.islower()})
            usable = [each for each in node.inputs if each.enabled]
            named = [
                (node.inputs[name.replace("_", " ")], value) for name, value in values.items() if not name.islower()
            ]
            for socket, value in (*zip(usable, by_position, strict=False), *named):
                self.feed(socket, value)
            return node

        return make

    def feed(self, socket, value):
        if isinstance(value, bpy.types.Node):
            value = next(each for each in value.outputs if each.enabled)
        if isinstance(value, bpy.types.NodeSocket):
            self.tree.links.new(value, socket)
        elif value is not None:
            socket.default_value = value

    def show(self, shader, socket="Surface"):
        self.feed(self.tree.nodes["Material Output"].inputs[socket], shader)

    def principled(self, **inputs):
        self.show(self.BsdfPrincipled(**inputs))

    def coordinates(self, kind="UV"):
        return self.TexCoord().outputs[kind]

    def clouds(self, vector=None, scale=1.5):
        return self.TexNoise(Vector=vector, Scale=scale, Detail=0)

    def ramp(self, factor, colors=(GREEN, (0.8, 0.8, 0.8, 1), ORANGE)):
        node = self.ValToRGB(factor)
        node.color_ramp.elements.new(0.5)
        for stop, color in zip(node.color_ramp.elements, colors, strict=True):
            stop.color = color
        return node

    def image(self, path, vector=None, is_data=False, **values):
        image = bpy.data.images.load(path)
        image.colorspace_settings.name = "Non-Color" if is_data else image.colorspace_settings.name
        return self.TexImage(vector, image=image, **values)


def material(*owners, name="Paint"):
    made = bpy.data.materials.new(name)
    made.use_nodes = True
    made.blend_method = "BLEND"
    made.node_tree.nodes.remove(made.node_tree.nodes["Principled BSDF"])
    for owner in owners:
        owner.data.materials.append(made)
    return Nodes(made.node_tree)


def node_tree(kind, inputs, output):
    tree = bpy.data.node_groups.new("Group", f"{kind}NodeTree")
    for side, names in (("INPUT", inputs), ("OUTPUT", [output])):
        for name in names:
            if hasattr(tree, "interface"):
                tree.interface.new_socket(name, in_out=side, socket_type=f"NodeSocket{name}")
            else:
                getattr(tree, f"{side.lower()}s").new(f"NodeSocket{name}", name)
    nodes = Nodes(tree, f"{kind}Node")
    return nodes, nodes.GroupInput().outputs


def painted(path, paint, size=48):
    """Saves an image whose colour at each U and V is given by `paint`."""
    u, v = numpy.meshgrid(*[(numpy.arange(size) + 0.5) / size * math.tau] * 2)
    is_float = path.endswith(".exr")
    image = bpy.data.images.new("New", size, size, alpha=True, float_buffer=is_float)
    image.pixels = numpy.dstack(numpy.broadcast_arrays(*[*paint(u, v), 1][:4], u)[:4]).ravel()
    configure(image, filepath_raw=path, file_format="OPEN_EXR" if is_float else "PNG").save()
    bpy.data.images.remove(image)
    return path


def stripes(u, v):
    return 0.55 + 0.35 * numpy.cos(u), 0.4, 0.55 + 0.35 * numpy.sin(v)


def swell(u, v):
    return [0.5 + 0.2 * numpy.cos(u) + 0.2 * numpy.sin(v)] * 3


def dents(u, v):
    x, y = 0.35 * numpy.cos(u), 0.35 * numpy.sin(v)
    return (1 + x) / 2, (1 + y) / 2, (1 + numpy.sqrt(1 - x * x - y * y)) / 2


def animate(target, path, keys, action=None):
    """Keys a property at some frames. With `action`, they go into a new one of that name."""
    animation = target.id_data.animation_data_create()
    if action:
        animation.action = configure(bpy.data.actions.new(action), use_fake_user=True)
    for frame, value in keys.items():
        setattr(target, path, value)
        target.keyframe_insert(path, frame=frame)
    return animation


def curves_of(action):
    return action.layers[0].strips[0].channelbags[0].fcurves if hasattr(action, "layers") else action.fcurves


def driver(target, path, expression, index=-1, **source):
    made = configure(target.driver_add(path, index).driver, expression=expression)
    if source:
        variable = configure(made.variables.new(), name="value", type="TRANSFORMS")
        configure(variable.targets[0], transform_space="LOCAL_SPACE", **source)


def shape_key(owner, name, shift, **values):
    if not owner.data.shape_keys:
        owner.shape_key_add(name="Basis")
    key = owner.shape_key_add(name=name, from_mix=False)
    for point in key.data:
        point.co = numpy.add(point.co, shift(*point.co))
    return configure(key, **{"value": 0, **values})


def skeleton(name, bones):
    """Each bone is a name, a head, a tail and the name of its parent."""
    rig = bpy.context.view_layer.objects.active = add(name, bpy.data.armatures.new(name))
    bpy.ops.object.mode_set(mode="EDIT")
    for bone, head, tail, parent in bones:
        configure(rig.data.edit_bones.new(bone), head=head, tail=tail, parent=rig.data.edit_bones.get(parent))
    bpy.ops.object.mode_set(mode="OBJECT")
    for bone in rig.pose.bones:
        bone.rotation_mode = "XYZ"
    return rig


def tail(count=3, controls=(), name="Rig"):
    """Gives a rig with the bones T0, T1 and so on along X, each a unit long, and the tube that they deform."""
    chain = [(f"T{i}", (i, 0, 0), (i + 1, 0, 0), f"T{i - 1}") for i in range(count)]
    rig, rings = skeleton(name, [*chain, *controls]), count * 3 + 1
    points = [
        (ring / 3, 0.25 * math.cos(side * math.tau / 5), 0.25 * math.sin(side * math.tau / 5))
        for ring in range(rings)
        for side in range(5)
    ]
    faces = [
        [(ring + a) * 5 + (side + b) % 5 for a, b in ((0, 0), (0, 1), (1, 1), (1, 0))]
        for ring in range(rings - 1)
        for side in range(5)
    ]
    skin = add(f"{name} skin", bpy.data.meshes.new("Skin"), parent=rig)
    skin.data.from_pydata(points, [], faces)
    for i in range(count):
        weights = skin.vertex_groups.new(name=f"T{i}")
        for index, (x, _, _) in enumerate(points):
            if abs(x - i - 0.5) < 0.9:
                weights.add([index], 0.9 - abs(x - i - 0.5), "REPLACE")
    modifier(skin, "ARMATURE", object=rig)
    for control, *_ in controls:
        rig.data.bones[control].use_deform = False
    return rig, skin


def wag(rig, bone="T1", action="Wag", to=(0.3, 0, 1.1)):
    return animate(rig.pose.bones[bone], "rotation_euler", {1: (0, 0, 0), 13: to}, action)


def path(name, points, **values):
    data = configure(bpy.data.curves.new(name, "CURVE"), dimensions="3D", resolution_u=3, **values)
    spline = data.splines.new("NURBS")
    spline.points.add(len(points) - 1)
    for point, place in zip(spline.points, points, strict=True):
        point.co = (*place, 1)
    configure(spline, use_endpoint_u=True, order_u=3)
    return add(name, data)


def lamp(name, kind, location, aim=(0, 0, 0), **values):
    turn = (Matrix.Translation(location).translation - Matrix.Translation(aim).translation).to_track_quat("Z", "Y")
    data = configure(bpy.data.lights.new(name, kind), **values)
    return add(name, data, location=location, rotation_euler=turn.to_euler())


def world(color=(0, 0, 0, 1), strength=1):
    """`color` may be a function, which makes it of nodes."""
    made = bpy.context.scene.world = configure(bpy.data.worlds.new("World"), use_nodes=True)
    nodes, inputs = Nodes(made.node_tree), made.node_tree.nodes["Background"].inputs
    nodes.feed(inputs[0], color(nodes) if callable(color) else color)
    nodes.feed(inputs[1], strength)


def photograph(path, eye, size):
    """Saves what Cycles shows of the origin, from a place in the game's axes, as a PNG."""
    scene, place = bpy.context.scene, Matrix.Translation((eye[0], -eye[2], eye[1])).translation
    lens = configure(bpy.data.cameras.new("Camera"), angle=math.radians(40))
    scene.camera = add("Camera", lens, location=place, rotation_euler=place.to_track_quat("Z", "Y").to_euler())
    configure(scene.render, engine="CYCLES", resolution_x=size, resolution_y=size, filepath=path, dither_intensity=0)
    configure(scene.cycles, samples=96, use_denoising=False, filter_width=0.01)
    scene.view_settings.view_transform = "Standard"
    bpy.ops.render.render(write_still=True)
