"""Encodes a raw RGBA image with whichever native encoders are installed. Arguments: file, width, height, folder."""

import importlib
import json
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from types import ModuleType


def installed(name: str) -> ModuleType | None:
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def encoders(rgba: bytes, width: int, height: int) -> Iterator[tuple[str, str, Callable[[], bytes]]]:
    if ispc := installed("ispc_texcomp"):
        surface = ispc.RGBASurface(rgba, width, height)
        yield "bc1", "ispc_texcomp", lambda: ispc.compress_blocks_bc1(surface)
        for profile in ("ultrafast", "veryfast", "basic"):
            settings = ispc.BC7EncSettings.from_profile(profile)
            yield "bc7", f"ispc_texcomp {profile}", lambda: ispc.compress_blocks_bc7(surface, settings)
    if quicktex := installed("quicktex"):
        texture = quicktex.RawTexture.frombytes(rgba, width, height)
        for level in (5, 10):
            encoder = importlib.import_module("quicktex.s3tc.bc1").BC1Encoder(level)
            yield "bc1", f"rgbcx level {level}", lambda: encoder.encode(texture).tobytes()
    if etcpak := installed("etcpak"):
        yield "etc2", "etcpak", lambda: etcpak.compress_etc2_rgb(rgba, width, height)


source, width, height, folder = sys.argv[1:]
for number, (kind, name, encode) in enumerate(encoders(Path(source).read_bytes(), int(width), int(height))):
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        start = time.perf_counter()
        blocks = encode()
        times.append(time.perf_counter() - start)
    file = Path(folder, f"{number}.blocks")
    file.write_bytes(blocks)
    print(json.dumps({"format": kind, "name": name, "ms": min(times) * 1000, "file": str(file)}))
