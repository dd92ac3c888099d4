/** Decodes the usual kinds of PNG row by row. The image library holds three copies of an image while it decodes one. */
import { pipeline } from 'node:stream/promises';
import { createInflate } from 'node:zlib';
import type { Pixels } from '@common/textures/image';
import { LARGEST_IMAGE_SIDE } from '@main/base/limits';
import { kernels, scratch } from './kernels';
import { sniffImage } from './sniff';

const AT = { firstChunk: 8, width: 16, height: 20, bitDepth: 24, colorType: 25, interlacing: 28 };
const CHANNELS: Record<number, number | undefined> = { 2: 3, 6: 4 };
const LAST_FILTER = 4;
const PIECE_BYTES = 1 << 20;

/** Gives undefined for a file that is cut short, or that has a colour which stands for clear. */
function dataChunksOf(file: Buffer): Buffer[] | undefined {
  const chunks: Buffer[] = [];
  for (let at = AT.firstChunk; at + 12 <= file.length;) {
    const [length, type] = [file.readUInt32BE(at), file.toString('latin1', at + 4, at + 8)];
    if (type === 'IEND') return chunks;
    if (type === 'tRNS') return undefined;
    if (type === 'IDAT') chunks.push(file.subarray(at + 8, at + 8 + length));
    at += length + 12;
  }
  return undefined;
}

/** Most programs write chunks of 8 KB, and each piece costs a trip to zlib's thread. */
function* inLargePieces(chunks: Buffer[]): Generator<Buffer> {
  for (let [first, next, bytes] = [0, 1, 0]; next <= chunks.length; next++) {
    bytes += chunks[next - 1].length;
    if (bytes < PIECE_BYTES && next < chunks.length) continue;
    yield next - first > 1 ? Buffer.concat(chunks.slice(first, next)) : chunks[first];
    [first, bytes] = [next, 0];
  }
}

async function readRows(
  pieces: AsyncIterable<Buffer>,
  width: number,
  height: number,
  channels: number,
): Promise<Pixels> {
  const [lineBytes, rowBytes] = [1 + width * channels, width * 4];
  const [data, line] = [new Uint8Array(rowBytes * height), new Uint8Array(lineBytes)];
  let [y, filled] = [0, 0];
  for await (const piece of pieces) {
    // Other work may have used the kernels' memory since the last piece.
    const { addresses, memory } = scratch([lineBytes + 1, rowBytes]);
    const [lineAt, rowAt] = addresses;
    const row = memory.subarray(rowAt, rowAt + rowBytes);
    if (y) row.set(data.subarray((y - 1) * rowBytes, y * rowBytes));
    else row.fill(0);
    for (let at = 0; at < piece.length;) {
      const part = piece.subarray(at, at + lineBytes - filled);
      line.set(part, filled);
      at += part.length;
      filled = (filled + part.length) % lineBytes;
      if (filled) break;
      if (line[0] > LAST_FILTER || y === height) throw new RangeError('The rows are damaged.');
      memory.set(line, lineAt);
      kernels.unfilterRow(lineAt, rowAt, width, channels);
      data.set(row, y++ * rowBytes);
    }
  }
  if (y < height) throw new RangeError('Rows are missing.');
  return { width, height, data };
}

/** Reads 8-bit RGB and RGBA. Gives undefined for any other PNG and for a damaged one, which are left to the library. */
export async function decodePlainPng(bytes: Uint8Array): Promise<Pixels | undefined> {
  if (sniffImage(bytes) !== 'png') return undefined;
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const channels = CHANNELS[file[AT.colorType]];
  const chunks = channels && file[AT.bitDepth] === 8 && file[AT.interlacing] === 0 && dataChunksOf(file);
  if (!chunks) return undefined;
  const [width, height] = [file.readUInt32BE(AT.width), file.readUInt32BE(AT.height)];
  if (!width || !height || Math.max(width, height) > LARGEST_IMAGE_SIDE) return undefined;
  return pipeline(inLargePieces(chunks), createInflate({ chunkSize: PIECE_BYTES }), (pieces: AsyncIterable<Buffer>) =>
    readRows(pieces, width, height, channels),
  ).catch(() => undefined);
}
