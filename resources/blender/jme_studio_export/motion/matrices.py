"""Converts between matrices and glTF's translation, rotation and scale. Arrays hold one entry for each frame."""

import itertools
from typing import NamedTuple

import numpy
from mathutils import Matrix

from ..glb import Json

Y_UP = numpy.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]], float)
SIGNS = numpy.array(list(itertools.product((1, -1), repeat=3)))
NO_SIZE = 1e-9


class Parts(NamedTuple):
    translation: numpy.ndarray
    rotation: numpy.ndarray
    scale: numpy.ndarray


def parts_of(item: Json) -> Parts:
    defaults = {"translation": [0, 0, 0], "rotation": [0, 0, 0, 1], "scale": [1, 1, 1]}
    return Parts(*(numpy.array([item.get(name, default)], float) for name, default in defaults.items()))


def compose(parts: Parts) -> numpy.ndarray:
    x, y, z, w = parts.rotation.T
    turn = [
        [1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)],
        [2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w)],
        [2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y)],
    ]
    matrices = numpy.tile(numpy.eye(4), (max(map(len, parts)), 1, 1))
    matrices[:, :3, :3] = numpy.array(turn).transpose(2, 0, 1) * parts.scale[:, None, :]
    matrices[:, :3, 3] = parts.translation
    return matrices


def matrix_of(item: Json) -> numpy.ndarray:
    return numpy.array(item["matrix"], float).reshape(4, 4).T if "matrix" in item else compose(parts_of(item))[0]


def axis_lengths(matrices: numpy.ndarray) -> numpy.ndarray:
    return numpy.linalg.norm(matrices[..., :3, :3], axis=-2)


def shear_of(matrices: numpy.ndarray) -> float:
    """Gives the largest cosine between two axes."""
    axes = matrices[..., :3, :3] / numpy.maximum(axis_lengths(matrices), NO_SIZE)[..., None, :]
    return float(numpy.abs(numpy.triu(axes.swapaxes(-1, -2) @ axes, 1)).max())


def decompose(matrices: numpy.ndarray, like: Parts) -> Parts:
    """Where a matrix leaves a choice, by a mirror or a scale of zero, the result stays near the frame before."""
    lengths = axis_lengths(matrices)
    axes = matrices[:, :3, :3] / numpy.maximum(lengths, NO_SIZE)[:, None, :]
    handedness = numpy.linalg.det(axes)
    whole = numpy.flatnonzero(numpy.abs(handedness) > 1e-3)
    last_turn = compose(like._replace(scale=numpy.ones((1, 3))))[0, :3, :3]
    last_signs, last_rotation = numpy.where(like.scale[0] < 0, -1, 1), like.rotation[0]
    rotations, scales = [], []
    for row in range(len(matrices)):
        model = whole[numpy.abs(whole - row).argmin()] if len(whole) and abs(handedness[row]) <= 1e-3 else row
        if len(whole):
            if last_signs.prod() * handedness[model] < 0:
                fitting = SIGNS[SIGNS.prod(axis=1) * handedness[model] > 0]
                last_signs = fitting[(fitting @ (axes[model] * last_turn).sum(axis=0)).argmax()]
            last_turn = axes[model] * last_signs
        w, x, y, z = Matrix(last_turn.tolist()).to_quaternion().normalized()
        rotation = numpy.array([x, y, z, w])
        last_rotation = rotation if rotation @ last_rotation >= 0 else -rotation
        rotations.append(last_rotation)
        scales.append(lengths[row] * last_signs)
    return Parts(matrices[:, :3, 3], numpy.array(rotations), numpy.array(scales))


def relative(parents: numpy.ndarray, children: numpy.ndarray, fallback: numpy.ndarray) -> numpy.ndarray:
    """Below a parent of no size, any transform looks the same, so the fallback is taken."""
    has_size = (numpy.abs(numpy.linalg.det(parents)) > NO_SIZE**2)[:, None, None]
    return numpy.where(has_size, numpy.linalg.inv(numpy.where(has_size, parents, numpy.eye(4))) @ children, fallback)
