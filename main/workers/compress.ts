import { levelBytes, type BlockFormat, type GpuImage, type Pixels } from '@common/textures/image';
import type { Quality } from '@common/textures/options';
import type { EncodeRequest } from '@main/textures/encodeBlocks';
import type { PreparedTexture } from '@main/textures/prepare';
import type { WorkerPool } from './pool';

const TEXELS_A_BAND = 1 << 19;

/** Whole rows of blocks, and the part of their level that they become. */
interface Band {
  pixels: Pixels;
  blocks: Uint8Array;
}

function bandsOf({ width, height, data }: Pixels, blocks: Uint8Array, format: BlockFormat): Band[] {
  const rows = Math.ceil(TEXELS_A_BAND / width / 4) * 4;
  return Array.from({ length: Math.ceil(height / rows) }, (_, band) => {
    const [top, bottom] = [band * rows, Math.min(height, (band + 1) * rows)];
    const start = (top / 4) * levelBytes(format, width, 4);
    return {
      pixels: { width, height: bottom - top, data: data.subarray(top * width * 4, bottom * width * 4) },
      blocks: blocks.subarray(start, start + levelBytes(format, width, bottom - top)),
    };
  });
}

/** One buffer goes to and fro with band after band, since fresh memory costs as much time as the faster encoders. */
async function encodeInTurn(pool: WorkerPool, bands: Band[], format: BlockFormat, quality: Quality): Promise<void> {
  let carrier: Uint8Array = new Uint8Array();
  for (let band = bands.shift(); band; band = bands.shift()) {
    const { pixels, blocks } = band;
    const needed = Math.max(pixels.data.length, blocks.length);
    if (carrier.length < needed) carrier = new Uint8Array(needed);
    carrier.set(pixels.data);
    const request = { pixels: { ...pixels, data: carrier }, format, quality };
    carrier = await pool.run('encodeInPlace', request, [carrier.buffer as ArrayBuffer]);
    blocks.set(carrier.subarray(0, blocks.length));
  }
}

/** A lone worker is handed whole levels, which spares the copying. */
function encodeWhole(pool: WorkerPool, request: EncodeRequest): Promise<Uint8Array> {
  return pool.run('encodeBlocks', request, [request.pixels.data.buffer as ArrayBuffer]);
}

/** Blocks do not depend on each other, so bands can go to any worker and still give the same bytes. May use the levels up. */
export async function compressTexture(
  pool: WorkerPool,
  { format, levels }: PreparedTexture,
  { quality, isSrgb }: { quality: Quality; isSrgb: boolean },
): Promise<GpuImage> {
  const image = { format, isSrgb, width: levels[0].width, height: levels[0].height };
  if (format === 'rgba8') return { ...image, levels: levels.map(({ data }) => data) };
  if (pool.size === 1)
    return {
      ...image,
      levels: await Promise.all(levels.map((pixels) => encodeWhole(pool, { pixels, format, quality }))),
    };
  const encoded = levels.map(({ width, height }) => new Uint8Array(levelBytes(format, width, height)));
  const bands = levels.flatMap((level, i) => bandsOf(level, encoded[i], format));
  // With one more than there are workers, a band is ready whenever a worker has finished.
  await Promise.all(Array.from({ length: pool.size + 1 }, () => encodeInTurn(pool, bands, format, quality)));
  return { ...image, levels: encoded };
}
