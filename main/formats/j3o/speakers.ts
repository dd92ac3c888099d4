import { vec3 } from 'gl-matrix';
import { axisOf, type Matrix } from '@common/math/transform';
import type { Speaker } from '@common/scene/types';
import * as jme from './classes';
import { saveVector } from './math';
import { create, valuesOf, type Savable, type Values } from './savable';

/** A speaker faces its node's -Y, which is Blender's -Z. The engine keeps that direction in world space. */
export function speakerFields(speaker: Speaker, world: Matrix): Values<typeof jme.AudioNode.fields> {
  const { sound, volume, pitch, cone } = speaker;
  const direction = axisOf(world, 1);
  vec3.negate(direction, vec3.normalize(direction, direction));
  return {
    ...{ volume, pitch, looping: true, positional: speaker.isPositional, directional: Boolean(cone) },
    audio_key: create(jme.AudioKey, { name: typeof sound === 'string' ? sound : sound.name }),
    max_distance: speaker.maxDistance,
    ref_distance: speaker.referenceDistance,
    inner_angle: cone?.[0],
    outer_angle: cone?.[1],
    direction: saveVector(direction),
    velocity: saveVector([0, 0, 0]),
  };
}

export function loadSpeaker(saved: Savable): Speaker {
  const values = valuesOf(saved, jme.AudioNode);
  const { volume = 1, pitch = 1, inner_angle = 360, outer_angle = 360 } = values;
  return {
    ...{ volume, pitch, isPositional: values.positional ?? false },
    sound: valuesOf(values.audio_key, jme.AudioKey).name ?? '',
    maxDistance: values.max_distance ?? 20,
    referenceDistance: values.ref_distance ?? 10,
    cone: values.directional ? [inner_angle, outer_angle] : undefined,
  };
}
