import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeFiles } from '../support/files';
import { boundTo, Gltf, TRIANGLE } from '../support/gltf';
import { photo, png, psnr } from '../support/images';
import { cli, TestProject } from '../support/project';
import { useEngine, VERSIONS } from './engine';

const topLit = (width: number, height: number) =>
  png(width, height, (x, y) => photo(x, y).map((value) => (y < height / 4 ? 128 + value / 2 : value / 4)));
const IMAGES = { square: topLit(128, 128), wide: topLit(300, 200), odd: topLit(96, 96), strip: topLit(512, 16) };

let project: TestProject;
function converted() {
  const files = Object.fromEntries(Object.entries(IMAGES).map(([name, bytes]) => [`ui/${name}.png`, bytes]));
  const made = new TestProject({
    ...files,
    'jme-studio.json': '{ "version": 1, "folders": { "ui": { "looseImages": true } } }',
  });
  writeFiles(made.assets, files);
  expect(made.reimport('--target', 'bc7').exit).toBe(0);
  expect(cli('texture', join(made.folder, 'ui/wide.png'), join(made.assets, 'wide.dds')).stderr).toBe('');
  return made;
}

describe.each(VERSIONS)('jME %s', (version) => {
  const engine = useEngine(version);

  test('loadTexture shows loose images, and what the texture command writes, the same way up as the PNG', async () => {
    project ??= converted();
    const drawn = async (texture: string) => (await engine.load(project.assets, texture, { texture })).image.data;
    const pairs = [...Object.keys(IMAGES).map((name) => [name, `Models/ui/${name}.dds`]), ['wide', 'wide.dds']];
    for (const [name, path] of pairs)
      expect(psnr(await drawn(`ui/${name}.png`), await drawn(path)), path).toBeGreaterThan(25);
  });

  test("an attachment node has the engine's override of the bone count", async () => {
    const gltf = new Gltf().object('Hat');
    const bone = gltf.node('Head', { children: [0] });
    gltf.object('Body', { ...TRIANGLE, ...boundTo(0) }, { skin: gltf.skin([bone]) });
    expect((await engine.open(gltf)()).find('Head_attachnode').overrides).toEqual(['NumberOfBones null']);
  });
});

test('the texture command says how to load a format that the engine cannot flip', () => {
  const { folder } = new TestProject({ 'a.png': IMAGES.wide });
  const { stderr } = cli('texture', join(folder, 'a.png'), join(folder, 'a.dds'), '--format', 'bc1');
  expect(stderr).toContain('loadTexture(new TextureKey(path, false))');
});
