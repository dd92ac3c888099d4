"""Works on baked pixels, whose first row is the lowest, as in Blender."""

import struct
import zlib

import numpy


def filled(values: numpy.ndarray, covered: numpy.ndarray) -> numpy.ndarray:
    """Gives each pixel outside the islands the mean of the nearest covered ones, so that mipmaps mix in no black."""
    if covered.all() or not covered.any():
        return values
    height, width = covered.shape
    even = ((0, height % 2), (0, width % 2), (0, 0))
    weighted = numpy.pad(numpy.dstack([values * covered[..., None], covered]).astype("f4"), even)
    sums = weighted[::2, ::2] + weighted[1::2, ::2] + weighted[::2, 1::2] + weighted[1::2, 1::2]
    coarse = filled(sums[..., :-1] / numpy.maximum(sums[..., -1:], 1), sums[..., -1] > 0)
    return numpy.where(covered[..., None], values, coarse.repeat(2, 0).repeat(2, 1)[:height, :width])


def to_srgb(linear: numpy.ndarray) -> numpy.ndarray:
    clipped = linear.clip(0, 1)
    return numpy.where(clipped <= 0.0031308, clipped * 12.92, 1.055 * clipped ** (1 / 2.4) - 0.055)


def png_of(pixels: numpy.ndarray) -> bytes:
    """Takes three or four channels from 0 to 1. Blender's own writer would apply the scene's colour management."""
    height, width, channels = pixels.shape
    rows = (pixels[::-1].clip(0, 1) * 255 + 0.5).astype("u1").reshape(height, -1)
    # Each row is stored as its difference from the one above.
    stored = numpy.hstack([numpy.full((height, 1), 2, "u1"), numpy.diff(rows, axis=0, prepend=numpy.uint8(0))])
    header = struct.pack(">IIBBBBB", width, height, 8, 6 if channels == 4 else 2, 0, 0, 0)
    chunks = (b"IHDR" + header, b"IDAT" + zlib.compress(stored.tobytes(), 3), b"IEND")
    framed = (struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each)) for each in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
