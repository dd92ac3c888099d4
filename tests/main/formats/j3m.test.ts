import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAG_FILTERS, MIN_FILTERS, WRAP_MODES } from '@common/scene/material';
import { readJ3m } from '@main/formats/j3m/read';
import { changedKeys, joinMarks, marksOf } from '@main/formats/j3m/marks';
import { writeJ3m } from '@main/formats/j3m/write';
import { readJ3md } from '@main/formats/j3md/read';

const write = (parameters: any, name = 'Paint') =>
  writeJ3m(
    { name, definition: 'A b/C.j3md', parameters, renderState: { FaceCull: 'Off' } },
    ({ source }) => source as string,
  );
const asFloats = (value: any) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'number' ? Math.fround(item) : item)));

test('parameters read back as they were, whatever the material is called', () => {
  const float = fc.float({ noNaN: true, noDefaultInfinity: true });
  const texture = fc.record(
    {
      source: fc.constantFrom('a.dds', 'My Textures/Flip Repeat é.png'),
      wrapS: fc.constantFrom(...WRAP_MODES),
      wrapT: fc.constantFrom(...WRAP_MODES),
      minFilter: fc.constantFrom(...MIN_FILTERS),
      magFilter: fc.constantFrom(...MAG_FILTERS),
      flip: fc.constant(true),
    },
    { requiredKeys: ['source', 'wrapS', 'wrapT', 'minFilter', 'magFilter'] },
  );
  const parameters = fc.record({
    A: float,
    B: fc.boolean(),
    C: fc.array(float, { minLength: 4, maxLength: 4 }),
    D: texture,
  });
  fc.assert(
    fc.property(parameters, fc.string({ unit: fc.constantFrom(...'a :;{}/"\n') }), (given, name) => {
      const read = readJ3m(write(given, name));
      expect(asFloats(read.parameters)).toEqual(asFloats(given));
      expect(read).toMatchObject({ definition: 'A b/C.j3md', renderState: { FaceCull: 'Off' } });
    }),
  );
});

test('numbers are short', () =>
  expect(write({ Roughness: Math.fround(0.3), Metallic: 1 })).toMatch(/Roughness : 0\.3\n\s+Metallic : 1\n/));

test('marks tell hand edits from what either side of a merge wrote', () => {
  const sides = [
    { Roughness: 0.5, Metallic: 0 },
    { Roughness: 1, Metallic: 1, Glow: 1 },
  ].map((values) => marksOf(readJ3m(write(values))));
  const changed = (values: object) => [...changedKeys(readJ3m(write(values)), joinMarks(sides))];
  expect(changed({ Roughness: 0.5, Metallic: 1 })).toEqual([]);
  expect(changed({ Roughness: 0.6, Glow: 1, Added: true })).toEqual(['Roughness', 'Added', 'Metallic']);
});

test.each([
  ['Material A : B.j3md {\n MaterialParameters {\n Roughness 1\n }\n}', /^Line 3: expected/],
  ['Material A : B.j3md {\n MaterialParameters {\n}', /^Line 1: this block is never closed/],
  ['Material A : B.j3md {\n Roughness : 1\n}', /^Line 2: .* is no part of a material/],
  ['', /^Line 1: expected "Material/],
])('a broken material names its line: %#', (text, message) => expect(() => readJ3m(text)).toThrow(message));

test('a definition gives types, defaults and comments', () => {
  const source = `\uFEFFMaterialDef Water {
    MaterialParameters
    {
      // How fast the waves
      // run.
      Float Speed : 0.5f
      Color Tint (Color) : 0 0.5 1 1 // Deep water.

      Texture2D Ripples -LINEAR
      Boolean Foam: true
    }
    Technique { VertexShader GLSL100 : a.vert }
  }`;
  expect(readJ3md(source, 'Water.j3md').parameters).toEqual([
    { type: 'Float', name: 'Speed', fallback: 0.5, comment: 'How fast the waves run.' },
    { type: 'Color', name: 'Tint', fallback: [0, 0.5, 1, 1], comment: 'Deep water.' },
    { type: 'Texture2D', name: 'Ripples' },
    { type: 'Boolean', name: 'Foam', fallback: true },
  ]);
});
