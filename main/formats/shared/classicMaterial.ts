import { cached, clamp } from '@common/collections';
import type { Vec4 } from '@common/math/transform';
import {
  PBR_LIGHTING,
  UNSHADED,
  type Material,
  type ParameterValue,
  type Texture,
  type TextureRecipe,
} from '@common/scene/material';
import type { Mesh } from '@common/scene/types';
import type { ReadContext } from '../reader';
import type { ClassicMap, ClassicMaterial, MapUse } from './classicTypes';
import { transparencyOf, type Transparency } from './transparency';
import { matrixOf } from './uvPlacement';

export const DEFAULT_MATERIAL: ClassicMaterial = { name: 'Default', maps: {} };

export const describeLostImage = (material: string, slot: string): string =>
  `The material "${material}" loses its image for "${slot}": the engine has no place for it.`;

/** Blender's reading of a Phong exponent, `sharpest` being the format's highest. */
export function roughnessOf(shininess: number | undefined, sharpest: number): number | undefined {
  return shininess === undefined ? undefined : 1 - Math.sqrt(clamp(shininess / sharpest, 0, 1));
}

const WITH_SETS = new WeakMap<ClassicMaterial, Map<string, ClassicMaterial>>();

/** Meshes number their UV maps in their own ways. Those that agree get the same material. */
export function withUvSets(classic: ClassicMaterial, indexOf: (uvName: string) => number): ClassicMaterial {
  const maps = (Object.entries(classic.maps) as [MapUse, ClassicMap | undefined][]).flatMap(([use, map]) =>
    map ? [[use, { ...map, set: Math.max(0, indexOf(map.uvName ?? '')) }] as const] : [],
  );
  const variants = cached(WITH_SETS, classic, () => new Map<string, ClassicMaterial>());
  return cached(variants, maps.map(([, { set }]) => set).join(), () => ({
    ...classic,
    maps: Object.fromEntries(maps),
  }));
}

function textureOf(map: ClassicMap | undefined, recipe: Omit<TextureRecipe, 'image'>): Texture | undefined {
  // A placeholder helps as a colour; as a normal or roughness map it would only confuse.
  if (!map || (!map.image.bytes && recipe.role !== 'color')) return undefined;
  const { image, set = 0, wrap: [wrapS = 'Repeat', wrapT = 'Repeat'] = [] } = map;
  return {
    source: { image, ...recipe },
    wrapS,
    wrapT,
    minFilter: 'Trilinear',
    magFilter: 'Bilinear',
    mapping: { set, matrix: matrixOf(map) },
  };
}

function inverting(channels: boolean[]): Pick<TextureRecipe, 'levels'> {
  const offset = [0, 1, 2, 3].map((channel) => Number(channels.at(channel) ?? false)) as Vec4;
  return channels.includes(true) ? { levels: { scale: offset.map((one) => 1 - 2 * one) as Vec4, offset } } : {};
}

function colorMapOf(
  { color }: ClassicMaterial['maps'],
  { mask, isInverted, cutoff }: Transparency,
): Texture | undefined {
  const recipe = { role: 'color', opacity: mask?.image, alphaCutoff: cutoff } as const;
  if (color || !mask) return textureOf(color, { ...recipe, ...inverting([false, false, false, isInverted]) });
  const levels: TextureRecipe['levels'] = {
    scale: [0, 0, 0, isInverted ? -1 : 1],
    offset: [1, 1, 1, Number(isInverted)],
  };
  return textureOf(mask, { ...recipe, levels });
}

function glowOf({ maps: { emissive: map }, emissive = [0, 0, 0], emissiveScale }: ClassicMaterial) {
  const brightest = Math.max(1, ...emissive);
  if (!map) {
    const Emissive = [...emissive.map((channel) => channel / brightest), 1];
    return emissive.some(Boolean) ? { Emissive, EmissiveIntensity: brightest } : {};
  }
  const scale = emissiveScale ?? [brightest, brightest, brightest];
  const strength = Math.max(...scale);
  // Without its map, the glow would cover the whole model.
  if (!map.image.bytes || !(strength > 0)) return {};
  const [red, green, blue] = scale.map((channel) => channel / strength);
  const EmissiveMap = textureOf(map, { role: 'color', levels: { scale: [red, green, blue, 0], offset: [0, 0, 0, 1] } });
  return { Emissive: [1, 1, 1, 1], EmissiveMap, EmissiveIntensity: strength };
}

function litParameters(classic: ClassicMaterial) {
  const { maps, roughness = 0.5, metallic = 0 } = classic;
  const isGloss = Boolean(maps.roughness?.isGloss);
  const RoughnessMap = textureOf(maps.roughness, { role: 'data', ...inverting([isGloss, isGloss, isGloss]) });
  const MetallicMap = textureOf(maps.metallic, { role: 'data' });
  const NormalMap = textureOf(maps.normal, {
    role: 'normal',
    mayBeHeights: true,
    ...inverting(maps.normal?.flips ?? []),
  });
  const LightMap = textureOf(maps.occlusion, { role: 'occlusion' });
  return {
    Metallic: MetallicMap ? 1 : clamp(metallic, 0, 1),
    Roughness: RoughnessMap ? 1 : clamp(roughness, 0, 1),
    ...{ MetallicMap, RoughnessMap },
    ...(NormalMap && { NormalMap, NormalType: 1 }),
    ...(LightMap && { LightMap, LightMapAsAOMap: true }),
    ...glowOf(classic),
  };
}

function toMaterial(classic: ClassicMaterial, transparency: Transparency, hasColors: boolean): Material {
  const { name, maps, color = [0.8, 0.8, 0.8], isUnlit } = classic;
  const base = [...(maps.color || hasColors ? [1, 1, 1] : color), transparency.opacity];
  const [map, switchedOn] = [colorMapOf(maps, transparency), hasColors || undefined];
  const parameters: Record<string, ParameterValue | undefined> = isUnlit
    ? { Color: base, ColorMap: map, VertexColor: switchedOn }
    : { BaseColor: base, BaseColorMap: map, UseVertexColor: switchedOn, ...litParameters(classic) };
  parameters.AlphaDiscardThreshold = transparency.cutoff;
  return {
    name,
    definition: isUnlit ? UNSHADED : PBR_LIGHTING,
    parameters: Object.fromEntries(
      Object.entries(parameters).filter((entry): entry is [string, ParameterValue] => entry[1] !== undefined),
    ),
    renderState: {
      ...(transparency.isBlended && { Blend: 'Alpha', DepthWrite: 'Off' }),
      ...(classic.isDoubleSided && { FaceCull: 'Off' }),
    },
  };
}

/** Makes the engine's materials, once for each use that a mesh can put a file's material to. */
export class ClassicMaterials {
  private readonly made = new Map<ClassicMaterial, Map<string, Material>>();

  constructor(private readonly context: ReadContext) {}

  /** Beside a texture, vertex colours are mostly masks for a game's own shader, so they tint only without one. */
  for(classic: ClassicMaterial, mesh: Mesh): Material {
    const isFlat = mesh.mode !== 'Triangles';
    const hasColors = !classic.maps.color && (mesh.colors?.some((value) => value !== 1) ?? false);
    const suffix = `${isFlat ? '_Unlit' : ''}${hasColors ? '_VertexColor' : ''}`;
    const uses = cached(this.made, classic, () => new Map<string, Material>());
    return cached(uses, suffix, () =>
      toMaterial(
        { ...classic, name: classic.name + suffix, isUnlit: isFlat || classic.isUnlit },
        transparencyOf(classic, this.context),
        hasColors,
      ),
    );
  }
}
