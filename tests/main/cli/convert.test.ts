import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles, readFiles, scratchFolder, writeFiles } from '../../support/files';
import { Gltf, QUAD } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { cli } from '../../support/project';

function thing() {
  const gltf = new Gltf();
  const material = gltf.material('Wood', { baseColorTexture: gltf.texture('textures/wood.png'), roughnessFactor: 0.5 });
  gltf
    .object('Lid', { ...QUAD, material }, { translation: [0, 2, 0], extras: { health: 5 } })
    .clip('Open', [0, 'scale', [0, 1], [1, 1, 1, 2, 2, 2]]);
  return writeFiles(scratchFolder(), {
    'Thing.gltf': gltf.text('Thing.bin'),
    'Thing.bin': gltf.binary(),
    'textures/wood.png': photoPng(),
  });
}

test("JmeConvert's flags put the model and its images, as they are, below the target path", () => {
  const [from, to] = [thing(), scratchFolder()];
  const before = readFiles(from);
  const { status } = cli(
    'convert',
    '-sourceRoot',
    from,
    '-targetRoot',
    to,
    '-targetPath',
    'Models/Thing',
    join(from, 'Thing.gltf'),
  );
  expect([status, listFiles(to)]).toEqual([
    0,
    ['Models/Thing/Thing.gltf.j3o', 'Models/Thing/Thing.gltf.materials/Wood.j3m', 'Models/Thing/textures/wood.png'],
  ]);
  expect(readFiles(to)['Models/Thing/textures/wood.png']).toEqual(before['textures/wood.png']);
  expect(readFileSync(join(to, 'Models/Thing/Thing.gltf.materials/Wood.j3m'), 'utf8')).toContain(
    '"Models/Thing/textures/wood.png"',
  );
  expect(readFiles(from)).toEqual(before);
});

test('textures are compressed when asked, and a missing model fails alone', () => {
  const [from, to] = [thing(), scratchFolder()];
  const { status, stdout } = cli(
    'convert',
    '-targetRoot',
    to,
    '-textures',
    'dds',
    '-json',
    join(from, 'Gone.glb'),
    join(from, 'Thing.gltf'),
  );
  expect([status, JSON.parse(stdout).assets.map((asset) => asset.status)]).toEqual([1, ['failed', 'converted']]);
  expect(listFiles(to)).toContainEqual(expect.stringMatching(/^textures\/wood_\w+\.dds$/));
});

test('with no target it only probes, and each letter adds its part', () => {
  const model = join(thing(), 'Thing.gltf');
  const marks = {
    b: 'bounds:',
    t: 'translation: (0, 2, 0)',
    r: 'rotation:',
    s: 'scale:',
    c: 'AnimComposer, clips Open',
    p: 'Roughness = 0.5',
    u: 'health = 5',
    d: '  textures/wood.png',
  };
  const lettersIn = (...flags: string[]) => {
    const { stdout } = cli('convert', ...flags, model);
    expect(stdout).toContain('└─ Geometry "Lid", 4 vertices, 2 triangles');
    return Object.entries(marks)
      .flatMap(([letter, mark]) => (stdout.includes(mark) ? letter : []))
      .join('');
  };
  expect([lettersIn(), lettersIn('-probe', 'btc'), lettersIn('-probe', 'sud'), lettersIn('-probe', 'A')]).toEqual([
    '',
    'btc',
    'sud',
    'btrscpud',
  ]);
  expect(JSON.parse(cli('probe', model, '--json').stdout)).toMatchObject({
    root: { children: [{ name: 'Lid', translation: [0, 2, 0], userData: { health: 5 }, material: { name: 'Wood' } }] },
    dependencies: [{ path: 'Thing.bin', isMissing: false }, { path: 'textures/wood.png' }],
  });
});

test('wrong usage ends with 2', () => {
  const uses = [['-probe', 'x', 'a.glb'], ['-targetRoot'], ['-targetPath', '../up', 'a.glb'], ['-what', 'a.glb']];
  expect(uses.map((words) => cli('convert', ...words).status)).toEqual([2, 2, 2, 2]);
  expect(cli('java-helpers', '--package', 'my.class', '--out', scratchFolder()).status).toBe(2);
});

test('generated Java that was edited is left alone, and that of a definition which is gone goes too', () => {
  const [definition, out] = ['MaterialDef A { MaterialParameters { Float B } }', scratchFolder()];
  const generate = (files) =>
    cli('typed-materials', writeFiles(scratchFolder(), files), '--package', 'p', '--out', out);
  generate({ 'A.j3md': definition, 'B.j3md': definition });
  const edited = `${readFiles(out)['p/AMaterial.java']}// mine\n`;
  writeFiles(out, { 'p/AMaterial.java': edited });
  const { status, stdout } = generate({ 'A.j3md': definition, 'Broken.j3md': 'Material' });
  expect([status, listFiles(out)]).toEqual([
    1,
    ['p/AMaterial.java', 'p/AMaterialWrapper.java', 'p/MaterialFactory.java'],
  ]);
  expect(stdout).toMatch(/Broken\.j3md: .*\n.*AMaterial\.java was edited/);
  expect(String(readFiles(out)['p/AMaterial.java'])).toBe(edited);
});
