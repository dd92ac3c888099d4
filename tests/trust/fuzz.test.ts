import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { InputError } from '@main/base/errors';
import { readDds, writeDds } from '@main/formats/dds/dds';
import { readJ3m } from '@main/formats/j3m/read';
import { readJ3md } from '@main/formats/j3md/read';
import { readJ3o } from '@main/formats/j3o/read';
import { rehome } from '@main/formats/j3o/rehome';
import { decodeImage } from '@main/textures/decode';
import { converted } from '../support/convert';
import { boundTo, Gltf, TRIANGLE } from '../support/gltf';
import { IS_THOROUGH } from './faulty';

const samples: Record<string, Uint8Array> = {
  j3m: Buffer.from(
    'Material A : B.j3md {\n MaterialParameters {\n  Map : Flip WrapRepeat_S "a b.png" // note\n  Color : 1 0.5 0 1\n }\n AdditionalRenderState { Blend Alpha; PolyOffset 1 2 }\n}',
  ),
  j3md: Buffer.from(
    'MaterialDef A {\n MaterialParameters {\n  // note\n  Color Glow (Color) : 1 1 1 1\n  Texture2D Map -LINEAR\n }\n Technique { Defines { A : B } }\n}',
  ),
  dds: writeDds({
    format: 'bc7',
    width: 8,
    height: 4,
    levels: [32, 16, 16, 16].map((size) => new Uint8Array(size).fill(77)),
  }),
  tga: Uint8Array.of(0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, 24, 0, 0x82, 1, 2, 3, 0, 4, 5, 6),
};

beforeAll(async () => {
  const gltf = new Gltf();
  gltf.object(
    'Body',
    { ...TRIANGLE, ...boundTo(0), targets: [TRIANGLE] },
    { skin: gltf.skin([gltf.node('Bone')]), extras: { list: [1, 'a', { b: 2 }] } },
  );
  samples.j3o = (
    await converted(gltf.clip('Go', [0, 'translation', [0, 1], [0, 0, 0, 1, 0, 0]]))
  ).models[0].files[0].bytes;
});

const text = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');
const PARSERS = {
  j3o: (bytes) => [readJ3o(bytes, () => undefined), rehome(bytes, { read: () => undefined, place: String })],
  j3m: (bytes) => readJ3m(text(bytes)),
  j3md: (bytes) => readJ3md(text(bytes), 'A.j3md'),
  dds: async (bytes) => [readDds(bytes), await decodeImage({ name: 'a', bytes })],
  tga: (bytes) => decodeImage({ name: 'a', bytes }),
};

// Link frames are fuzzed beside the link's other tests, and models in fuzzModels.test.ts.
test.each(Object.keys(PARSERS))(
  'a damaged %s is read, or refused in plain words',
  { timeout: IS_THOROUGH ? 600_000 : 30_000 },
  async (kind) => {
    await expect((async () => PARSERS[kind](samples[kind]))()).resolves.toBeDefined();
    const place = fc.noBias(fc.nat(samples[kind].length - 1));
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 4, 0x7f, 0xff, ...Buffer.from('{}":;\n')));
    const damage = fc.asyncProperty(
      fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 4 }),
      fc.option(place, { freq: 2 }),
      async (changes, end) => {
        const bytes = new Uint8Array(samples[kind]);
        for (const [at, value] of changes) bytes[at] = value;
        try {
          await PARSERS[kind](bytes.subarray(0, end ?? undefined));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    );
    await fc.assert(damage, { numRuns: IS_THOROUGH ? 50_000 : 2000 });
  },
);
