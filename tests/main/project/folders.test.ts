import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exclusionOf, folderLayers } from '@common/settings/folders';
import { readDds } from '@main/formats/dds/dds';
import { drawnPoints } from '../../support/drawn';
import { listFiles } from '../../support/files';
import { coloredQuad, texturedQuad } from '../../support/gltf';
import { photo, photoPng, png } from '../../support/images';
import { previewOf } from '../../support/preview';
import { cli } from '../../support/project';
import { Clone, json, settings } from '../../support/team';

const RED = coloredQuad([1, 0, 0, 1]);

test.each([
  [['wip/**'], 'wip/a/A.glb', true],
  [['wip/**'], 'wipe/A.glb', false],
  [['./wip/'], 'wip/A.glb', true],
  [['**/*_old.*'], 'a/b/A_old.glb', true],
  [['*.{fbx,obj}'], 'a/A.obj', false],
  [['Pack (1)/**'], 'Pack (1)/A.glb', true],
  [['wip', '!wip/Done.glb'], 'wip/Done.glb', false],
  [['wip', '!wip/Done.glb'], 'Other.glb', false],
  [[''], 'A.glb', false],
])('%j excludes %s: %s', (patterns, path, isExcluded) => expect(exclusionOf(patterns)(path)).toBe(isExcluded));

test('a deeper folder wins, and at one depth a name wins over a glob, value by value', () => {
  const layerOf = folderLayers(
    { scale: 1, origin: 'bottom', clips: { a: { loop: true } } },
    {
      'props/big': { scale: 3, clips: { a: { name: 'A' } } },
      props: { scale: 2 },
      'props/**': { scale: 9, lod: 'names' },
      '*/*': { f3b: true },
    },
  );
  expect(
    ['A.glb', 'props/A.glb', 'props/big/deep/A.glb', 'propsy/A.glb'].map((source) => layerOf(source).scale),
  ).toEqual([1, 2, 3, 1]);
  expect(layerOf('props/big/A.glb')).toEqual({
    scale: 3,
    origin: 'bottom',
    lod: 'names',
    f3b: true,
    clips: { a: { loop: true, name: 'A' } },
  });
});

test("a folder's settings stand between the project's and the asset's, and a change concerns only that folder", async () => {
  const clone = await Clone.start({
    ...settings({ defaults: { scale: 5 } }),
    ...{
      'A.glb': RED,
      'props/B.glb': RED,
      'props/C.glb': RED,
      'props/C.glb.import.json': json({ settings: { scale: 3 } }),
    },
  });
  const { assets } = await clone.write(settings({ defaults: { scale: 5 }, folders: { props: { scale: 2 } } })).build();
  expect(assets.map(({ status }) => status)).toEqual(['unchanged', 'converted', 'converted']);
  const sizes = assets.map(async ({ source }) =>
    Math.max(...drawnPoints((await previewOf(clone, source)).scene).flat()),
  );
  expect(await Promise.all(sizes)).toEqual([5, 2, 3]);
});

test('excluded sources leave the game, keep their edits, and are counted with all else that is passed over', async () => {
  const sidecar = { 'wip/A.glb.import.json': json({ settings: { scale: 2 } }) };
  const clone = await Clone.start({
    'wip/A.glb': RED,
    'wip/B.glb': texturedQuad('b.png'),
    'wip/b.png': photoPng(),
    ...sidecar,
  });
  const report = await clone
    .write({ ...settings({ exclude: ['wip/**'] }), 'logo.png': photoPng(), 'notes.txt': 'x' })
    .build();
  expect(report).toMatchObject({
    'wip/A.glb': { status: 'removed', reason: 'it is excluded' },
    orphans: undefined,
    passedOver: { excluded: 3, images: 1, others: 1 },
  });
  expect([listFiles(clone.assets), clone.read('wip/A.glb.import.json').settings]).toEqual([[], { scale: 2 }]);
  await clone.write({ 'C.glb': texturedQuad('wip/b.png') }).build();
  expect(cli('reimport', clone.folder, '--check')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('4 files passed over: 2 excluded; 1 image'),
  });
});

test('loose images are assets with settings of their own, in formats that the engine can flip', async () => {
  const clone = await Clone.start({
    ...settings({ folders: { ui: { looseImages: true }, 'ui/maps': { role: 'normal' } } }),
    ...{
      'ui/button.png': photoPng(),
      'ui/_wide.png': png(300, 200, photo),
      'ui/flat.png': png(300, 200, photo),
      'ui/maps/n.png': photoPng(),
    },
    'ui/flat.png.import.json': json({ settings: { mipmaps: false, target: 'bc7' } }),
    'Sign.glb': texturedQuad('ui/button.png'),
    'other.png': photoPng(),
  });
  const formats = listFiles(clone.assets).flatMap((path) => {
    const image = path.endsWith('.dds') && readDds(readFileSync(join(clone.assets, path)));
    return image ? `${path} ${image.format} ${image.levels.length}` : [];
  });
  expect(formats).toEqual([
    'Models/ui/button.color.dds bc1 8',
    'Models/ui/button.dds bc1 8',
    'Models/ui/flat.dds bc1 1',
    'Models/ui/maps/n.dds bc1 8',
    'Models/ui/wide.dds rgba8 9',
  ]);
  expect(Object.keys((await previewOf(clone, 'ui/flat.png')).images)).toEqual(['Models/ui/flat.dds']);
  expect((await clone.write({ 'ui/bad.png': 'no image' }).build()).errors).toEqual([
    expect.stringMatching(/^ui\/bad\.png: .*Save it again/),
  ]);
  expect(await clone.write(settings()).build()).toMatchObject({
    'ui/button.png': { status: 'removed' },
    orphans: undefined,
  });
});

test('with the assets root in a folder of loose images, outputs are no sources', async () => {
  const clone = new Clone({
    ...settings({ assetsRoot: 'out', defaults: { looseImages: true, textures: 'keep' } }),
    'A.glb': texturedQuad('a.png'),
    'a.png': photoPng(),
  });
  await clone.build();
  expect(await clone.build()).toMatchObject({
    assets: [{ source: 'A.glb' }, { source: 'a.png' }],
    passedOver: undefined,
  });
});
