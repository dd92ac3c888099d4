import type { BlockFormat, GpuImage, Pixels } from '@common/textures/image';
import type { Quality } from '@common/textures/options';
import type { WorkerPool } from '@main/workers/pool';
import type { PreparedTexture } from './prepare';

const TEXELS_A_BAND = 1 << 18;

/** Blocks do not depend on each other, so bands of rows can go to any worker and still give the same bytes. */
async function encodeLevel(pool: WorkerPool, level: Pixels, format: BlockFormat, quality: Quality): Promise<Buffer> {
  const { width, height, data } = level;
  const rows = Math.ceil(TEXELS_A_BAND / width / 4) * 4;
  const bands = Array.from({ length: Math.ceil(height / rows) }, (_, band) => {
    const bytes = data.slice(band * rows * width * 4, (band + 1) * rows * width * 4);
    const pixels = { width, height: bytes.length / width / 4, data: bytes };
    return pool.run('encodeBlocks', { pixels, format, quality }, [bytes.buffer]);
  });
  return Buffer.concat(await Promise.all(bands));
}

export async function compressTexture(
  pool: WorkerPool,
  { format, levels }: PreparedTexture,
  quality: Quality,
): Promise<GpuImage> {
  const encoded =
    format === 'rgba8'
      ? levels.map((level) => level.data)
      : await Promise.all(levels.map((level) => encodeLevel(pool, level, format, quality)));
  return { format, width: levels[0].width, height: levels[0].height, levels: encoded };
}
