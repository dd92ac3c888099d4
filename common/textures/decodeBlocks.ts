import { decodeBc7 } from './decodeBc7';
import { decodeEtc2Alpha, decodeEtc2Color } from './decodeEtc2';
import { BLOCK_BYTES, type BlockFormat, type Pixels } from './image';

function expand565(packed: number): number[] {
  const [r, g, b] = [packed >> 11, (packed >> 5) & 63, packed & 31];
  return [(r << 3) | (r >> 2), (g << 2) | (g >> 4), (b << 3) | (b >> 2)];
}

function decodeColor(data: Uint8Array, at: number, alwaysFourColors: boolean, texels: Uint8Array): void {
  const first = data[at] | (data[at + 1] << 8);
  const second = data[at + 2] | (data[at + 3] << 8);
  const [a, b] = [expand565(first), expand565(second)];
  const mix = (share: number): number[] => a.map((value, i) => Math.round(value + (b[i] - value) * share));
  const palette = alwaysFourColors || first > second ? [a, b, mix(1 / 3), mix(2 / 3)] : [a, b, mix(1 / 2), [0, 0, 0]];
  for (let i = 0; i < 16; i++) texels.set(palette[(data[at + 4 + (i >> 2)] >> ((i & 3) * 2)) & 3], i * 4);
}

function decodeChannel(data: Uint8Array, at: number, channel: number, texels: Uint8Array): void {
  const [a, b] = [data[at], data[at + 1]];
  const steps = a > b ? 7 : 5;
  const palette = [a, b, 0, 0, 0, 0, 0, 255];
  for (let step = 1; step < steps; step++) palette[step + 1] = Math.round(a + ((b - a) * step) / steps);
  for (let i = 0; i < 16; i++) {
    const half = at + 2 + (i >> 3) * 3;
    const bits = data[half] | (data[half + 1] << 8) | (data[half + 2] << 16);
    texels[i * 4 + channel] = palette[(bits >> ((i & 7) * 3)) & 7];
  }
}

const DECODERS: Record<BlockFormat, (data: Uint8Array, at: number, texels: Uint8Array) => void> = {
  bc1: (data, at, texels) => decodeColor(data, at, false, texels),
  bc3(data, at, texels) {
    decodeChannel(data, at, 3, texels);
    decodeColor(data, at + 8, true, texels);
  },
  bc4: (data, at, texels) => decodeChannel(data, at, 0, texels),
  bc5(data, at, texels) {
    decodeChannel(data, at, 0, texels);
    decodeChannel(data, at + 8, 1, texels);
  },
  bc7: decodeBc7,
  etc2: decodeEtc2Color,
  etc2a(data, at, texels) {
    decodeEtc2Alpha(data, at, texels);
    decodeEtc2Color(data, at + 8, texels);
  },
};

/** What the graphics card makes of the blocks. Channels that the format lacks are 0, and alpha 255. */
export function decodeBlocks(format: BlockFormat, blocks: Uint8Array, width: number, height: number): Pixels {
  const data = new Uint8Array(width * height * 4);
  const texels = Uint8Array.from({ length: 64 }, (_, i) => (i % 4 === 3 ? 255 : 0));
  let at = 0;
  for (let top = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += BLOCK_BYTES[format]) {
      DECODERS[format](blocks, at, texels);
      const rowBytes = Math.min(4, width - left) * 4;
      for (let y = 0; y < Math.min(4, height - top); y++) {
        data.set(texels.subarray(y * 16, y * 16 + rowBytes), ((top + y) * width + left) * 4);
      }
    }
  }
  return { width, height, data };
}
