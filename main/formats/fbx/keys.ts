import { InputError } from '@main/base/errors';
import { asText, childOf, letterOf, numbersOf, type FbxRecord } from './records';
import { KEY, USUAL_REACH, type Keys, type KeyStyle } from './tangents';

const USUAL = [USUAL_REACH, USUAL_REACH];
const LINEAR: KeyStyle = { flags: KEY.linear, data: [0, 0], reach: USUAL };

export function readKeys(record: FbxRecord, ticksPerSecond: number): Keys {
  const times = Float64Array.from(numbersOf(record, 'KeyTime'), (ticks) => ticks / ticksPerSecond);
  const [values, allFlags, stored, counts] = [
    'KeyValueFloat',
    'KeyAttrFlags',
    'KeyAttrDataFloat',
    'KeyAttrRefCount',
  ].map((name) => numbersOf(record, name));
  // The text form writes these floats as the integers that have the same bits.
  const areBits = !(stored instanceof Float32Array) && stored.every(Number.isInteger);
  const { buffer } = areBits
    ? Int32Array.from(stored)
    : stored instanceof Float32Array
      ? stored
      : Float32Array.from(stored);
  // The third float is really two weights, in ten-thousandths.
  const [floats, halves] = [new Float32Array(buffer), new Uint16Array(buffer)];
  const styles = new Array<KeyStyle>(times.length).fill(LINEAR);
  let key = 0;
  counts.forEach((count, run) => {
    const flags = allFlags[run];
    const reach = [KEY.weightedOut, KEY.weightedIn].map((weighted, side) =>
      flags & weighted && !(flags & KEY.tcb) ? halves[run * 8 + 4 + side] / 10_000 : USUAL_REACH,
    );
    const data = [0, 1, 2].map((i) => floats[run * 4 + i] || 0);
    styles.fill({ flags, data, reach }, key, (key += Math.max(0, count)));
  });
  return { times, values, styles };
}

/** For each letter of a cubic FBX 6 key: its flags, the count of its numbers, and that of its weights. */
const SMOOTH = KEY.auto | KEY.ignoresTiming | KEY.neverOvershoots;
const LEGACY_TANGENTS: Record<string, [flags: number, numbers: number, weights: number] | undefined> = {
  s: [KEY.user, 2, 1],
  b: [KEY.user, 2, 1],
  t: [KEY.tcb, 3, 0],
  a: [SMOOTH, 0, 1],
  d: [SMOOTH, 1, 1],
  p: [SMOOTH, 2, 2],
  q: [SMOOTH, 2, 2],
};

/** In FBX 6, a key is its time, its value, a letter for its kind, and then whatever that kind needs. */
export function readLegacyKeys(channel: FbxRecord, ticksPerSecond: number): Keys {
  const items = childOf(channel, 'Key')?.values ?? [];
  const version = numbersOf(channel, 'KeyVer').at(0) ?? 4005;
  let at = 0;
  const [number, letter] = [() => Number(asText(items[at++])), () => letterOf(items[at++])];
  // Some writers leave out what follows a letter, and then the next key's time stands there.
  const hasLetter = (): boolean => /^[a-z]$/.test(letterOf(items[at]));

  const readStyle = (): KeyStyle => {
    const kind = letter();
    if (kind === 'L') return LINEAR;
    if (kind === 'C') return { ...LINEAR, flags: KEY.constant | (hasLetter() && letter() === 'n' ? KEY.holdsNext : 0) };
    const tangent = kind === 'U' ? LEGACY_TANGENTS[letter().charAt(0)] : undefined;
    if (!tangent)
      throw new InputError('It has a kind of FBX 6 key that the studio cannot read.', 'Export it again as FBX 7.');
    const [flags, numbers, weights] = tangent;
    const [data, reach] = [Array.from({ length: numbers }, number), [...USUAL]];
    for (let left = version < 4005 ? Math.min(weights, 1) : weights; left && hasLetter(); left--) {
      const sides = letter();
      if (sides === 'a' || sides === 'r') reach[0] = number();
      if (sides === 'a' || sides === 'l') reach[1] = number();
    }
    return { flags: KEY.cubic | flags, data: flags === SMOOTH ? [0, 0] : data, reach };
  };

  const keys = { times: [] as number[], values: [] as number[], styles: [] as KeyStyle[] };
  while (at + 2 < items.length) {
    keys.times.push(number() / ticksPerSecond);
    keys.values.push(number());
    keys.styles.push(readStyle());
  }
  return keys;
}
