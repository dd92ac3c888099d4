import type { AssetDetails, ModelDetails } from './edits/details';
import type { PropertyDescriptions } from './edits/properties';
import type { MaterialDefinition } from './materials/definition';
import type { Material } from './scene/material';
import type { Geometry, Scene } from './scene/types';
import type { GpuImage, Pixels, TextureFormat } from './textures/image';

export interface PreviewImage extends GpuImage {
  /** A PNG or JPEG, whose mipmaps the engine has the graphics card make. */
  wantsMipmaps?: boolean;
}

export interface Preview {
  scene: Scene;
  /** By effect, what was written for it. These are not in the scene. */
  effects: Map<string, Geometry>;
  /** By asset path, those of the looks too. */
  materials: Record<string, Material | undefined>;
  /** By asset path. */
  images: Record<string, PreviewImage | undefined>;
  /** Files that the model names and that could not be read. */
  problems: string[];
  details: AssetDetails;
  model: ModelDetails;
  /** For each shared material, by name, how many models have it. */
  sharedBy?: Record<string, number>;
}

/** One mip level of a texture, before and after compression. */
export interface TextureComparison {
  source: Pixels;
  written: Pixels;
  format: TextureFormat;
  levelCount: number;
  fileBytes: number;
  /** In decibels, over the channels that the game uses; absent if nothing was lost. */
  psnr?: number;
  largestError: number;
}

/** What the game and the project offer to the editors. */
export interface Catalog {
  definitions: MaterialDefinition[];
  /** The asset paths of the game's own files. */
  files: string[];
  properties: PropertyDescriptions;
  problems: string[];
}
