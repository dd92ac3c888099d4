"""Describes rigid bodies and their constraints in custom properties, which the exporter carries along."""

import json

import bpy

BODY = "jme_studio_body"
CONSTRAINT = "jme_studio_constraint"
AXES = ("lin_x", "lin_y", "lin_z", "ang_x", "ang_y", "ang_z")
DEFAULT_MARGIN = 0.04

# Each kind is a six-degree joint whose other axes are locked. Fixed and point joints have no limits to set.
MOVING_AXES = {
    "FIXED": (),
    "POINT": AXES[3:],
    "HINGE": ("ang_z",),
    "SLIDER": ("lin_x",),
    "PISTON": ("lin_x", "ang_x"),
    "GENERIC": AXES,
    "GENERIC_SPRING": AXES,
    "MOTOR": AXES,
}


def describe_body(body: bpy.types.RigidBodyObject) -> dict:
    shape = body.collision_shape
    is_dynamic = body.type == "ACTIVE" and body.enabled
    return {
        "kind": "kinematic" if body.kinematic else "dynamic" if is_dynamic else "static",
        "shape": shape.lower().removeprefix("convex_"),
        "mass": body.mass,
        "friction": body.friction,
        "restitution": body.restitution,
        "linearDamping": body.linear_damping,
        "angularDamping": body.angular_damping,
        "margin": body.collision_margin if body.use_margin or shape in ("MESH", "CONE") else DEFAULT_MARGIN,
        "groups": [index for index, is_in in enumerate(body.collision_collections) if is_in],
    }


def describe_motor(constraint: bpy.types.RigidBodyConstraint, axis: str) -> dict:
    kind = axis.removesuffix("_x")
    if not axis.endswith("_x") or not getattr(constraint, f"use_motor_{kind}"):
        return {"limits": None}
    velocity, force = (getattr(constraint, f"motor_{kind}_{key}") for key in ("target_velocity", "max_impulse"))
    return {"limits": None, "motor": {"velocity": velocity, "maxForce": force}}


def describe_axis(constraint: bpy.types.RigidBodyConstraint, axis: str) -> dict:
    if constraint.type == "MOTOR":
        return describe_motor(constraint, axis)
    if axis not in MOVING_AXES[constraint.type]:
        return {"limits": [0, 0]}
    is_limited = constraint.type != "POINT" and getattr(constraint, f"use_limit_{axis}")
    limits = [getattr(constraint, f"limit_{axis}_{end}") for end in ("lower", "upper")] if is_limited else None
    name = axis.removeprefix("lin_")
    if constraint.type != "GENERIC_SPRING" or not getattr(constraint, f"use_spring_{name}"):
        return {"limits": limits}
    spring = {key: getattr(constraint, f"spring_{key}_{name}") for key in ("stiffness", "damping")}
    return {"limits": limits, "spring": spring}


def describe_constraint(constraint: bpy.types.RigidBodyConstraint) -> dict:
    return {
        "bodies": [body.name if body else "" for body in (constraint.object1, constraint.object2)],
        "axes": [describe_axis(constraint, axis) for axis in AXES],
        "isEnabled": constraint.enabled,
        "bodiesCollide": not constraint.disable_collisions,
        **({"breakingImpulse": constraint.breaking_threshold} if constraint.use_breaking else {}),
    }


def describe_physics() -> None:
    for each in bpy.data.objects:
        if each.rigid_body:
            each[BODY] = json.dumps(describe_body(each.rigid_body))
        if each.rigid_body_constraint:
            each[CONSTRAINT] = json.dumps(describe_constraint(each.rigid_body_constraint))
    # Or the exporter would take bodies where the simulation has dropped them.
    for scene in bpy.data.scenes:
        if scene.rigidbody_world:
            scene.rigidbody_world.enabled = False
