import type { GpuImage } from '@common/textures/image';
import type { Quality } from '@common/textures/options';
import type { WorkerPool } from './pool';
import type { CutTexture } from '@main/textures/prepare';

/** Blocks do not depend on each other, so bands can go to any worker and still give the same bytes. Uses the bands up. */
export async function compressTexture(
  pool: WorkerPool,
  { levels, ...image }: CutTexture,
  quality: Quality,
): Promise<GpuImage> {
  const { format } = image;
  const encoded = levels.map(async (bands) => {
    const parts = bands.map(async (pixels) =>
      format === 'rgba8'
        ? pixels.data
        : pool.run('encodeBlocks', { pixels, format, quality }, [pixels.data.buffer as ArrayBuffer]),
    );
    return Buffer.concat(await Promise.all(parts));
  });
  return { ...image, levels: await Promise.all(encoded) };
}
