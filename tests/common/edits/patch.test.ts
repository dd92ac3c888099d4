import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatches, inverseOf, stableJson, valueAt } from '@common/edits/patch';

const key = fc.constantFrom('a', 'b', 'constructor', '__proto__');
const patch = fc.record({ path: fc.tuple(key, key, key), value: fc.option(fc.integer(), { nil: undefined }) });

test('a patch sets its value, and its inverse takes the document back', () => {
  fc.assert(
    fc.property(fc.array(patch), patch, (history, change) => {
      const before = applyPatches({}, history);
      const after = applyPatches(before, [change]);
      expect(valueAt(after, change.path)).toBe(change.value);
      expect(stableJson(applyPatches(after, inverseOf(before, [change])))).toBe(stableJson(before));
    }),
  );
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('keys come out in one order, the version first', () => {
  expect(stableJson({ b: { z: 1, a: [2, 1] }, version: 1, a: 0 })).toBe('{"version":1,"a":0,"b":{"a":[2,1],"z":1}}');
});
