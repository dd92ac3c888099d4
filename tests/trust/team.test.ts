import { cpSync, existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { listBackups } from '@main/store/backups/backups';
import { listEverything, listFiles, readFiles, writeFiles, writeStamps } from '../support/files';
import { coloredQuad, Gltf, quadWith, texturedQuad } from '../support/gltf';
import { flatPng } from '../support/images';
import { cli } from '../support/project';
import { build, Clone, json, settings } from '../support/team';

const paint = (shade: number) => flatPng([shade * 40, 0, 0]);
const CRATE = { 'Crate.glb': texturedQuad('wood.png'), 'wood.png': paint(1) };
const [PAINT, WOOD] = ['Models/Crate.materials/Paint.j3m', 'Models/wood.color.dds'];
const rough = (Roughness: number) => json({ materials: { Paint: { parameters: { Roughness } } } });
const rename = ({ folder }: Clone, from: string, to: string) => renameSync(join(folder, from), join(folder, to));
const ofGame = (paths: string[]) =>
  paths.filter((path) => path.startsWith('game/') && !path.includes('/.jme-outputs/'));
const ofYours = ({ folder }: Clone) => listBackups(folder).flatMap(({ isYours, files }) => (isYours ? files : []));

async function twoClones(files: object = CRATE, options = {}) {
  const first = await Clone.start(files, options);
  return [first, first.clone()];
}

describe('a copy of a generated material', () => {
  test.each([
    ['an image file', (shade: number) => ({ ...CRATE, 'wood.png': paint(shade) })],
    ['an embedded image', (shade: number) => ({ 'Crate.glb': texturedQuad(paint(shade)) })],
  ])('that replaces it keeps %s, and gets repaints', async (_, painted) => {
    const clone = await Clone.start(painted(1));
    const { source } = clone.parameters(PAINT).BaseColorMap;
    writeFiles(clone.assets, { 'Materials/Wood.j3m': clone.output(PAINT) });
    clone.write({ 'Crate.glb.import.json': json({ materials: { Paint: { replaceWith: 'Materials/Wood.j3m' } } }) });
    await clone.buildAndCommit();
    expect(listFiles(clone.assets)).toEqual(['Materials/Wood.j3m', 'Models/Crate.j3o', source]);
    expect((await clone.write(painted(2)).build()).warnings).toBeUndefined();
    expect(ofGame(clone.changes)).toEqual([`game/src/main/resources/${source}`]);
    await clone.expectAsCleanBuild(['Materials/Wood.j3m']);
  });

  test('that no model uses keeps its texture with a warning, until it no longer names it', async () => {
    const clone = await Clone.start({ ...CRATE, 'Keep.glb': coloredQuad([1, 0, 0, 1]) });
    writeFiles(clone.assets, { 'Materials/Wood.j3m': clone.output(PAINT) });
    rmSync(join(clone.folder, 'Crate.glb'));
    expect((await clone.build()).warnings).toEqual([
      expect.stringMatching(/^Materials\/Wood\.j3m names Models\/wood\.color\.dds/),
    ]);
    const stamps = writeStamps(clone.home);
    await clone.build();
    expect([listFiles(clone.assets).includes(WOOD), writeStamps(clone.home)]).toEqual([true, stamps]);
    clone.editByHand('Materials/Wood.j3m', WOOD, 'Textures/mine.png');
    expect([(await clone.build()).warnings, listFiles(clone.assets).includes(WOOD)]).toEqual([undefined, false]);
  });
});

describe('merges', () => {
  test.each([true, false])('a repaint meets a hand edit (reimported before the commit: %s)', async (isImported) => {
    const [artist, coder] = await twoClones();
    await artist.write({ 'wood.png': paint(2) }).buildAndCommit();
    coder.editByHand(PAINT, 'Roughness : 1', 'Roughness : 0.3');
    if (isImported) await coder.build();
    await coder.commit().pull().buildAndCommit();
    expect(coder.read('Crate.glb.import.json').materials).toEqual({ Paint: { parameters: { Roughness: 0.3 } } });
    await artist
      .pull()
      .write({ 'wood.png': paint(3) })
      .buildAndCommit();
    expect([(await coder.pull().build())['Crate.glb'].status, coder.changes]).toEqual(['unchanged', []]);
    await coder.expectAsCleanBuild();
  });

  test('values on neighbouring lines merge, and those from Blender are no hand edit', async () => {
    const model = (metallicFactor: number) => ({ 'Crate.glb': quadWith(() => ({ pbr: { metallicFactor } })).glb() });
    const [artist, coder] = await twoClones(model(0));
    await artist.write(model(0.5)).buildAndCommit();
    await coder.write({ 'Crate.glb.import.json': rough(0.3) }).buildAndCommit();
    coder.pull();
    expect(coder.parameters(PAINT)).toMatchObject({ Metallic: 0.5, Roughness: 0.3 });
    // Blender has moved on before anyone reimports the merge, so the file has a value that no source gives.
    await coder.write(model(0.75)).build();
    expect(coder.read('Crate.glb.import.json').materials).toEqual({ Paint: { parameters: { Roughness: 0.3 } } });
    await coder.expectAsCleanBuild();
  });

  test('edits of one asset merge by the driver, which names a value that both have changed', async () => {
    const [first, second] = await twoClones({ ...CRATE, '.gitattributes': '*.json merge=jme-studio\n' });
    await first.editByHand(PAINT, 'Metallic : 0', 'Metallic : 1').buildAndCommit();
    await second.editByHand(PAINT, 'Roughness : 1', 'Roughness : 0').buildAndCommit();
    await second.pull().buildAndCommit();
    expect(second.read('Crate.glb.import.json').materials.Paint.parameters).toEqual({ Metallic: 1, Roughness: 0 });
    first
      .pull()
      .write({ 'Crate.glb.import.json': rough(0.1) })
      .commit();
    const { status, stderr } = second
      .write({ 'Crate.glb.import.json': rough(0.2) })
      .commit()
      .tryPull();
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('both sides changed materials.Paint.parameters.Roughness'),
    ]);
  });

  test('Models.java merges, and is renewed even from conflict marks, but not once it is edited', async () => {
    const file = 'game/src/main/java/g/Models.java';
    const constants = ({ folder, home }: Clone) =>
      cli('java-constants', folder, '--package', 'g', '--out', join(home, 'game/src/main/java')).status;
    const add = async (clone: Clone, name: string) => {
      await clone.write({ [`${name}.glb`]: new Gltf().object(name).glb() }).build();
      expect(constants(clone)).toBe(0);
      return clone.commit();
    };
    const first = await add(await Clone.start(CRATE), 'Lid');
    const second = first.clone();
    await add(first, 'Axe');
    (await add(second, 'Well')).pull();
    await add(first, 'Yak');
    expect((await add(second, 'Zebra')).tryPull().stdout).toMatch(/conflict in .*Models\.java/);
    expect(constants(second)).toBe(0);
    const text = readFileSync(join(second.home, file), 'utf8');
    expect(text.match(/(?<=Models\/)\w+(?=\.j3o)|<<</g)).toEqual(['Axe', 'Crate', 'Lid', 'Well', 'Yak', 'Zebra']);
    writeFiles(second.home, { [file]: text.replace('String LID', 'String TOP') });
    expect(constants(second)).toBe(1);
  });

  test('conflict marks in the manifest cost nothing', async () => {
    const [first, second] = await twoClones();
    writeFiles(second.home, { '.git/info/attributes': '*.jsonl merge=text\n' });
    await first.write({ 'wood.png': paint(2) }).buildAndCommit();
    await second.write({ 'Crate.glb.import.json': rough(0.3) }).buildAndCommit();
    expect(second.tryPull().stdout).toMatch(/conflict in .*\.jsonl/);
    expect((await second.build()).said).toEqual([]);
    await second.expectAsCleanBuild();
  });
});

describe('two export folders with one assets root', () => {
  async function twoFolders(files: object) {
    const clone = await Clone.start(CRATE);
    const other = writeFiles(join(clone.home, 'props'), { ...settings(), ...files });
    return { clone, other };
  }

  test("neither touches the other's textures", async () => {
    const { clone, other } = await twoFolders({ 'Barrel.glb': CRATE['Crate.glb'], 'wood.png': paint(1) });
    await build(other);
    const before = readFiles(clone.assets);
    expect(clone.parameters('Models/Barrel.materials/Paint.j3m').BaseColorMap.source).toBe(
      'Models/wood.color-props.dds',
    );
    await clone.write({ 'wood.png': paint(2) }).build();
    const fresh = clone.commit().clone();
    for (const folder of [join(fresh.home, 'props'), fresh.folder])
      expect((await build(folder, { leftovers: 'prune' })).pruned).toBeUndefined();
    expect(fresh.changes).toEqual([]);
    expect(readFiles(fresh.assets)).toEqual({ ...before, [WOOD]: expect.not.objectContaining(before[WOOD]) });
  });

  test('a model of the same name fails with the remedy, and converts once the first is gone', async () => {
    const { clone, other } = await twoFolders({ 'Crate.glb': coloredQuad([0, 1, 0, 1]) });
    const before = readFiles(clone.assets);
    expect((await build(other)).errors).toEqual([
      expect.stringMatching(/belongs to the export folder .*export\. Rename/),
    ]);
    expect([(await clone.build())['Crate.glb'].status, readFiles(clone.assets)]).toEqual(['unchanged', before]);
    rename(clone, 'Crate.glb', 'Box.glb');
    await clone.build();
    expect((await build(other))['Crate.glb']).toMatchObject({ status: 'converted', warnings: [] });
  });

  test('a file that both make alike stays until the last lets go, and the later folder notices a change', async () => {
    const model = { 'Cone.glb': coloredQuad([0, 1, 0, 1]) };
    const { clone, other } = await twoFolders({ ...model, 'Pin.glb': model['Cone.glb'] });
    await clone.write({ ...model, 'Pin.glb': model['Cone.glb'] }).build();
    expect((await build(other)).errors).toEqual([]);
    rmSync(join(clone.folder, 'Pin.glb'));
    await clone.write({ 'Cone.glb': coloredQuad([0, 0, 1, 1]) }).build();
    expect(listFiles(clone.assets)).toContain('Models/Pin.j3o');
    expect((await build(other)).errors).toEqual([expect.stringMatching(/^Cone\.glb: .*belongs to/)]);
  });

  test('a folder that is not checked out keeps its files, and one under another name is the same', async () => {
    const { clone, other } = await twoFolders({ 'Barrel.glb': coloredQuad([0, 1, 0, 1]) });
    await build(other);
    const fresh = clone.commit().clone();
    rmSync(join(fresh.home, 'props'), { recursive: true });
    renameSync(fresh.folder, join(fresh.home, 'art'));
    expect((await build(join(fresh.home, 'art'))).assets).toMatchObject([{ status: 'unchanged' }]);
    expect(fresh.changes.filter((path) => path.startsWith('game/'))).toEqual([]);
  });
});

describe('a rename in one clone', () => {
  test.each([
    ['committed', ''],
    ['ignored', 'game/'],
  ])("gets the other's edits on both sides, with outputs %s", async (_, ignore) => {
    const [artist, coder] = await twoClones(CRATE, { ignore });
    await coder.build();
    rename(artist, 'Crate.glb', 'Box.glb');
    await artist.buildAndCommit();
    await coder.write({ 'Crate.glb.import.json': rough(0.3) }).buildAndCommit();
    const merged = coder.pull().clone();
    for (const clone of [coder, artist.pull(coder)]) {
      expect((await clone.build()).said).toContain('It was Crate.glb before, and its edits have followed.');
      expect(clone.parameters('Models/Box.materials/Paint.j3m').Roughness).toBe(0.3);
      await clone.expectAsCleanBuild();
    }
    const { stdout } = cli('reimport', merged.folder);
    expect(stdout).toContain('orphaned   Crate.glb.import.json');
    const check = cli('reimport', merged.folder, '--check', '--json');
    expect([check.status, JSON.parse(check.stdout).orphans]).toEqual([1, ['Crate.glb.import.json']]);
  });

  test('that is fresh removes the old outputs, and takes the sidecar along', async () => {
    const [, fresh] = await twoClones({ ...CRATE, 'Crate.glb.import.json': rough(0.3) });
    rename(fresh, 'Crate.glb', 'Box.glb');
    expect(await fresh.build()).toMatchObject({ 'Crate.glb': { status: 'removed' }, orphans: undefined });
    expect(fresh.parameters('Models/Box.materials/Paint.j3m').Roughness).toBe(0.3);
    await fresh.expectAsCleanBuild();
  });
});

test('with core.autocrlf, nothing is stale or rewritten, and a pull goes through', async () => {
  const model = quadWith((gltf) => ({ pbr: { baseColorTexture: gltf.texture('wood.png') } }));
  const origin = await Clone.start({
    'Crate.gltf': JSON.stringify(JSON.parse(model.text('Crate.bin')), null, 1),
    'Crate.bin': model.binary(),
    'wood.png': paint(1),
    'Crate.gltf.import.json': json({ looks: { Wet: { materials: { Paint: { parameters: { Roughness: 0 } } } } } }),
  });
  const windows = origin.clone('core.autocrlf=true');
  expect(windows.output(PAINT)).toContain('\r\n');
  const stamps = writeStamps(windows.assets);
  expect((await windows.build())['Crate.gltf'].status).toBe('unchanged');
  expect([(await windows.build({ force: true })).said, writeStamps(windows.assets)]).toEqual([[], stamps]);
  expect(windows.git('status', '--porcelain')).toBe('');
  await origin.editByHand(PAINT, 'Metallic : 0', 'Metallic : 1').buildAndCommit();
  await windows.pull().expectAsCleanBuild();
});

test("a repaint between a pull and a reimport leaves nothing of the other clone's, and takes nothing for foreign", async () => {
  const embedded = (shade: number, name: string) => ({
    'Crate.glb': quadWith((gltf) => ({ pbr: { baseColorTexture: gltf.texture(paint(shade), undefined, name) } }))
      .object(name)
      .glb(),
  });
  const [first, second] = await twoClones(embedded(1, 'oak'));
  await second.build();
  await first.write(embedded(2, 'ash')).buildAndCommit();
  expect([(await second.pull().write(embedded(3, 'elm')).build()).said, ofYours(second)]).toEqual([[], []]);
  await second.expectAsCleanBuild();
});

test('a clone that builds a changed source leaves the sidecar alone, and still follows a later rename', async () => {
  const model = (shade: number, name = 'Paint', object = 'Quad') => {
    const gltf = new Gltf();
    const material = gltf.material(name, { baseColorTexture: gltf.texture(paint(shade)) });
    return {
      'Crate.glb': gltf
        .object(object, { POSITION: [0, 0, 0, shade, 0, 0, 0, 1, 0], TEXCOORD_0: Array(6).fill(0), material })
        .glb(),
    };
  };
  const [artist, server] = await twoClones({ ...model(1), 'Crate.glb.import.json': rough(0.3) }, { ignore: 'game/' });
  artist.write(model(2, 'Paint', 'Lid')).commit();
  expect([(await server.pull().build())['Crate.glb'].status, server.changes]).toEqual(['converted', []]);
  expect((await server.write(model(2, 'Lacquer', 'Lid')).build()).said).toEqual([
    expect.stringContaining('now called "Lacquer"'),
  ]);
});

describe('--check', () => {
  test('passes on a fresh clone, writes nothing, and fails for whatever is stale or missing', async () => {
    const [, server] = await twoClones();
    const check = () => cli('reimport', server.folder, '--check');
    const files = listEverything(server.home);
    expect([check().status, listEverything(server.home)]).toEqual([0, files]);
    const faults: [() => unknown, RegExp][] = [
      [() => server.write({ 'wood.png': paint(2) }), /wood\.png changed/],
      [() => rmSync(join(server.assets, WOOD)), /missing from the game/],
      [() => writeFiles(server.assets, { 'Models/Crate.j3o': 'other' }), /do not fit its sources/],
      [() => server.editByHand(PAINT, 'Metallic : 0', 'Metallic : 1'), /Paint\.j3m was edited/],
    ];
    for (const [spoil, cause] of faults) {
      spoil();
      expect(check()).toMatchObject({ status: 1, stdout: expect.stringMatching(cause) });
      server.git('checkout', '.');
    }
    expect(existsSync(join(server.folder, '.jme-studio'))).toBe(false);
  });

  test("names leftovers that no manifest lists, and --prune moves them, and no file of the game's, into the backups", async () => {
    const [, server] = await twoClones({ ...CRATE, 'Old.glb': texturedQuad(paint(3)) });
    rmSync(join(server.assets, 'Models/.jme-outputs'), { recursive: true });
    rmSync(join(server.folder, 'Old.glb'));
    cpSync(join(server.assets, 'Models/Old.j3o'), join(server.assets, 'Models/Mine.j3o'));
    writeFiles(server.assets, { 'Models/Old.materials/Mine.j3m': 'mine', 'Models/sky.dds': 'mine' });
    const leftovers = ['Models/Old.j3o', 'Models/Old.materials/Paint.j3m', 'Models/Old.textures/image 0.color.dds'];
    expect((await server.build()).leftovers).toEqual(leftovers);
    expect(cli('reimport', server.folder, '--check')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('leftover   Models/Old.j3o'),
    });
    expect(JSON.parse(cli('reimport', server.folder, '--prune', '--json').stdout).pruned).toEqual(leftovers);
    expect([ofYours(server), (await server.build({ dryRun: true, leftovers: 'report' })).leftovers]).toEqual([
      leftovers,
      undefined,
    ]);
    expect(listFiles(server.assets)).toEqual(
      expect.arrayContaining(['Models/Mine.j3o', 'Models/Old.materials/Mine.j3m', 'Models/sky.dds']),
    );
  });
});

test('a changed target takes the manifest along, and in a fresh clone leaves leftovers to prune', async () => {
  const [first, fresh] = await twoClones();
  await first.write(settings({ targetPath: 'Props' })).build();
  await first.expectAsCleanBuild();
  await fresh.write(settings({ targetPath: 'Props' })).build({ leftovers: 'prune' });
  await fresh.expectAsCleanBuild();
});

test('a manifest cannot lead outside the assets root, and one from a newer studio is left alone', async () => {
  const [, clone] = await twoClones();
  const path = listEverything(clone.assets).find((name) => name.endsWith('.jsonl'));
  clone.editByHand(path, /$/, '{"file":"../../../../export/wood.png","hash":"0"}\n{"source":1}\nnull\n');
  expect([(await clone.build()).problem, listFiles(clone.folder)]).toEqual([
    undefined,
    expect.arrayContaining(['wood.png']),
  ]);
  await expect(clone.editByHand(path, '"version":1', '"version":2').build()).rejects.toThrow(/needs a newer/);
});
