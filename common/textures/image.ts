/** 8-bit RGBA, first row first. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

/** How a channel would have to be drawn if it were the opacity. */
export type Coverage = 'opaque' | 'cutOut' | 'blended' | 'invisible';

export interface ImageFacts {
  /** Why it cannot be read, and what to do about that. */
  problem?: string;
  hasAlpha: boolean;
  /** These go by its alpha if it has any, and otherwise by its brightness. */
  asMask: Coverage;
  asInvertedMask: Coverage;
}

export const BLOCK_BYTES = { bc1: 8, bc3: 16, bc4: 8, bc5: 16, bc7: 16, etc2: 8, etc2a: 16 } as const;

export type BlockFormat = keyof typeof BLOCK_BYTES;
export type TextureFormat = BlockFormat | 'rgba8';

/** A texture as the graphics card takes it. */
export interface GpuImage {
  format: TextureFormat;
  width: number;
  height: number;
  /** For BC7, the one format whose file has to say that it holds colour and not data. */
  isSrgb?: boolean;
  /** Mipmaps, largest first. */
  levels: Uint8Array[];
}

export function levelSize(size: number, level: number): number {
  return Math.max(1, size >> level);
}

export function levelBytes(format: TextureFormat, width: number, height: number): number {
  return format === 'rgba8' ? width * height * 4 : Math.ceil(width / 4) * Math.ceil(height / 4) * BLOCK_BYTES[format];
}
