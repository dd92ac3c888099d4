import * as bc7 from './bc7Tables';

/** Writes the block's sixteen RGBA texels. */
export function decodeBc7(data: Uint8Array, at: number, texels: Uint8Array): void {
  let position = at * 8;
  const take = (count: number): number => {
    const bits = ((data[position >> 3] | (data[(position >> 3) + 1] << 8)) >> (position & 7)) & ((1 << count) - 1);
    position += count;
    return bits;
  };
  let mode = 0;
  while (mode < 8 && !take(1)) mode++;
  if (mode === 8) return void texels.fill(0);

  const subsets = bc7.SUBSETS[mode];
  const shape = take(bc7.PARTITION_BITS[mode]) + (subsets - 2) * 64;
  const [partition, anchors] = subsets > 1 ? [bc7.PARTITIONS[shape], bc7.ANCHORS[shape]] : [0, 1];
  const [rotation, isSwapped] = [take(bc7.SECOND_INDEX_BITS[mode] ? 2 : 0), take(mode === 4 ? 1 : 0)];
  const widths = [0, 1, 2, 3].map((channel) => (channel < 3 ? bc7.COLOR_BITS : bc7.ALPHA_BITS)[mode]);
  const codes = widths.map((width) => Array.from({ length: subsets * 2 }, () => take(width)));
  const lowBits = Array.from({ length: subsets * bc7.LOW_BITS[mode] }, () => take(1));
  const ends = codes.map((ofChannel, channel) =>
    ofChannel.map((code, end) => {
      const width = widths[channel] + Math.min(1, lowBits.length);
      const full = lowBits.length ? code * 2 + lowBits[bc7.LOW_BITS[mode] === 2 ? end : end >> 1] : code;
      return widths[channel] ? (full << (8 - width)) | (full >> (2 * width - 8)) : 255;
    }),
  );
  const weightsOf = (width: number): number[] =>
    Array.from({ length: 16 }, (_, i) => Math.round((take(width - ((anchors >> i) & 1)) * 64) / (2 ** width - 1)));
  const first = weightsOf(bc7.INDEX_BITS[mode]);
  const second = bc7.SECOND_INDEX_BITS[mode] ? weightsOf(bc7.SECOND_INDEX_BITS[mode]) : first;

  for (let channel = 0; channel < 4; channel++) {
    const weights = (channel === 3) === !isSwapped ? second : first;
    const target = channel === 3 ? (rotation + 3) % 4 : channel === rotation - 1 ? 3 : channel;
    for (let i = 0; i < 16; i++) {
      const end = ((partition >>> (i * 2)) & 3) * 2;
      texels[i * 4 + target] = (ends[channel][end] * (64 - weights[i]) + ends[channel][end + 1] * weights[i] + 32) >> 6;
    }
  }
}
