"""Takes the noise and the seams out of a baked map. Its first row is the lowest."""

import numpy

from ..materials import expressions
from .stage import Surface

LUMINANCE = numpy.array(expressions.LUMINANCE, "f4")
NEIGHBOURS = [(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1)]
# A neighbour counts while it differs by less than about this many times the noise.
TOLERANCE = 3
MOST_SEAM_SAMPLES = 2_000_000


def shifted(values: numpy.ndarray, down: int, right: int) -> numpy.ndarray:
    return numpy.roll(values, (down, right), (0, 1))


def box_mean(values: numpy.ndarray, owners: numpy.ndarray) -> numpy.ndarray:
    alike = [(shifted(owners, *each) == owners, each) for each in NEIGHBOURS]
    return sum(shifted(values, *each) * mask for mask, each in alike) / sum(mask.astype("f4") for mask, _ in alike)


def denoised(halves: numpy.ndarray, owners: numpy.ndarray) -> numpy.ndarray:
    """The difference of two bakes tells how much noise there is, so a shadow's edge, which both have, stays sharp."""
    light = halves.mean(axis=0)
    variance = box_mean(box_mean(((halves[0] - halves[1]) @ LUMINANCE / 2) ** 2, owners), owners)
    for step in (1, 2, 4, 8):
        level, noise = light @ LUMINANCE, box_mean(variance, owners)
        total, weights, remaining = numpy.zeros_like(light), numpy.zeros_like(level), numpy.zeros_like(level)
        for down, right in NEIGHBOURS:
            offset = down * step, right * step
            allowed = TOLERANCE**2 * (noise + shifted(noise, *offset)) + 1e-12
            weight = numpy.exp(-((shifted(level, *offset) - level) ** 2) / allowed) / 2 ** (abs(down) + abs(right))
            # A neighbour counts only with its opposite, or a slope would sag towards the edge of its island.
            weight *= (shifted(owners, *offset) == owners) & (
                (shifted(owners, -offset[0], -offset[1]) == owners) | (step < 4)
            )
            total += shifted(light, *offset) * weight[..., None]
            weights += weight
            remaining += shifted(variance, *offset) * weight**2
        light, variance = total / weights[..., None], remaining / weights**2
    return light


def extended(values: numpy.ndarray, covered: numpy.ndarray, owners: numpy.ndarray) -> numpy.ndarray:
    """Spreads each island a few texels into the rest of its rectangle."""
    values = values * covered[..., None]
    for _ in range(4):
        total, count = numpy.zeros_like(values), numpy.zeros(covered.shape, "f4")
        for each in NEIGHBOURS:
            mask = shifted(covered, *each) & (shifted(owners, *each) == owners)
            total += shifted(values, *each) * mask[..., None]
            count += mask
        values = numpy.where(covered[..., None], values, total / numpy.maximum(count, 1)[..., None])
        covered = count > 0
    return values


def softened(light: numpy.ndarray) -> numpy.ndarray:
    """Without this, the edge of a sun's shadow would show the texels as steps."""
    for offset in ((0, 1), (1, 0)):
        light = (3 * light + shifted(light, *offset) + shifted(light, -offset[0], -offset[1])) / 5
    return light


def cleaned(
    halves: numpy.ndarray, covered: numpy.ndarray, is_inside: numpy.ndarray, owners: numpy.ndarray
) -> numpy.ndarray:
    """Texels that are buried in another object, or partly so, would draw a dark fringe around it, and are left out."""
    buried = covered & is_inside & (halves.max(axis=(0, 3)) < 1e-4)
    visible = covered & (owners >= 0) & ~numpy.any([shifted(buried, *each) for each in NEIGHBOURS], axis=0)
    # An island that would lose all its texels keeps those that are only partly buried.
    is_left = numpy.bincount(owners[visible], minlength=owners.max() + 1) > 0
    visible |= covered & ~buried & ~is_left[owners]
    return softened(extended(denoised(halves, numpy.where(visible, owners, -1)), visible, owners))


def seams_of(surface: Surface, size: tuple[int, int]) -> numpy.ndarray:
    """Gives pairs of places in the map, in texels, that are one place on a smooth surface."""
    spots = numpy.concatenate([(surface.points * 1e4).round(), (surface.normals * 20).round()], axis=2) + 0.0
    ids = numpy.unique(spots.reshape(-1, 6), axis=0, return_inverse=True)[1].reshape(-1, 3).astype("i8")
    starts, ends = ids.ravel(), numpy.roll(ids, -1, 1).ravel()
    edges = numpy.stack([surface.uvs, numpy.roll(surface.uvs, -1, 1)], axis=2).reshape(-1, 2, 2) * size
    forward, backward = starts << 32 | ends, ends << 32 | starts
    order = numpy.argsort(forward, kind="stable")
    twins = order[numpy.searchsorted(forward[order], backward).clip(max=len(order) - 1)]
    is_cut = numpy.abs(edges - edges[twins, ::-1]).max(axis=(1, 2)) > 0.01
    chosen = numpy.flatnonzero((forward[twins] == backward) & (starts < ends) & is_cut)
    pairs = numpy.stack([edges[chosen], edges[twins[chosen], ::-1]], axis=1)
    counts = numpy.ceil(2 * numpy.linalg.norm(pairs[:, :, 1] - pairs[:, :, 0], axis=2).max(axis=1, initial=0.5)).astype(
        int
    )
    seam = numpy.repeat(numpy.arange(len(pairs)), counts)[:MOST_SEAM_SAMPLES]
    share = ((numpy.arange(len(seam)) - (numpy.cumsum(counts) - counts)[seam] + 0.5) / counts[seam])[:, None, None]
    return pairs[seam, :, 0] * (1 - share) + pairs[seam, :, 1] * share


def stitched(light: numpy.ndarray, seams: numpy.ndarray) -> numpy.ndarray:
    """Moves the texels beside each seam until the graphics card reads the same light on both of its sides."""
    first = numpy.floor(seams - 0.5).astype(int)
    x, y = numpy.moveaxis(seams - 0.5 - first, -1, 0)
    weights = numpy.stack([(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y], axis=-1)
    width = light.shape[1]
    texels = (first[..., 1] * width + first[..., 0])[..., None] + (0, 1, width, width + 1)
    touched, local = numpy.unique(texels, return_inverse=True)
    local, flat = local.reshape(texels.shape), light.reshape(-1, 3).copy()
    pull = numpy.bincount(local.ravel(), weights.ravel(), len(touched)) + 1e-3
    for channel in range(3):
        values = flat[touched, channel].astype(float)
        for _ in range(16):
            read = (values[local] * weights).sum(axis=-1)
            change = (read[:, ::-1] - read)[..., None] / 2 * weights
            values += numpy.bincount(local.ravel(), change.ravel(), len(touched)) / pull
        flat[touched, channel] = values.clip(0)
    return flat.reshape(light.shape)
