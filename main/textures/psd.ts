import type { Pixels } from '@common/textures/image';

const [GREY, RGB] = [1, 3];
const VERSION_RESOURCE = 1057;

/** Saved without "Maximize Compatibility", a file has a blank in the place of its flattened picture, and says so. */
function hasFlatPicture(file: Buffer, from: number, to: number): boolean {
  const even = (length: number): number => length + (length % 2);
  for (let at = from; at < to;) {
    const sizeAt = at + 6 + even(file[at + 6] + 1);
    if (file.readUInt16BE(at + 4) === VERSION_RESOURCE) return file[sizeAt + 8] !== 0;
    at = sizeAt + 4 + even(file.readUInt32BE(sizeAt));
  }
  return true;
}

function unpackRuns(file: Buffer, from: number, length: number): Buffer {
  if (length > file.length * 64) throw new Error('it is cut short');
  const bytes = Buffer.alloc(length);
  for (let at = from, done = 0; done < length;) {
    const header = file.readInt8(at++);
    if (header >= 0) done += file.copy(bytes, done, at, (at += header + 1));
    else if (header > -128) bytes.fill(file.readUInt8(at++), done, Math.min(length, (done += 1 - header)));
  }
  return bytes;
}

/** Reads the flattened picture that Photoshop keeps behind the layers. */
export function decodePsd(bytes: Uint8Array): Pixels {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const [version, channels, depth, mode] = [4, 12, 22, 24].map((at) => file.readUInt16BE(at));
  const [height, width] = [file.readUInt32BE(14), file.readUInt32BE(18)];
  if (version !== 1 || ![GREY, RGB].includes(mode) || ![8, 16].includes(depth) || !(width * height))
    throw new Error('it is no RGB or grey PSD of 8 or 16 bits');
  const after = (section: number): number => section + 4 + file.readUInt32BE(section);
  const resources = after(26);
  const layers = after(resources);
  const picture = after(layers);
  const compression = file.readUInt16BE(picture);
  if (compression > 1 || !hasFlatPicture(file, resources + 4, layers))
    throw new Error('it was saved without "Maximize Compatibility"');

  // A negative count of layers says that the first further channel is their transparency, and no saved selection.
  const layerCount = picture - layers >= 10 && file.readUInt32BE(layers + 4) ? file.readInt16BE(layers + 8) : 0;
  const colors = mode === RGB ? 3 : 1;
  const hasAlpha = channels > colors && layerCount <= 0;
  const [step, count] = [depth / 8, width * height];
  const length = (colors + Number(hasAlpha)) * count * step;
  const planes = compression
    ? unpackRuns(file, picture + 2 + channels * height * 2, length)
    : file.subarray(picture + 2);
  if (planes.length < length) throw new Error('it is cut short');

  const data = new Uint8ClampedArray(count * 4);
  for (let i = 0; i < count; i++) {
    const alpha = hasAlpha ? planes[(colors * count + i) * step] : 255;
    // Transparent layers are flattened onto white.
    const cover = layerCount < 0 && alpha ? alpha / 255 : 1;
    for (let channel = 0; channel < 3; channel++)
      data[i * 4 + channel] = 255 - (255 - planes[((channel % colors) * count + i) * step]) / cover;
    data[i * 4 + 3] = alpha;
  }
  return { width, height, data: new Uint8Array(data.buffer) };
}
