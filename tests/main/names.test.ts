import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldCase, safeFileName, uniqueNames } from '@main/base/names';

test.each([
  ['Café ❤', 'Café ❤'],
  ['a/b\\c:d*?', 'a_b_c_d__'],
  ['..', '__'],
  ['CON', 'CON_'],
  ['nul.001', 'nul_.001'],
  ['trailing. ', 'trailing._'],
  ['', '_'],
])('%j as a file name is %j', (name, safe) => expect(safeFileName(name)).toBe(safe));

test('any name gives one short segment that Windows accepts', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (name) => {
      expect(safeFileName(name)).toMatch(/^[^<>:"/\\|?*\p{Cc}]+(?<![. ])$/u);
      expect(Buffer.byteLength(safeFileName(name))).toBeLessThanOrEqual(201);
    }),
  );
});

test('repeats get suffixes that take nobody else’s name', () => {
  expect(uniqueNames(['a', 'a', 'a_2', 'A'], foldCase)).toEqual(['a', 'a_3', 'a_2', 'A_4']);
});
