"""Describes speakers, with their sounds, in a custom property that the exporter carries along."""

import base64
import json
from pathlib import Path

import bpy

from ..dependencies import absolute

SPEAKER = "jme_studio_speaker"
FULL_CIRCLE = 360


def bytes_of(sound: bpy.types.Sound) -> bytes | None:
    if sound.packed_file:
        return sound.packed_file.data
    path = Path(absolute(sound.filepath, sound.library))
    return path.read_bytes() if path.is_file() else None


def describe_speaker(speaker: bpy.types.Speaker) -> dict:
    data = bytes_of(speaker.sound)
    has_cone = speaker.cone_angle_outer < FULL_CIRCLE
    return {
        "name": bpy.path.basename(speaker.sound.filepath) or speaker.sound.name,
        **({"base64": base64.b64encode(data).decode()} if data else {}),
        "volume": 0 if speaker.muted else speaker.volume,
        "pitch": speaker.pitch,
        "attenuation": speaker.attenuation,
        "maxDistance": speaker.distance_max,
        "referenceDistance": speaker.distance_reference,
        **({"cone": [speaker.cone_angle_inner, speaker.cone_angle_outer]} if has_cone else {}),
    }


def describe_speakers() -> None:
    for each in bpy.data.objects:
        if each.type == "SPEAKER" and each.data.sound:
            each[SPEAKER] = json.dumps(describe_speaker(each.data))
