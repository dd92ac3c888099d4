import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, truncateSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { listFiles, writeFiles } from '../support/files';
import { Gltf, QUAD, texturedQuad } from '../support/gltf';
import { flatPng } from '../support/images';
import { CLI, TestProject } from '../support/project';

function changed(change: (json: any) => unknown) {
  const gltf = new Gltf().object('A');
  change(gltf.json);
  return gltf.glb();
}

const vast = Buffer.from(flatPng([0, 0, 0]));
vast.writeUInt32BE(60_000, 16);

const BAD: Record<string, [string | Uint8Array, RegExp]> = {
  'empty.glb': ['', /is empty/],
  'cut.glb': [new Gltf().object('A').glb().subarray(0, 200), /cut short/],
  'pointer.fbx': ['version https://git-lfs.github.com/spec/v1\noid sha256:0', /Git LFS pointer.*git lfs pull/],
  'count.glb': [changed((json) => (json.accessors[0].count = 2 ** 31)), /claims 2147483648 elements/],
  'nothing.glb': [
    changed((json) => Object.assign(json.accessors[0], { bufferView: undefined, count: 9e7 })),
    /claims 90000000 elements/,
  ],
  'circle.glb': [changed((json) => (json.nodes[0].children = [0])), /its own ancestor/],
  'deep.glb': [
    changed((json) => (json.nodes = Array.from({ length: 600 }, (_, i) => ({ children: i ? [i - 1] : [] })))),
    /nested over 500 deep/,
  ],
  'old.gltf': ['{ "asset": { "version": "1.0" } }', /glTF 1\.0.*glTF 2\.0/],
  'odd.gltf': ['{ "asset": { "version": "2.0" }, "meshes": 7 }', /meshes is not a list of objects/],
  'nested.gltf': [
    `{ "asset": { "version": "2.0" }, "nodes": [{ "extras": ${'{"a":'.repeat(1e5)}1${'}'.repeat(1e5)} }], "scenes": [{ "nodes": [0] }] }`,
    /custom properties are nested over 500 deep/,
  ],
  'image.glb': [texturedQuad(vast), /60000 x 8 pixels.*16384 at most/],
  'huge.obj': ['', /over 2 GB/],
  'text.j3o': ['hello, world', /no j3o file/],
  'text.dae': ['<COLLADA><', /no COLLADA file/],
};

test('bad files fail alone and in plain words, within caps on memory and time', () => {
  const project = new TestProject({
    ...Object.fromEntries(Object.entries(BAD).map(([name, [bytes]]) => [name, bytes])),
    'good.glb': new Gltf().object('A').glb(),
  });
  truncateSync(join(project.folder, 'huge.obj'), 2.1e9);
  const peak = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS * 1024))';
  const args = [
    '--max-old-space-size=200',
    '--import',
    peak,
    CLI,
    'reimport',
    project.folder,
    '--out',
    project.assets,
    '--json',
  ];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 25_000 });

  const { assets } = JSON.parse(stdout);
  expect(assets.map(({ source }) => source)).toEqual([...Object.keys(BAD), 'good.glb'].sort());
  for (const { source, error, log } of assets) {
    // Only the message for unforeseen faults comes with a stack.
    expect.soft(log, source).toBeUndefined();
    if (BAD[source]) expect.soft(error).toMatch(new RegExp(`^${source}: .*${BAD[source][1].source}`));
    else expect(error).toBeUndefined();
    expect(error ?? '').not.toMatch(/Error|undefined|is not a function|call stack/);
  }
  const peakBytes = Math.max(...stderr.split('\n').map(Number));
  expect(peakBytes).toBeGreaterThan(20e6);
  expect(peakBytes).toBeLessThan(600e6);
});

test('no name in a model, or in records that came with it, reaches outside the assets root', () => {
  const gltf = new Gltf();
  for (const name of ['../../../../../up', '..', '/root', 'C:\\x', '..\\..\\y'])
    gltf.object(name, {
      ...QUAD,
      material: gltf.material(name, { baseColorTexture: gltf.texture(flatPng([1, 2, 3]), undefined, name) }),
    });
  gltf.json.scenes = [{ nodes: [0, 1, 2, 3] }, { name: '../../../../../scene', nodes: [4] }];
  const edits = {
    version: 1,
    settings: { split: 'objects' },
    looks: { '../../../../../look': { materials: { '..': { parameters: { Metallic: 1 } } } } },
    effects: { '../../../../../fire': { node: ':root' } },
  };
  const project = new TestProject({ 'A.glb': gltf.glb(), 'A.glb.import.json': JSON.stringify(edits) });
  writeFiles(project.home, { 'game/mine.txt': 'mine' });
  expect(project.reimport().exit).toBe(0);
  const state = join(project.folder, '.jme-studio');
  appendFileSync(
    join(
      state,
      readdirSync(state).find((name) => name.startsWith('ledger')),
    ),
    '\n{"file":"../../../mine.txt","hash":"0"}',
  );
  project.reimport();
  expect(
    listFiles(project.home).filter((path) => !/^(export\/|game\/src\/main\/resources\/Models\/)/.test(path)),
  ).toEqual(['game/mine.txt']);
});

test('a source never reaches the network, and a file outside the export folder comes with a notice', async () => {
  let visits = 0;
  const server = createServer((socket) => (visits++, socket.destroy())).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.png`;
  const project = new TestProject({
    'Remote.glb': texturedQuad(url),
    'Remote.obj': `mtllib ${url}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3`,
    'Outside.glb': texturedQuad('../library/a.png'),
    '../library/a.png': flatPng([1, 2, 3]),
  });
  const watch = project.watch();
  const report = await watch.next();
  await watch.stop();
  expect([visits, report['Remote.glb'].error, report['Outside.glb'].warnings]).toEqual([
    0,
    expect.stringMatching(/reads only local files/),
    ['It uses ../library/a.png, from outside the export folder.'],
  ]);
});
