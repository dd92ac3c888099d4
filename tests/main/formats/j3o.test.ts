import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createGeometry, createNode } from '@common/scene/tree';
import { InputError } from '@main/base/errors';
import { decodeJ3o, encodeJ3o } from '@main/formats/j3o/container';
import { readJ3o } from '@main/formats/j3o/read';
import { create, engineClass } from '@main/formats/j3o/savable';
import { fitsInUserData } from '@main/formats/j3o/userData';
import { writeJ3o } from '@main/formats/j3o/write';

const Sample = engineClass('Sample', {
  int: 'int',
  long: 'long',
  text: 'string',
  floats: 'floatArray',
  shorts: 'shortBuffer',
  self: 'object',
});
const material = { name: 'M', definition: '', parameters: {}, renderState: {} };
const roundTrip = (...children) =>
  readJ3o(
    writeJ3o({ root: createNode('Root', children), skins: [], clips: [] }, () => 'M.j3m'),
    () => material,
  ).root.children as any[];

test('every field survives the container, and so does a circle', () => {
  const values = fc.record({
    int: fc.oneof(fc.integer(), fc.integer({ min: -3, max: 3 })),
    long: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
    text: fc.string({ unit: 'grapheme' }),
    floats: fc.float32Array({ noNaN: true }),
    shorts: fc.uint16Array(),
  });
  fc.assert(
    fc.property(values, (given) => {
      const object = create(Sample, { ...given });
      object.values.self = object;
      const read = decodeJ3o(encodeJ3o(object));
      expect(read.values).toMatchObject(given);
      expect(read.values.self).toBe(read);
    }),
  );
});

test('minus one is the lone byte FF, and the format version is 2', () => {
  const bytes = Buffer.from(encodeJ3o(create(Sample, { int: -1 })));
  expect([bytes.toString('latin1', 0, 4), bytes.readInt32BE(4), ...bytes.subarray(-3)]).toEqual([
    'JME3',
    2,
    2,
    0,
    0xff,
  ]);
});

test('a view on a larger buffer is written by its own offset and length, and a shared mesh once', () => {
  const positions = Float32Array.from({ length: 30 }, (_, i) => i).subarray(6, 15);
  const mesh = {
    name: '',
    mode: 'Triangles',
    indices: Uint32Array.of(9, 0, 1, 2).subarray(1),
    positions,
    uvs: [],
    morphTargets: [],
  } as any;
  const [a, b] = roundTrip(createGeometry('A', mesh, material), createGeometry('B', mesh, material));
  expect([[...a.mesh.positions], [...a.mesh.indices]]).toEqual([
    [6, 7, 8, 9, 10, 11, 12, 13, 14],
    [0, 1, 2],
  ]);
  expect(b.mesh).toBe(a.mesh);
});

test('any user data reads back as it was', () => {
  const typed = (type: string, value: any) => fc.record({ type: fc.constant(type), value });
  const { item } = fc.letrec((tie) => ({
    item: fc.oneof(
      { maxDepth: 3 },
      typed('int', fc.integer()),
      typed('long', fc.maxSafeInteger()),
      typed('float', fc.float({ noNaN: true })),
      typed('boolean', fc.boolean()),
      typed('string', fc.option(fc.string())),
      typed('list', fc.array(tie('item'), { maxLength: 4 })),
      typed('map', fc.dictionary(fc.string(), tie('item'), { maxKeys: 3 })),
    ),
  }));
  fc.assert(
    fc.property(fc.dictionary(fc.string(), item.filter(fitsInUserData)), (userData: any) => {
      expect(roundTrip({ ...createNode('N'), userData })[0].userData).toEqual(userData);
    }),
  );
});

test('a file that is cut anywhere is refused in plain words', () => {
  const bytes = encodeJ3o(create(Sample, { text: 'hello', floats: Float32Array.of(1, 2) }));
  for (let length = 0; length < bytes.length; length++)
    expect(() => decodeJ3o(bytes.subarray(0, length))).toThrow(InputError);
});
