import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeBlocks } from '@common/textures/decodeBlocks';
import { linearToSrgb, srgbToLinear } from '@common/textures/srgb';
import { readDds } from '@main/formats/dds/dds';
import { quadWith } from '../support/gltf';
import { pixels, png, psnr, texelAt, zoo } from '../support/images';
import { TestProject } from '../support/project';
import { useEngine } from './engine';

const SIZE = 128;
const engine = useEngine('3.9.0-stable');

/** Unlit and unfiltered, so that the picture is the graphics driver's decoding of the blocks. */
async function drawn(
  image: Uint8Array,
  target: string,
  alphaMode: string,
  sampler = { magFilter: 9728, minFilter: 9728 },
) {
  const gltf = quadWith((each) => ({
    pbr: { baseColorTexture: each.texture(image, sampler) },
    extra: { alphaMode, extensions: { KHR_materials_unlit: {} } },
  }));
  gltf.json.extensionsUsed = ['KHR_materials_unlit'];
  const project = new TestProject({
    'M.glb': gltf.glb(),
    'jme-studio.json': '{"version":1,"defaults":{"quality":"best","phoneEtc2":true}}',
  });
  const { outputs } = project.reimport('--target', target)['M.glb'];
  const picture = (await engine.load(project.assets, outputs[0], { size: SIZE })).image;
  const dds = readDds(
    readFileSync(
      join(
        project.assets,
        outputs.find((path) => path.endsWith('.dds')),
      ),
    ),
  );
  return { dds, picture: pixels(SIZE, SIZE, (x, y) => texelAt(picture, x, SIZE - 1 - y)) };
}

const onBlack = ({ data }) =>
  data.map((value, i) => Math.round(255 * linearToSrgb((srgbToLinear(value / 255) * data[i | 3]) / 255)));

test.each([
  ['desktop', false, 'bc1', 22],
  ['desktop', true, 'bc3', 22],
  ['bc7', false, 'bc7', 36],
  ['bc7', true, 'bc7', 28],
  ['android', false, 'etc2', 23],
  ['android', true, 'etc2a', 23],
])(
  'the driver decodes --target %s (alpha: %s) as we do, close to the source',
  async (target, withAlpha, format, decibels) => {
    const { dds, picture } = await drawn(png(SIZE, SIZE, zoo(withAlpha)), target, withAlpha ? 'BLEND' : 'OPAQUE');
    expect(dds.format).toBe(format);
    const ours = decodeBlocks(dds.format as any, dds.levels[0], SIZE, SIZE);
    expect(psnr(picture.data, onBlack(ours))).toBeGreaterThan(48);
    expect(psnr(picture.data, onBlack(pixels(SIZE, SIZE, zoo(withAlpha))))).toBeGreaterThan(decibels);
  },
);

test.each(['desktop', 'bc7', 'android'])(
  'a cut-out on clear black has no dark fringe with --target %s',
  async (target) => {
    const leaf = png(101, 75, (x, y) =>
      Math.hypot(x - 50, y - 37) < 30 ? [240 - (x % 7), 200 + (y % 5), 40 + ((x * y) % 9), 255] : [0, 0, 0, 0],
    );
    const { dds, picture } = await drawn(leaf, target, 'MASK', { magFilter: 9729, minFilter: 9729 });
    const reds = [...picture.data].filter((value, i) => i % 4 === 0 && value);
    expect([dds.format !== 'rgba8', reds.length > 5000]).toEqual([true, true]);
    expect(Math.min(...reds)).toBeGreaterThan(220);
  },
);
