import type * as gltf from '@gltf-transform/core';
import type { Light as GltfLight } from '@gltf-transform/extensions';
import type { Vec3 } from '@common/math/transform';
import type { Camera, Light } from '@common/scene/types';

/** Blender's exporter multiplies watts by this to get lumens. */
const LUMENS_PER_WATT = 683;
/** Tools that ignore glTF's units give lights a strength of about 1 to 10. */
const SURELY_PHOTOMETRIC = 100;
/** A lamp without a range reaches as far as it lights white to this level. */
const DIMMEST_LEVEL = 0.01;
const SHORTEST_RANGE = 1;
/** The engine refuses a cone that opens to a right angle. */
const WIDEST_CONE = (89 * Math.PI) / 180;
const NARROWEST_CONE = (3 * Math.PI) / 180;

export function lightOf(node: gltf.Node): GltfLight | null {
  return node.getExtension<GltfLight>('KHR_lights_punctual');
}

/** The intensity that lights a white surface, one metre away, to exactly white. */
export function unitIntensity(document: gltf.Document, generator = ''): number {
  const nodes = document.getRoot().listNodes();
  const isPhotometric =
    generator.includes('Blender') || nodes.some((node) => (lightOf(node)?.getIntensity() ?? 0) > SURELY_PHOTOMETRIC);
  return isPhotometric ? LUMENS_PER_WATT * Math.PI : 1;
}

export function readLight(light: GltfLight, unit: number): Light {
  const strength = Math.max(0, light.getIntensity()) / unit;
  const colorAt = (level: number): Vec3 => light.getColor().map((channel) => channel * level) as Vec3;
  if (light.getType() === 'directional') return { kind: 'directional', color: colorAt(strength) };

  const naturalRange = Math.max(SHORTEST_RANGE, Math.sqrt(strength / DIMMEST_LEVEL));
  const range = light.getRange() || naturalRange;
  // The engine's falloff is no inverse square, so the two can agree at one distance only.
  const distance = Math.min(naturalRange / 8, range / 2);
  const engineFalloff = (1 - distance / range) / (1 + distance ** 2 / range);
  const color = colorAt(strength / distance ** 2 / engineFalloff);
  if (light.getType() === 'point') return { kind: 'point', color, range };
  const outerAngle = Math.max(NARROWEST_CONE, Math.min(WIDEST_CONE, light.getOuterConeAngle()));
  return { kind: 'spot', color, range, outerAngle, innerAngle: Math.min(light.getInnerConeAngle(), outerAngle) };
}

export function readCamera(camera: gltf.Camera): Camera {
  const [near, far] = [camera.getZNear(), camera.getZFar()];
  if (camera.getType() === 'orthographic') {
    return { near, far, halfWidth: camera.getXMag(), halfHeight: camera.getYMag() };
  }
  const halfHeight = near * Math.tan(camera.getYFov() / 2);
  return { near, far, halfHeight, halfWidth: halfHeight * (camera.getAspectRatio() ?? 16 / 9) };
}

/** glTF lets a camera see endlessly far, and the engine does not. */
export function limitEndlessCameras({ cameras = [] }: gltf.GLTF.IGLTF): void {
  for (const { perspective } of cameras) if (perspective) perspective.zfar ??= Math.max(1000, perspective.znear * 1e4);
}
