import type { Vec4 } from '../math/transform';
import type { TextureFormat } from '../textures/image';
import type { Target } from '../textures/options';

export const PBR_LIGHTING = 'Common/MatDefs/Light/PBRLighting.j3md';
export const LIGHTING = 'Common/MatDefs/Light/Lighting.j3md';
export const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';
/** The studio writes this one into the assets, since PBRLighting cannot show a light map in jME 3.9.0. */
export const LIGHT_MAPPED = 'MatDefs/jme-studio/LightMapped.j3md';

export interface Material {
  name: string;
  /** Asset path of the `.j3md`. */
  definition: string;
  parameters: Record<string, ParameterValue>;
  /** `AdditionalRenderState` keywords and their values, as a `.j3m` spells them. */
  renderState: Record<string, string>;
  /** Set for a `.j3m` that exists already, which is then named and not written. */
  path?: string;
}

export type ParameterValue = number | boolean | number[] | Texture;

export const WRAP_MODES = ['Repeat', 'MirroredRepeat', 'EdgeClamp'] as const;
export const MAG_FILTERS = ['Nearest', 'Bilinear'] as const;
export const MIN_FILTERS = [
  'NearestNoMipMaps',
  'BilinearNoMipMaps',
  'NearestNearestMipMap',
  'BilinearNearestMipMap',
  'NearestLinearMipMap',
  'Trilinear',
] as const;

export type WrapMode = (typeof WRAP_MODES)[number];

export interface Texture {
  /** How to make the image or, once it is written, its asset path. */
  source: TextureRecipe | string;
  wrapS: WrapMode;
  wrapT: WrapMode;
  minFilter: (typeof MIN_FILTERS)[number];
  magFilter: (typeof MAG_FILTERS)[number];
  /** Turned upside down when loaded, as the engine's own tools expect of PNG files. */
  flip?: boolean;
  /** The engine has no such thing: a pass bakes it into the meshes. */
  mapping?: UvMapping;
}

export const PLAIN_SAMPLING = {
  wrapS: 'Repeat',
  wrapT: 'Repeat',
  minFilter: 'Trilinear',
  magFilter: 'Bilinear',
} as const;

export interface UvMapping {
  set: number;
  /** Affine, by columns: u' = m0 u + m2 v + m4, v' = m1 u + m3 v + m5. */
  matrix: [number, number, number, number, number, number];
}

export interface SourceImage {
  name: string;
  hash: string;
  /** From the export folder, for an image that is a file of its own. */
  path?: string;
  /** Cycles made it of a material's nodes. */
  isBaked?: boolean;
  /** Absent when the file is missing, and a placeholder stands in. */
  bytes?: Uint8Array;
}

export type TextureRole = 'color' | 'data' | 'normal' | 'occlusion';

/** An image and everything that has to be baked into it. */
export interface TextureRecipe {
  image: SourceImage;
  role: TextureRole;
  /** Each channel becomes value x scale + offset, in linear light. */
  levels?: { scale: Vec4; offset: Vec4 };
  normalScale?: number;
  /** Gives the alpha: its own if it has any, otherwise its brightness. */
  opacity?: SourceImage;
  /** A grey image is then a bump map, and becomes a normal map. */
  mayBeHeights?: boolean;
  /** Mipmaps keep the share of texels whose alpha reaches this. */
  alphaCutoff?: number;
  /** Alpha holds something other than opacity, such as glossiness. */
  alphaIsData?: boolean;
  remap?: UvRemap;
  /** The user's choice, in place of the one that the content suggests. */
  format?: TextureFormat;
  maxSize?: number;
  target?: Target;
  /** The Android build is for an engine that loads ETC2 on phones. */
  allowsEtc2?: boolean;
  /** Its material blends or cuts out by its alpha, so the colour of clear texels is never meant to be seen. */
  isSeeThrough?: boolean;
  /** The game loads it with `loadTexture(path)`, which flips it, so it needs a format that the engine can flip. */
  isFlipped?: boolean;
  hasNoMipmaps?: boolean;
}

/** Redraws an image for other texture coordinates. Both arrays hold three UV pairs a triangle. */
export interface UvRemap {
  from: Float32Array;
  to: Float32Array;
  fromWrap: [WrapMode, WrapMode];
  toWrap: [WrapMode, WrapMode];
}

export function isTexture(value: ParameterValue | undefined): value is Texture {
  return typeof value === 'object' && !Array.isArray(value);
}

export function texturesOf(material: Material): [slot: string, texture: Texture][] {
  return Object.entries(material.parameters).filter((entry): entry is [string, Texture] => isTexture(entry[1]));
}

export function isBlended(material: Material): boolean {
  return (material.renderState.Blend ?? 'Off') !== 'Off';
}

export function withTextures(material: Material, change: (texture: Texture, slot: string) => Texture): Material {
  const changed = texturesOf(material).map(([slot, texture]): [string, Texture] => [slot, change(texture, slot)]);
  return { ...material, parameters: { ...material.parameters, ...Object.fromEntries(changed) } };
}

export function recipesOf(material: Material): TextureRecipe[] {
  return texturesOf(material).flatMap(([, { source }]) => (typeof source === 'string' ? [] : source));
}
