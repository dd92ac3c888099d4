import * as three from 'three';
import { cached } from '@common/collections';
import type { Preview, PreviewImage } from '@common/preview';
import type { Texture, WrapMode } from '@common/scene/material';
import { decodeBlocks } from '@common/textures/decodeBlocks';
import { levelSize, type BlockFormat } from '@common/textures/image';

const WRAPS: Record<WrapMode, three.Wrapping> = {
  Repeat: three.RepeatWrapping,
  MirroredRepeat: three.MirroredRepeatWrapping,
  EdgeClamp: three.ClampToEdgeWrapping,
};

const MIN_FILTERS: Record<Texture['minFilter'], three.MinificationTextureFilter> = {
  NearestNoMipMaps: three.NearestFilter,
  BilinearNoMipMaps: three.LinearFilter,
  NearestNearestMipMap: three.NearestMipmapNearestFilter,
  BilinearNearestMipMap: three.LinearMipmapNearestFilter,
  NearestLinearMipMap: three.NearestMipmapLinearFilter,
  Trilinear: three.LinearMipmapLinearFilter,
};

const S3TC = ['WEBGL_compressed_texture_s3tc', 'WEBGL_compressed_texture_s3tc_srgb'];
const ETC = ['WEBGL_compressed_texture_etc'];
const RGTC = ['EXT_texture_compression_rgtc'];
const BLOCK_FORMATS: Record<
  BlockFormat,
  { format: three.CompressedPixelFormat; extensions: string[]; hasSrgb: boolean }
> = {
  bc1: { format: three.RGB_S3TC_DXT1_Format, extensions: S3TC, hasSrgb: true },
  bc3: { format: three.RGBA_S3TC_DXT5_Format, extensions: S3TC, hasSrgb: true },
  bc4: { format: three.RED_RGTC1_Format, extensions: RGTC, hasSrgb: false },
  bc5: { format: three.RED_GREEN_RGTC2_Format, extensions: RGTC, hasSrgb: false },
  bc7: { format: three.RGBA_BPTC_Format, extensions: ['EXT_texture_compression_bptc'], hasSrgb: true },
  etc2: { format: three.RGB_ETC2_Format, extensions: ETC, hasSrgb: true },
  etc2a: { format: three.RGBA_ETC2_EAC_Format, extensions: ETC, hasSrgb: true },
};

function upload(image: PreviewImage, renderer: three.WebGLRenderer): three.Texture {
  const { format, width, height } = image;
  const levels = image.levels.map((data, level) => ({
    data,
    width: levelSize(width, level),
    height: levelSize(height, level),
  }));
  // WebGL, unlike the engine, takes blocks only in sizes that are multiples of four.
  const takesBlocks = (blocks: BlockFormat): boolean =>
    width % 4 === 0 &&
    height % 4 === 0 &&
    BLOCK_FORMATS[blocks].extensions.every((name) => renderer.extensions.has(name));
  if (format !== 'rgba8' && takesBlocks(format)) {
    return new three.CompressedTexture(levels, width, height, BLOCK_FORMATS[format].format);
  }
  const decoded = levels.map((level) =>
    format === 'rgba8' ? level : decodeBlocks(format, level.data, level.width, level.height),
  );
  const texture = new three.DataTexture(decoded[0].data, width, height);
  if (image.wantsMipmaps) texture.generateMipmaps = true;
  else texture.mipmaps = decoded;
  return texture;
}

/** The textures of one model on the graphics card. */
export class TextureSet {
  private readonly textures = new Map<string, three.Texture>();

  constructor(
    private readonly images: Preview['images'],
    private readonly renderer: three.WebGLRenderer,
  ) {}

  get(sampled: Texture, isData: boolean): three.Texture | undefined {
    const image = typeof sampled.source === 'string' ? this.images[sampled.source] : undefined;
    if (!image) return undefined;
    return cached(this.textures, JSON.stringify([sampled, isData]), () => {
      const texture = upload(image, this.renderer);
      const isSrgb = image.isSrgb ?? (!isData && (image.format === 'rgba8' || BLOCK_FORMATS[image.format].hasSrgb));
      texture.colorSpace = isSrgb ? three.SRGBColorSpace : three.NoColorSpace;
      texture.wrapS = WRAPS[sampled.wrapS];
      texture.wrapT = WRAPS[sampled.wrapT];
      texture.minFilter = MIN_FILTERS[sampled.minFilter];
      texture.magFilter = sampled.magFilter === 'Nearest' ? three.NearestFilter : three.LinearFilter;
      texture.flipY = sampled.flip === true && image.format === 'rgba8';
      texture.needsUpdate = true;
      return texture;
    });
  }

  dispose(): void {
    for (const texture of this.textures.values()) texture.dispose();
  }
}
