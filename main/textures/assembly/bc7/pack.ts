// Writes the best candidate of one block as its 128 bits.

import {
  ALPHA_BITS, COLOR_BITS, INDEX_BITS, LOW_BITS, PARTITION_BITS, SECOND_INDEX_BITS, SUBSETS,
} from '../../../../common/textures/bc7Tables';
import { ALPHA_PLACES, ENDPOINTS, fieldOf, MODE, placeOf, PLACES, VARIANT } from './candidate';
import { anchorsOf, entry, texelsOf } from './tables';

const endpoints: usize = memory.data(6 * 4);
let target: usize = 0, pending: u64 = 0, pendingBits: u64 = 0;

/** Up to 63 bits. */
@inline function put(value: u64, count: i32): void {
  pending |= value << pendingBits;
  pendingBits += count;
  if (pendingBits < 64) return;
  store<u64>(target, pending);
  target += 8;
  pendingBits -= 64;
  pending = value >> (<u64>count - pendingBits);
}

/** An anchor's top bit is not stored, so a subset in which it is set is turned end for end. Gives the turned texels. */
@inline function turnIfNeeded(block: usize, field: usize, bits: i32, texels: u32, anchors: u32, subset: i32, channels: u32): u32 {
  if (!(placeOf(field, block, ctz(texels & anchors)) >> (bits - 1))) return 0;
  const at = endpoints + subset * 8, difference = (load<u32>(at) ^ load<u32>(at, 4)) & channels;
  store<u32>(at, load<u32>(at) ^ difference);
  store<u32>(at, load<u32>(at, 4) ^ difference, 4);
  return texels;
}

function putPlaces(block: usize, field: usize, bits: i32, turned: u32, anchors: u32): void {
  const last: u32 = (1 << bits) - 1;
  let packed: u64 = 0, count = 0;
  for (let texel: u32 = 0; texel < 16; texel++) {
    packed |= <u64>(placeOf(field, block, texel) ^ (((turned >> texel) & 1) * last)) << count;
    count += bits - ((anchors >> texel) & 1);
  }
  put(packed, count);
}

export function packBlock(block: usize, out: usize): void {
  const mode = <i32>fieldOf(MODE, block), variant = <i32>fieldOf(VARIANT, block);
  const subsets = entry(SUBSETS, mode), lowBits = entry(LOW_BITS, mode);
  const firstBits = entry(INDEX_BITS, mode), secondBits = entry(SECOND_INDEX_BITS, mode);
  const isSwapped = mode == 4 && variant > 3, anchors = subsets > 1 ? anchorsOf(variant) : 1;
  for (let i = 0; i < subsets * 2; i++) store<u32>(endpoints + i * 4, fieldOf(ENDPOINTS + i, block));

  let turned: u32 = 0, alphaTurned: u32 = 0;
  for (let subset = 0; subset < subsets; subset++) {
    const texels = subsets > 1 ? texelsOf(variant, subset) : 0xffff;
    turned |= turnIfNeeded(block, PLACES, isSwapped ? secondBits : firstBits, texels, anchors, subset, secondBits ? 0xffffff : ~0);
  }
  if (secondBits) alphaTurned = turnIfNeeded(block, ALPHA_PLACES, isSwapped ? firstBits : secondBits, 0xffff, 1, 0, 0xff000000);

  target = out;
  pending = (1 << mode) | ((variant & 63) << (mode + 1));
  pendingBits = mode + 1 + (mode == 4 ? 3 : mode == 5 ? 2 : entry(PARTITION_BITS, mode));
  for (let channel = 0; channel < 4; channel++) {
    const bits = entry(channel < 3 ? COLOR_BITS : ALPHA_BITS, mode);
    let packed: u64 = 0;
    for (let i = subsets * 2; bits && i-- > 0; ) packed = (packed << bits) | (<u32>load<u8>(endpoints + i * 4 + channel) >> min(lowBits, 1));
    put(packed, bits * subsets * 2);
  }
  for (let i = 0; lowBits && i < subsets * 2; i += 3 - lowBits) put(load<u8>(endpoints + i * 4) & 1, 1);
  putPlaces(block, isSwapped ? ALPHA_PLACES : PLACES, firstBits, isSwapped ? alphaTurned : turned, anchors);
  if (secondBits) putPlaces(block, isSwapped ? PLACES : ALPHA_PLACES, secondBits, isSwapped ? turned : alphaTurned, 1);
}
