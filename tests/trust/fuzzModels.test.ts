import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJ3m } from '@main/formats/j3m/read';
import { importerOf } from '@main/importers';
import { convert } from '@main/importers/convert';
import { requestOf } from '@main/importers/request';
import { openRoots } from '@main/store/root';
import { scratchFolder, writeFiles } from '../support/files';
import { IS_THOROUGH } from './faulty';
import { BESIDE, MODEL_SAMPLES } from './modelSamples';

const WORDS = [
  '',
  '0',
  '1',
  '2',
  '-1',
  '7',
  '0.5',
  '65536',
  '2147483647',
  '-2147483649',
  '1e39',
  '1e999',
  'NaN',
  'n/a',
  'constructor',
  '__proto__',
];
const JSON_VALUES = [undefined, null, true, 'n/a', '', -1, 0, 1, 7, 0.5, 2 ** 31, 1e39, [], [null], ['n/a'], {}, [{}]];
const RAW = /Error|undefined|\[object|is not a function|Cannot read|not iterable|call stack|Invalid (typed )?array/;
const MOST_SECONDS = 5;
const MOST_BYTES = 300e6;

const some = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { minLength: 1, maxLength: 3 });
const placeIn = ({ length }: { length: number }) => fc.noBias(fc.nat(length - 1));

function damagedBytes(sample: Uint8Array) {
  const change = fc.tuple(placeIn(sample), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0xff)));
  return fc.tuple(some(change), fc.option(placeIn(sample), { freq: 2 }), fc.nat(3)).map(([changes, end, keep]) => {
    const bytes = new Uint8Array(sample);
    for (const [at, value] of changes) bytes[at] = value;
    return keep ? bytes : bytes.subarray(0, end ?? undefined);
  });
}

/** Whole words are changed, which gets further into a reader than broken syntax does. */
function damagedWords(sample: string) {
  const pieces = sample.split(/([\w.|-]+)/);
  const words = [...pieces.keys()].filter((i) => i % 2);
  const word = fc.oneof(
    fc.constantFrom(...WORDS),
    placeIn(words).map((i) => pieces[words[i]]),
  );
  return some(fc.tuple(placeIn(words), word)).map((changes) => {
    const changed = [...pieces];
    for (const [i, text] of changes) changed[words[i]] = text;
    return changed.join('');
  });
}

function damagedJson(sample: string) {
  const slotsIn = (value: any): [any, string][] =>
    value && typeof value === 'object'
      ? Object.keys(value).flatMap((key): [any, string][] => [[value, key], ...slotsIn(value[key])])
      : [];
  return some(fc.tuple(placeIn(slotsIn(JSON.parse(sample))), fc.constantFrom(...JSON_VALUES))).map((changes) => {
    const json = JSON.parse(sample);
    const slots = slotsIn(json);
    for (const [i, value] of changes) slots[i][0][slots[i][1]] = value;
    return JSON.stringify(json);
  });
}

function damaged(name: string, sample: string | Uint8Array): fc.Arbitrary<string | Uint8Array> {
  if (typeof sample !== 'string') return damagedBytes(sample);
  const arbitrary = name.endsWith('.gltf') ? damagedJson(sample) : damagedWords(sample);
  return fc.oneof({ arbitrary, weight: 5 }, { arbitrary: damagedBytes(Buffer.from(sample)), weight: 1 });
}

test.each(Object.keys(MODEL_SAMPLES))(
  'a damaged %s gives a model whose materials load, or is refused in plain words',
  { timeout: IS_THOROUGH ? 600_000 : 30_000 },
  async (kind) => {
    const files = MODEL_SAMPLES[kind];
    const [[name, sample]] = Object.entries(files);
    const source = Object.keys(files).find((each) => importerOf(each));
    const folder = writeFiles(scratchFolder(), { ...files, ...BESIDE });
    const [root] = openRoots(folder, { assetsRoot: `${folder}/game` });

    const errorOf = async (content: string | Uint8Array) => {
      writeFiles(folder, { [name]: content });
      const [start, memory] = [performance.now(), process.resourceUsage().maxRSS];
      const result = await convert(requestOf(root, source, 'Models/Model'));
      expect((performance.now() - start) / 1000).toBeLessThan(MOST_SECONDS);
      expect((process.resourceUsage().maxRSS - memory) * 1024).toBeLessThan(MOST_BYTES);
      if ('error' in result) {
        // A stack comes with a fault that no reader foresaw.
        expect(result.stack?.slice(0, 4).join('\n')).toBeUndefined();
        expect(result.error).not.toMatch(RAW);
        return result.error;
      }
      expect(result.warnings.join('\n')).not.toMatch(RAW);
      const { materialFiles } = await importerOf(source).finish(result.draft, () => 'a.dds');
      for (const { text } of materialFiles) {
        expect(text.slice(text.indexOf('\n'))).not.toMatch(/NaN|Infinity|undefined|null|: *$/m);
        readJ3m(text);
      }
      return undefined;
    };

    expect(await errorOf(sample)).toBeUndefined();
    const property = fc.asyncProperty(damaged(name, sample), async (content) => void (await errorOf(content)));
    await fc.assert(property, { seed: 1, numRuns: IS_THOROUGH ? 5000 : 80 });
  },
);
