"""Reads the exporter's GLB, so that what the exporter cannot write can be added to it."""

import json
import struct
from pathlib import Path
from typing import Any

import numpy

FLOAT = 5126
TYPES = {1: "SCALAR", 3: "VEC3", 4: "VEC4"}

Json = dict[str, Any]


class Glb:
    def __init__(self, path: Path) -> None:
        content = path.read_bytes()
        (length,) = struct.unpack_from("<I", content, 12)
        self.json: Json = json.loads(content[20 : 20 + length])
        self.binary = bytearray(memoryview(content)[28 + length :])

    def add(self, kind: str, item: Json) -> int:
        items = self.json.setdefault(kind, [])
        items.append(item)
        return len(items) - 1

    def add_view(self, content: bytes) -> int:
        view = self.add("bufferViews", {"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(content)})
        self.binary += content + bytes(-len(content) % 4)
        return view

    def add_floats(self, values: numpy.ndarray, size: int) -> int:
        """Gives the index of a new accessor, whose elements have `size` numbers each."""
        floats = numpy.ascontiguousarray(values, "<f4")
        view = self.add_view(floats.tobytes())
        limits = {"min": [float(floats.min())], "max": [float(floats.max())]} if size == 1 else {}
        accessor = {"bufferView": view, "componentType": FLOAT, "count": floats.size // size, "type": TYPES[size]}
        return self.add("accessors", accessor | limits)

    def add_image(self, path: Path, item: Json) -> int:
        view = self.add_view(path.read_bytes())
        kind = "image/png" if path.suffix == ".png" else "image/x-exr"
        return self.add("images", item | {"bufferView": view, "mimeType": kind})

    def use_extension(self, name: str) -> None:
        self.json["extensionsUsed"] = list(dict.fromkeys([*self.json.get("extensionsUsed", []), name]))

    def save(self, path: Path) -> None:
        if self.binary:
            self.json["buffers"] = [{"byteLength": len(self.binary)}]
        text = json.dumps(self.json, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        chunks: list[tuple[bytes, bytes | bytearray]] = [
            (b"JSON", text),
            *([(b"BIN\0", self.binary)] if self.binary else []),
        ]
        with path.open("wb") as file:
            file.write(struct.pack("<4sII", b"glTF", 2, 12 + sum(8 + len(data) for _, data in chunks)))
            for kind, data in chunks:
                file.write(struct.pack("<I4s", len(data), kind))
                file.write(data)
