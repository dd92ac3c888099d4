import { vec3 } from 'gl-matrix';
import { rangeOfBakedLamp } from '@common/lighting/bakedLamps';
import { axisOf, splitStretch, type Matrix, type Vec3 } from '@common/math/transform';
import type { Camera, Light } from '@common/scene/types';
import * as jme from './classes';
import { saveQuaternion, saveVector } from './math';
import { create, isA, valuesOf, type Savable } from './savable';

/** The engine keeps lights in world space; a control moves them with their node from the first update on. */
export function saveLight(light: Light, name: string, world: Matrix): Savable {
  const [r, g, b] = light.color;
  const common = { name, color: create(jme.ColorRGBA, { r, g, b, a: 1 }) };
  const forward = axisOf(world, 2);
  vec3.negate(forward, vec3.normalize(forward, forward));
  const direction = saveVector(forward);
  const position = saveVector(axisOf(world, 3));
  if (light.kind === 'ambient') return create(jme.AmbientLight, common);
  if (light.kind === 'directional') return create(jme.DirectionalLight, { ...common, direction });
  const range = light.isBaked ? rangeOfBakedLamp(light.range) : light.range;
  if (light.kind === 'point') return create(jme.PointLight, { ...common, position, radius: range });
  const cone = { spotRange: range, spotInnerAngle: light.innerAngle, spotOuterAngle: light.outerAngle };
  return create(jme.SpotLight, { ...common, position, direction, ...cone });
}

export function loadLight(saved: Savable | undefined): Light {
  const { color: savedColor, spotRange = 0, spotInnerAngle = 0, spotOuterAngle = 0 } = valuesOf(saved, jme.SpotLight);
  const { r = 0, g = 0, b = 0 } = valuesOf(savedColor, jme.ColorRGBA);
  const color: Vec3 = [r, g, b];
  if (isA(saved, jme.PointLight)) return { kind: 'point', color, range: valuesOf(saved, jme.PointLight).radius ?? 0 };
  if (isA(saved, jme.AmbientLight)) return { kind: 'ambient', color };
  if (isA(saved, jme.DirectionalLight)) return { kind: 'directional', color };
  return { kind: 'spot', color, range: spotRange, innerAngle: spotInnerAngle, outerAngle: spotOuterAngle };
}

/** A camera needs some size in pixels; the game resizes it to its window. */
const NOMINAL_HEIGHT = 720;

export function saveCamera({ near, far, halfWidth, halfHeight }: Camera, name: string, world: Matrix): Savable {
  const { translation, rotation } = splitStretch(world).rigid;
  return create(jme.Camera, {
    name,
    location: saveVector(translation),
    rotation: saveQuaternion(rotation),
    width: Math.round((NOMINAL_HEIGHT * halfWidth) / halfHeight),
    height: NOMINAL_HEIGHT,
    frustumNear: near,
    frustumFar: far,
    frustumLeft: -halfWidth,
    frustumRight: halfWidth,
    frustumTop: halfHeight,
    frustumBottom: -halfHeight,
  });
}

export function loadCamera(saved: Savable | undefined): Camera {
  const { frustumNear = 1, frustumFar = 2, frustumRight = 0.5, frustumTop = 0.5 } = valuesOf(saved, jme.Camera);
  return { near: frustumNear, far: frustumFar, halfWidth: frustumRight, halfHeight: frustumTop };
}
