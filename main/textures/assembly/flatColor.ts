// A flat block is best served by two endpoints whose one-third blend is its colour: far closer than 5:6:5 alone.

const FIVE_BIT_PAIRS: usize = memory.data(512);
const SIX_BIT_PAIRS: usize = memory.data(512);

function fillPairs(table: usize, bits: i32): void {
  const top = (1 << bits) - 1;
  for (let value = 0; value < 256; value++) {
    let lowest = i32.MAX_VALUE;
    const nearest = (value * top) / 255;
    for (let a = max(0, nearest - 3); a <= min(top, nearest + 3); a++) {
      for (let b = max(0, nearest - 6); b <= min(top, nearest + 6); b++) {
        const wideA = (a << (8 - bits)) | (a >> (2 * bits - 8));
        const wideB = (b << (8 - bits)) | (b >> (2 * bits - 8));
        // Graphics cards blend a little differently from each other, and more so between distant endpoints.
        const cost = abs(2 * wideA + wideB - 3 * value) * 100 + abs(wideA - wideB) * 9;
        if (cost >= lowest) continue;
        lowest = cost;
        store<u16>(table + value * 2, a | (b << 8));
      }
    }
  }
}

fillPairs(FIVE_BIT_PAIRS, 5);
fillPairs(SIX_BIT_PAIRS, 6);

/** For four 8-bit integers, the first endpoint in the low byte and the second in the byte above. */
@inline export function flatPairs(values: v128, sixBits: bool): v128 {
  const table = sixBits ? SIX_BIT_PAIRS : FIVE_BIT_PAIRS;
  return i32x4(
    load<u16>(table + i32x4.extract_lane(values, 0) * 2),
    load<u16>(table + i32x4.extract_lane(values, 1) * 2),
    load<u16>(table + i32x4.extract_lane(values, 2) * 2),
    load<u16>(table + i32x4.extract_lane(values, 3) * 2),
  );
}
