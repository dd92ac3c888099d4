import { Vector2, Vector3, Vector4, type Camera, type CubeTexture } from 'three';
import { Pose } from '@common/animation/pose';
import { cached } from '@common/collections';
import type { PlacedLight } from '@common/edits/lookLights';
import { isRangeOfBakedLamp } from '@common/lighting/bakedLamps';
import { nodesOf } from '@common/lighting/environment';
import type { PresetName } from '@common/lighting/presetNames';
import { presetEnvironment } from '@common/lighting/presets';
import type { Probe } from '@common/lighting/probe';
import { axisOf, type Vec3 } from '@common/math/transform';
import { createNode, subtree } from '@common/scene/tree';
import type { SceneNode, Spatial } from '@common/scene/types';
import { CubeTextures } from './cubeTextures';

export const MOST_LIGHTS = 12;
/** Those are the surroundings' probe and the model's own, which the engine mixes in equal parts. */
const MOST_PROBES = 2;

export interface Lights {
  lamps: PlacedLight[];
  probes: Probe[];
  /** A white sun shines from the camera too. */
  hasHeadlight?: boolean;
}

export const NO_LIGHTS: Lights = { lamps: [], probes: [] };

export function lightsIn(spatials: Spatial[], pose: Pose): Lights {
  const nodes = spatials.filter((spatial) => spatial.kind === 'node');
  const lamps = nodes.flatMap((node): PlacedLight[] => {
    if (!node.light) return [];
    const [x, y, z] = axisOf(pose.world(node), 2);
    return [{ light: node.light, position: axisOf(pose.world(node), 3), direction: [-x, -y, -z] }];
  });
  return { lamps, probes: nodes.flatMap(({ probe }) => probe ?? []) };
}

/** The way of the sun that casts shadows: the model's own before that of its surroundings. */
export function sunAmong(...lights: Lights[]): Vec3 | undefined {
  return lights.flatMap(({ lamps }) => lamps).find(({ light }) => light.kind === 'directional')?.direction;
}

export const lightsBelow = (root: SceneNode): Lights => lightsIn(subtree(root), new Pose(root));

const presets = new Map<PresetName, Lights>();

/** These are made by the code that writes `Lighting.j3o`. */
export function presetLights(name: PresetName): Lights {
  return cached(presets, name, () => lightsBelow(createNode(name, nodesOf(presetEnvironment(name)))));
}

const listOf = <Item>(length: number, make: () => Item) => ({ value: Array.from({ length }, make) });

/** The uniforms that every surface shares. */
export class Lighting {
  readonly cubes = new CubeTextures();
  readonly uniforms = {
    lightCount: { value: 0 },
    lightColors: listOf(MOST_LIGHTS, () => new Vector4()),
    lightPlaces: listOf(MOST_LIGHTS, () => new Vector4()),
    spotDirections: listOf(MOST_LIGHTS, () => new Vector3()),
    spotCones: listOf(MOST_LIGHTS, () => new Vector2()),
    ambient: { value: new Vector4() },
    harmonics: listOf(9, () => new Vector3()),
    probeCount: { value: 0 },
    reflections: listOf<CubeTexture | null>(MOST_PROBES, () => null),
    roughestLevels: listOf(MOST_PROBES, () => 0),
  };

  /** The model's own lights shine in any surroundings, as they would in the game. */
  update(camera: Camera, around: Lights, own = NO_LIGHTS): void {
    const direction = new Vector3(0, 0, -1).applyQuaternion(camera.quaternion).toArray();
    const headlight: PlacedLight = { light: { kind: 'directional', color: [1, 1, 1] }, position: [0, 0, 0], direction };
    const lamps = [...(around.hasHeadlight ? [headlight] : []), ...around.lamps, ...own.lamps];
    const ambient = this.uniforms.ambient.value.set(0, 0, 0, 0);
    for (const { light } of lamps) if (light.kind === 'ambient') ambient.add(new Vector4(...light.color, 1));
    this.useLamps(lamps.filter(({ light }) => light.kind !== 'ambient').slice(0, MOST_LIGHTS));
    this.useProbes([...around.probes, ...own.probes].slice(0, MOST_PROBES));
  }

  private useLamps(lamps: PlacedLight[]): void {
    const { lightCount, lightColors, lightPlaces, spotDirections, spotCones } = this.uniforms;
    lightCount.value = lamps.length;
    lamps.forEach(({ light, position, direction }, i) => {
      const { x, y, z } = spotDirections.value[i].set(...direction).normalize();
      lightColors.value[i].set(...light.color, Number(!('range' in light) || isRangeOfBakedLamp(light.range)));
      if (light.kind === 'directional') lightPlaces.value[i].set(-x, -y, -z, -1);
      else lightPlaces.value[i].set(...position, 'range' in light && light.range ? 1 / light.range : 0);
      // No direction falls outside of this cone.
      if (light.kind !== 'spot') spotCones.value[i].set(-3, -2);
      else spotCones.value[i].set(Math.cos(light.outerAngle), Math.cos(light.innerAngle) + 1e-3);
    });
  }

  private useProbes(probes: Probe[]): void {
    const { harmonics, probeCount, reflections, roughestLevels } = this.uniforms;
    probeCount.value = probes.length;
    harmonics.value.forEach((sum, term) => {
      sum.set(0, 0, 0);
      for (const probe of probes) sum.addScaledVector(new Vector3(...probe.harmonics[term]), 1 / probes.length);
    });
    reflections.value.fill(null);
    probes.forEach((probe, i) => {
      reflections.value[i] = this.cubes.get(probe.reflections);
      roughestLevels.value[i] = probe.levelCount - 1;
    });
  }
}
