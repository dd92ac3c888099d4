import { cached, clamp } from '@common/collections';
import type { Vec3 } from '@common/math/transform';
import {
  PBR_LIGHTING,
  UNSHADED,
  type Material,
  type ParameterValue,
  type SourceImage,
  type Texture,
  type TextureRecipe,
} from '@common/scene/material';
import type { Mesh } from '@common/scene/types';

/** Scale and offset count with v running up the image. */
export interface ClassicMap {
  image: SourceImage;
  set?: number;
  scale?: number[];
  offset?: number[];
  isClamped?: boolean[];
}

export type MapUse = 'color' | 'opacity' | 'normal' | 'roughness' | 'metallic' | 'emissive' | 'occlusion';

/** What OBJ, FBX and DAE can say of a surface. A map takes the place of its value. */
export interface ClassicMaterial {
  name: string;
  color?: Vec3;
  opacity?: number;
  roughness?: number;
  metallic?: number;
  emissive?: Vec3;
  isUnlit?: boolean;
  isDoubleSided?: boolean;
  maps: Partial<Record<MapUse, ClassicMap>>;
}

export const DEFAULT_MATERIAL: ClassicMaterial = { name: 'Default', maps: {} };

/** Blender's reading of a Phong exponent, `sharpest` being the format's highest. */
export function roughnessOf(shininess: number | undefined, sharpest: number): number | undefined {
  return shininess === undefined ? undefined : 1 - Math.sqrt(clamp(shininess / sharpest, 0, 1));
}

function textureOf(map: ClassicMap | undefined, recipe: Omit<TextureRecipe, 'image'>): Texture | undefined {
  // A placeholder helps as a colour; as a normal or roughness map it would only confuse.
  if (!map || (!map.image.bytes && recipe.role !== 'color')) return undefined;
  const { image, set = 0, scale: [scaleU = 1, scaleV = 1] = [], offset: [u = 0, v = 0] = [], isClamped = [] } = map;
  return {
    source: { image, ...recipe },
    wrapS: isClamped[0] ? 'EdgeClamp' : 'Repeat',
    wrapT: isClamped[1] ? 'EdgeClamp' : 'Repeat',
    minFilter: 'Trilinear',
    magFilter: 'Bilinear',
    mapping: { set, matrix: [scaleU, 0, 0, scaleV, u, 1 - scaleV - v] },
  };
}

function colorMapOf({ color, opacity }: ClassicMaterial['maps']): Texture | undefined {
  const mask = opacity?.image.bytes && opacity.image;
  if (!color && mask) {
    const levels = { scale: [0, 0, 0, 1], offset: [1, 1, 1, 0] } satisfies TextureRecipe['levels'];
    return textureOf(opacity, { role: 'color', opacity: mask, levels });
  }
  return textureOf(color, { role: 'color', opacity: mask });
}

function litParameters({ maps, roughness = 0.5, metallic = 0, emissive = [0, 0, 0] }: ClassicMaterial) {
  const [RoughnessMap, MetallicMap] = [maps.roughness, maps.metallic].map((map) => textureOf(map, { role: 'data' }));
  const NormalMap = textureOf(maps.normal, { role: 'normal', mayBeHeights: true });
  const LightMap = textureOf(maps.occlusion, { role: 'occlusion' });
  const EmissiveMap = textureOf(maps.emissive, {
    role: 'color',
    levels: { scale: [1, 1, 1, 0], offset: [0, 0, 0, 1] },
  });
  const brightest = Math.max(1, ...emissive);
  const glow = EmissiveMap ? [1, 1, 1] : emissive.map((channel) => channel / brightest);
  return {
    Metallic: MetallicMap ? 1 : clamp(metallic, 0, 1),
    Roughness: RoughnessMap ? 1 : clamp(roughness, 0, 1),
    ...{ MetallicMap, RoughnessMap },
    ...(NormalMap && { NormalMap, NormalType: 1 }),
    ...(LightMap && { LightMap, LightMapAsAOMap: true }),
    ...(glow.some(Boolean) && { Emissive: [...glow, 1], EmissiveMap, EmissiveIntensity: brightest }),
  };
}

function toMaterial(classic: ClassicMaterial, name: string, isUnlit: boolean, hasColors: boolean): Material {
  const { maps, color = [0.8, 0.8, 0.8], opacity = 1 } = classic;
  const isMasked = maps.opacity?.image.bytes !== undefined;
  const base = [...(maps.color || hasColors ? [1, 1, 1] : color), isMasked ? 1 : clamp(opacity, 0, 1)];
  const [map, switchedOn] = [colorMapOf(maps), hasColors || undefined];
  const parameters: Record<string, ParameterValue | undefined> = isUnlit
    ? { Color: base, ColorMap: map, VertexColor: switchedOn }
    : { BaseColor: base, BaseColorMap: map, UseVertexColor: switchedOn, ...litParameters(classic) };
  return {
    name,
    definition: isUnlit ? UNSHADED : PBR_LIGHTING,
    parameters: Object.fromEntries(
      Object.entries(parameters).filter((entry): entry is [string, ParameterValue] => entry[1] !== undefined),
    ),
    renderState: {
      ...((isMasked || opacity < 1) && { Blend: 'Alpha', DepthWrite: 'Off' }),
      ...(classic.isDoubleSided && { FaceCull: 'Off' }),
    },
  };
}

/** Makes the engine's materials, once for each use that a mesh can put a file's material to. */
export class ClassicMaterials {
  private readonly made = new Map<ClassicMaterial, Map<string, Material>>();

  /** Beside a texture, vertex colours are mostly masks for a game's own shader, so they tint only without one. */
  for(classic: ClassicMaterial, mesh: Mesh): Material {
    const isFlat = mesh.mode !== 'Triangles';
    const hasColors = !classic.maps.color && (mesh.colors?.some((value) => value !== 1) ?? false);
    const suffix = `${isFlat ? '_Unlit' : ''}${hasColors ? '_VertexColor' : ''}`;
    const uses = cached(this.made, classic, () => new Map<string, Material>());
    return cached(uses, suffix, () =>
      toMaterial(classic, classic.name + suffix, isFlat || Boolean(classic.isUnlit), hasColors),
    );
  }
}
