import type * as gltf from '@gltf-transform/core';
import type { EmissiveStrength, PBRSpecularGlossiness } from '@gltf-transform/extensions';
import {
  PBR_LIGHTING,
  UNSHADED,
  type Material,
  type ParameterValue,
  type SourceImage,
  type Texture,
  type TextureRecipe,
} from '@common/scene/material';
import { readTexture } from './texture';

type Parameters = Record<string, ParameterValue | undefined>;
type ImageOf = (texture: gltf.Texture) => SourceImage;
type MapReader = (
  texture: gltf.Texture | null,
  info: gltf.TextureInfo | null,
  recipe: Omit<TextureRecipe, 'image'>,
) => Texture | undefined;

/** What a mesh demands of its material, beyond what the file says. */
export interface MaterialNeeds {
  vertexColors: boolean;
  /** Points and lines without normals cannot be lit. */
  unlit: boolean;
}

function specularGlossinessOf(material: gltf.Material): PBRSpecularGlossiness | null {
  return material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
}

function baseColor(material: gltf.Material, readMap: MapReader): { color: number[]; map?: Texture } {
  const gloss = specularGlossinessOf(material);
  const color = gloss?.getDiffuseFactor() ?? material.getBaseColorFactor();
  const isCutOut = material.getAlphaMode() === 'MASK' && color[3] > 0;
  const recipe = { role: 'color', alphaCutoff: isCutOut ? material.getAlphaCutoff() / color[3] : undefined } as const;
  const map = gloss
    ? readMap(gloss.getDiffuseTexture(), gloss.getDiffuseTextureInfo(), recipe)
    : readMap(material.getBaseColorTexture(), material.getBaseColorTextureInfo(), recipe);
  return { color: [...color], map };
}

function specularGlossiness(gloss: PBRSpecularGlossiness, readMap: MapReader): Parameters {
  const [texture, info] = [gloss.getSpecularGlossinessTexture(), gloss.getSpecularGlossinessTextureInfo()];
  return {
    UseSpecGloss: true,
    Specular: [...gloss.getSpecularFactor(), 1],
    Glossiness: gloss.getGlossinessFactor(),
    SpecularGlossinessMap: readMap(texture, info, { role: 'color', alphaIsData: true }),
  };
}

/** Strength is baked into the image, because jME 3.6.1 has no parameter for it. */
function occlusionLevels(material: gltf.Material): TextureRecipe['levels'] {
  const strength = material.getOcclusionStrength();
  return strength === 1 ? undefined : { scale: [strength, 1, 1, 1], offset: [1 - strength, 0, 0, 0] };
}

function occlusion(material: gltf.Material, readMap: MapReader): Parameters {
  const recipe = { role: 'occlusion', levels: occlusionLevels(material) } as const;
  const map = readMap(material.getOcclusionTexture(), material.getOcclusionTextureInfo(), recipe);
  return map ? { LightMap: map, LightMapAsAOMap: true } : {};
}

function metallicRoughness(material: gltf.Material, readMap: MapReader): Parameters {
  const [texture, info] = [material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()];
  const isPacked =
    texture === material.getOcclusionTexture() &&
    info &&
    material.getOcclusionTextureInfo()?.equals(info, new Set(['name']));
  const map = readMap(texture, info, { role: 'data', levels: isPacked ? occlusionLevels(material) : undefined });
  return {
    Metallic: material.getMetallicFactor(),
    Roughness: material.getRoughnessFactor(),
    MetallicRoughnessMap: map,
    ...(isPacked && map ? { AoPackedInMRMap: true } : occlusion(material, readMap)),
  };
}

function normals(material: gltf.Material, readMap: MapReader): Parameters {
  const scale = material.getNormalScale();
  const recipe = { role: 'normal', normalScale: scale === 1 ? undefined : scale } as const;
  const map = readMap(material.getNormalTexture(), material.getNormalTextureInfo(), recipe);
  return map ? { NormalMap: map, NormalType: 1 } : {};
}

function emission(material: gltf.Material, readMap: MapReader): Parameters {
  const [r, g, b] = material.getEmissiveFactor();
  const brightest = Math.max(r, g, b);
  if (brightest <= 0) return {};
  const strength = material.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength();
  // jME 3.6.1 ignores the colour beside a map, and both engines dim the glow by the map's alpha.
  const map = readMap(material.getEmissiveTexture(), material.getEmissiveTextureInfo(), {
    role: 'color',
    levels: { scale: [r / brightest, g / brightest, b / brightest, 0], offset: [0, 0, 0, 1] },
  });
  // Without its map, the glow would cover the whole model.
  if (typeof map?.source === 'object' && !map.source.image.bytes) return {};
  return map
    ? { Emissive: [1, 1, 1, 1], EmissiveMap: map, EmissiveIntensity: (strength ?? 1) * brightest }
    : { Emissive: [r, g, b, 1], EmissiveIntensity: strength ?? 1 };
}

function litParameters(material: gltf.Material, readMap: MapReader): Parameters {
  const gloss = specularGlossinessOf(material);
  return {
    ...(gloss
      ? { ...specularGlossiness(gloss, readMap), ...occlusion(material, readMap) }
      : metallicRoughness(material, readMap)),
    ...normals(material, readMap),
    ...emission(material, readMap),
  };
}

export function readMaterial(material: gltf.Material, name: string, needs: MaterialNeeds, imageOf: ImageOf): Material {
  const readMap: MapReader = (texture, info, recipe) => {
    if (!texture || !info) return undefined;
    const image = imageOf(texture);
    // A placeholder helps as a colour; as a normal or roughness map it would only confuse.
    return image.bytes || recipe.role === 'color' ? readTexture(info, { image, ...recipe }) : undefined;
  };
  const unlit = needs.unlit || material.getExtension('KHR_materials_unlit') !== null;
  const { color, map } = baseColor(material, readMap);
  const vertexColors = needs.vertexColors || undefined;
  const parameters: Parameters = unlit
    ? { Color: color, ColorMap: map, VertexColor: vertexColors }
    : { BaseColor: color, BaseColorMap: map, UseVertexColor: vertexColors, ...litParameters(material, readMap) };
  if (material.getAlphaMode() === 'MASK') parameters.AlphaDiscardThreshold = material.getAlphaCutoff();
  return {
    name,
    definition: unlit ? UNSHADED : PBR_LIGHTING,
    parameters: Object.fromEntries(
      Object.entries(parameters).filter((entry): entry is [string, ParameterValue] => entry[1] !== undefined),
    ),
    renderState: {
      ...(material.getAlphaMode() === 'BLEND' && { Blend: 'Alpha', DepthWrite: 'Off' }),
      ...(material.getDoubleSided() && { FaceCull: 'Off' }),
    },
  };
}
