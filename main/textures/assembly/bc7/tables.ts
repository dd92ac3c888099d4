import { ANCHORS, PARTITIONS } from '../../../../common/textures/bc7Tables';

@inline export function entry(table: number[], index: i32): i32 { return <i32>unchecked(table[index]); }

/** For each partition, a bit for each texel of each of three subsets, and of its anchors. */
const masks: usize = memory.data(128 * 8);

for (let partition = 0; partition < 128; partition++) {
  const subsets = <u32>unchecked(PARTITIONS[partition]);
  for (let texel = 0; texel < 16; texel++) {
    const at = masks + partition * 8 + ((subsets >> (texel * 2)) & 3) * 2;
    store<u16>(at, load<u16>(at) | (1 << <u16>texel));
  }
  store<u16>(masks + partition * 8, entry(ANCHORS, partition), 6);
}

@inline export function texelsOf(partition: i32, subset: i32): u32 { return load<u16>(masks + partition * 8 + subset * 2); }
@inline export function anchorsOf(partition: i32): u32 { return texelsOf(partition, 3); }
