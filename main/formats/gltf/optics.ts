import type * as gltf from '@gltf-transform/core';
import type { Light as GltfLight } from '@gltf-transform/extensions';
import type { Camera, Light } from '@common/scene/types';
import { realisticLamp, spotLight, tinted } from '../shared/lamps';

/** Blender's exporter multiplies watts by this to get lumens. */
const LUMENS_PER_WATT = 683;
/** Tools that ignore glTF's units give lights a strength of about 1 to 10. */
const SURELY_PHOTOMETRIC = 100;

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
  if (light.getType() === 'directional') return { kind: 'directional', color: tinted(light.getColor(), strength) };
  const lamp = realisticLamp(light.getColor(), strength, light.getRange());
  if (light.getType() === 'point') return { kind: 'point', ...lamp };
  return spotLight(lamp, light.getInnerConeAngle(), light.getOuterConeAngle());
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
