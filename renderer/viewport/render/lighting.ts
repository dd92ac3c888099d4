import { Vector2, Vector3, Vector4, type Camera } from 'three';
import type { Pose } from '@common/animation/pose';
import type { PlacedLight } from '@common/edits/lookLights';
import { axisOf, type Vec3 } from '@common/math/transform';
import type { LightingPreset } from '@common/preferences';
import type { Spatial } from '@common/scene/types';

export const MOST_LIGHTS = 12;

interface Rig {
  suns: [direction: Vec3, color: Vec3][];
  /** The suns turn with the view, like a photographer's lamps. */
  followsCamera?: boolean;
  sky: Vec3;
  ground: Vec3;
}

const BLACK: Vec3 = [0, 0, 0];

// prettier-ignore
const RIGS: Record<LightingPreset, Rig> = {
  studio: {
    suns: [[[0.5, -0.55, -0.67], [0.72, 0.69, 0.64]], [[-0.85, -0.1, -0.3], [0.14, 0.16, 0.2]], [[-0.3, -0.45, 0.85], [0.4, 0.4, 0.44]]],
    followsCamera: true, sky: [0.48, 0.5, 0.54], ground: [0.15, 0.135, 0.125],
  },
  outdoor: { suns: [[[-0.45, -0.75, -0.5], [1, 0.92, 0.78]]], sky: [0.3, 0.42, 0.62], ground: [0.13, 0.12, 0.08] },
  night: { suns: [[[0.4, -0.7, -0.55], [0.09, 0.13, 0.24]]], sky: [0.02, 0.03, 0.07], ground: [0.006, 0.006, 0.01] },
  headlight: { suns: [[[0, 0, -1], [1, 1, 1]]], followsCamera: true, sky: BLACK, ground: BLACK },
  model: { suns: [], sky: BLACK, ground: BLACK },
};

export function lightsIn(spatials: Spatial[], pose: Pose): PlacedLight[] {
  return spatials.flatMap((spatial) => {
    if (spatial.kind !== 'node' || !spatial.light) return [];
    const [x, y, z] = axisOf(pose.world(spatial), 2);
    return { light: spatial.light, position: axisOf(pose.world(spatial), 3), direction: [-x, -y, -z] };
  });
}

/** The uniforms that every surface shares. */
export class Lighting {
  readonly uniforms = {
    lightCount: { value: 0 },
    lightColors: { value: Array.from({ length: MOST_LIGHTS }, () => new Vector3()) },
    lightPlaces: { value: Array.from({ length: MOST_LIGHTS }, () => new Vector4()) },
    spotDirections: { value: Array.from({ length: MOST_LIGHTS }, () => new Vector3()) },
    spotCones: { value: Array.from({ length: MOST_LIGHTS }, () => new Vector2()) },
    skyColor: { value: new Vector3() },
    groundColor: { value: new Vector3() },
  };

  /** The model's own lights shine under every preset, as they would in any scene of the game. */
  update(preset: LightingPreset, camera: Camera, ownLights: PlacedLight[]): void {
    const { suns, followsCamera, sky, ground } = RIGS[preset];
    const presetLights = suns.map(([direction, color]): PlacedLight => {
      const turned = followsCamera ? new Vector3(...direction).applyQuaternion(camera.quaternion).toArray() : direction;
      return { light: { kind: 'directional', color }, position: BLACK, direction: turned };
    });
    const lights = [...presetLights, ...ownLights.filter(({ light }) => light.kind !== 'ambient')].slice(
      0,
      MOST_LIGHTS,
    );
    const { lightCount, lightColors, lightPlaces, spotDirections, spotCones, skyColor, groundColor } = this.uniforms;
    lightCount.value = lights.length;
    skyColor.value.set(...sky);
    groundColor.value.set(...ground);
    lights.forEach(({ light, position, direction }, i) => {
      const { x, y, z } = spotDirections.value[i].set(...direction).normalize();
      lightColors.value[i].set(...light.color);
      if (light.kind === 'directional') lightPlaces.value[i].set(-x, -y, -z, -1);
      else lightPlaces.value[i].set(...position, 'range' in light && light.range ? 1 / light.range : 0);
      // A cone that no direction falls outside of.
      if (light.kind !== 'spot') spotCones.value[i].set(-3, -2);
      else spotCones.value[i].set(Math.cos(light.outerAngle), Math.cos(light.innerAngle) + 1e-3);
    });
  }
}
