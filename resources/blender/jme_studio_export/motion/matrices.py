"""Converts between matrices and glTF's translation, rotation and scale. Arrays hold one entry for each frame."""

import itertools
from typing import NamedTuple

import numpy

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


def quaternions_of(turns: numpy.ndarray) -> numpy.ndarray:
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = turns.transpose(1, 2, 0)
    # Each of these four is the quaternion times one of its own numbers, and the longest is the most exact.
    multiples = [
        [1 + xx - yy - zz, xy + yx, xz + zx, zy - yz],
        [xy + yx, 1 - xx + yy - zz, yz + zy, xz - zx],
        [xz + zx, yz + zy, 1 - xx - yy + zz, yx - xy],
        [zy - yz, xz - zx, yx - xy, 1 + xx + yy + zz],
    ]
    choices = numpy.array(multiples).transpose(2, 0, 1)
    chosen = choices[numpy.arange(len(turns)), numpy.einsum("nii->ni", choices).argmax(axis=1)]
    return chosen / numpy.linalg.norm(chosen, axis=1, keepdims=True)


def signs_of(axes: numpy.ndarray, like: Parts) -> numpy.ndarray:
    """Gives the signs of the scale. Where a frame is mirrored against the one before, it turns as little as it can."""
    handedness = numpy.linalg.det(axes)
    signs = numpy.tile(numpy.where(like.scale[0] < 0, -1, 1), (len(axes), 1))
    flips = numpy.diff(handedness < 0, prepend=signs[0].prod() < 0)
    for row in numpy.flatnonzero(flips):
        before = axes[row - 1] * signs[row] if row else compose(like._replace(scale=numpy.ones((1, 3))))[0, :3, :3]
        fitting = SIGNS[SIGNS.prod(axis=1) * handedness[row] > 0]
        signs[row:] = fitting[(fitting @ (axes[row] * before).sum(axis=0)).argmax()]
    return signs


def decompose(matrices: numpy.ndarray, like: Parts) -> Parts:
    """A frame that is scaled to nothing takes the rotation of the nearest that is not, or else that of `like`."""
    lengths = axis_lengths(matrices)
    axes = matrices[:, :3, :3] / numpy.maximum(lengths, NO_SIZE)[:, None, :]
    whole = numpy.flatnonzero(numpy.abs(numpy.linalg.det(axes)) > 1e-3)
    if not len(whole):
        return Parts(matrices[:, :3, 3], like.rotation.repeat(len(matrices), axis=0), lengths)
    axes = axes[whole[numpy.interp(numpy.arange(len(axes)), whole, numpy.arange(len(whole))).round().astype(int)]]
    signs = signs_of(axes, like)
    rotations = quaternions_of(axes * signs[:, None, :])
    agreements = (rotations * numpy.vstack([like.rotation, rotations[:-1]])).sum(axis=1)
    return Parts(matrices[:, :3, 3], rotations * numpy.where(agreements < 0, -1, 1).cumprod()[:, None], lengths * signs)


def relative(parents: numpy.ndarray, children: numpy.ndarray, fallback: numpy.ndarray) -> numpy.ndarray:
    """Below a parent of no size, any transform looks the same, so the fallback is taken."""
    has_size = (numpy.abs(numpy.linalg.det(parents)) > NO_SIZE**2)[:, None, None]
    return numpy.where(has_size, numpy.linalg.inv(numpy.where(has_size, parents, numpy.eye(4))) @ children, fallback)
