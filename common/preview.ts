import type { Scene } from './scene/types';
import type { GpuImage } from './textures/image';

export interface PreviewImage extends GpuImage {
  /** A PNG or JPEG, whose mipmaps the engine has the graphics card make. */
  wantsMipmaps?: boolean;
}

export interface Preview {
  scene: Scene;
  /** By asset path. */
  images: Record<string, PreviewImage | undefined>;
  /** Files that the model names and that could not be read. */
  problems: string[];
}
