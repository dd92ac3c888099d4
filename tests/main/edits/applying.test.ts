import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { Pose } from '@common/animation/pose';
import { clipLength } from '@common/animation/tracks';
import { boxOfTree } from '@common/scene/extent';
import { loadCatalog } from '@main/preview/catalog';
import { openRoots } from '@main/store/root';
import { near } from '../../support/convert';
import { listFiles, writeFiles } from '../../support/files';
import { boundTo, Gltf, QUAD, quadWith, texturedQuad } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { previewOf } from '../../support/preview';
import { TestProject } from '../../support/project';

async function imported(model: Uint8Array, edits: object, { defaults = {}, game = {} } = {}) {
  const project = new TestProject({
    'A.glb': model,
    'A.glb.import.json': JSON.stringify({ version: 1, ...edits }),
    'jme-studio.json': JSON.stringify({ version: 1, defaults }),
    'a.png': photoPng(),
  });
  writeFiles(project.assets, game);
  const { warnings, status } = project.reimport()['A.glb'];
  expect(status).toBe('converted');
  return {
    project,
    warnings,
    ...(await previewOf(project, 'A.glb')),
  };
}

function walker() {
  const gltf = new Gltf();
  const bone = gltf.node('Bone', { translation: [10, 5, 0], extras: { nla_order: 'Walk, Idle' } });
  gltf.object('Body', { ...QUAD, ...boundTo(0, 4) }, { skin: gltf.skin([bone]) });
  return gltf
    .clip('Idle', [bone, 'scale', [0, 1], [1, 1, 1, 1, 1, 1]])
    .clip('Walk', [bone, 'translation', [0, 4], [10, 5, 0, 14, 5, 0]])
    .glb();
}

test("scale and origin move the model and its clips, and the asset's settings go over the project's", async () => {
  const { scene } = await imported(walker(), { settings: { scale: 2 } }, { defaults: { scale: 5, origin: 'bottom' } });
  const corners = (pose: Pose) => Object.values(boxOfTree(scene.root, pose)).flat();
  expect(corners(new Pose(scene.root))).toEqual(near([-2, 0, 0, 2, 4, 0]));
  expect(corners(new Pose(scene.root).show(scene.clips[1], 1))).toEqual(near([0, 0, 0, 4, 4, 0]));
  expect(scene.root.transform.scale).toEqual([1, 1, 1]);
});

test('clips are renamed, trimmed and flagged, and the game gets the NLA order under the new names', async () => {
  const { scene } = await imported(
    walker(),
    { settings: { clips: { Walk: { start: 1, end: 2.5 } } } },
    { defaults: { clips: { Walk: { name: 'walk', loop: false } } } },
  );
  const walk = scene.clips[1];
  expect([walk.name, clipLength(walk), ...(walk.tracks[0] as any).translation]).toEqual([
    'walk',
    1.5,
    11,
    5,
    0,
    12.5,
    5,
    0,
  ]);
  const { groups, loops } = JSON.parse(scene.root.userData['jmeStudio.animation'].value as string);
  expect([groups[0].channels.map(({ clip }) => clip), loops]).toEqual([
    [null, 'walk', 'Idle'],
    { Idle: true, walk: false },
  ]);
});

test('a texture takes its own format and size', async () => {
  const { images } = await imported(texturedQuad('a.png'), {
    settings: { images: { 'a.png': { format: 'bc3', maxSize: 32 } } },
  });
  expect(Object.values(images)).toMatchObject([{ format: 'bc3', width: 32, levels: { length: 6 } }]);
});

test("a material replaced by the game's own is named and not written, and falls back while that is missing", async () => {
  const edits = { materials: { Paint: { replaceWith: 'Materials/My Glass.j3m' } } };
  const glass = 'Material G : Common/MatDefs/Misc/Unshaded.j3md {\n AdditionalRenderState {\n Blend Alpha\n }\n}';
  const { project, materials } = await imported(texturedQuad('a.png'), edits, {
    game: { 'Materials/My Glass.j3m': glass },
  });
  expect([Object.keys(materials), listFiles(project.assets)]).toEqual([
    ['Materials/My Glass.j3m'],
    ['Materials/My Glass.j3m', 'Models/A.j3o'],
  ]);
  expect(project.output('Models/A.j3o')).toContain('Transparent');
  expect((await imported(texturedQuad('a.png'), edits)).warnings).toEqual([
    expect.stringContaining('which the game does not have'),
  ]);
});

test("variants and the user's looks give materials and an index, beside one mesh", async () => {
  const gltf = quadWith((file) => ({
    mesh: {
      extensions: {
        KHR_materials_variants: {
          mappings: [{ material: file.material('Paint', { roughnessFactor: 0.1 }), variants: [0] }],
        },
      },
    },
  }));
  gltf.json.extensions = { KHR_materials_variants: { variants: [{ name: 'Wet' }] } };
  const light = {
    kind: 'point',
    color: [1, 0.5, 0],
    intensity: 2,
    position: [0, 1, 0],
    direction: [0, -2, 0],
    range: 5,
    angle: 30,
  };
  const ghost = {
    materials: { Paint: { renderState: { Blend: 'Alpha' } } },
    lights: [light],
    controls: [{ className: 'my.game.Float$Up', node: 'Quad' }],
  };
  const { project, materials, warnings } = await imported(gltf.glb(), {
    materials: { Paint: { parameters: { Metallic: 1 } } },
    looks: { Ghost: ghost },
  });
  expect([warnings, listFiles(project.assets)]).toEqual([
    [],
    [
      'Models/A.j3o',
      'Models/A.looks.json',
      'Models/A.looks/Ghost/Paint.j3m',
      'Models/A.materials/Paint.j3m',
      'Models/A.materials/Paint_Wet.j3m',
    ],
  ]);
  expect(JSON.parse(project.output('Models/A.looks.json')).looks).toEqual({
    Wet: {
      materials: { Quad: { path: 'Models/A.materials/Paint_Wet.j3m', bucket: 'Inherit' } },
      lights: [],
      controls: [],
    },
    Ghost: {
      materials: { Quad: { path: 'Models/A.looks/Ghost/Paint.j3m', bucket: 'Transparent' } },
      lights: [{ kind: 'point', color: [2, 1, 0], position: [0, 1, 0], direction: [0, -1, 0], range: 5 }],
      controls: ghost.controls,
    },
  });
  expect(materials['Models/A.looks/Ghost/Paint.j3m']).toMatchObject({
    parameters: { Metallic: 1 },
    renderState: { Blend: 'Alpha' },
  });
});

test('definitions come from the assets root and from jars, and a broken one is named', () => {
  const definition = Buffer.from('MaterialDef X {\n MaterialParameters {\n Float Speed\n }\n}');
  const project = new TestProject({
    'jme-studio.json': '{ "version": 1, "libraries": ["../fx.jar"] }',
    'jme-studio.properties.json': '{ "userData": { "a": { "mni": 1 } } }',
  });
  writeFiles(project.home, {
    'fx.jar': zipSync({ 'Fx/Fire.j3md': definition }),
    'game/libs/toon.jar': zipSync({ 'Toon.j3md': definition }),
  });
  writeFiles(project.assets, { 'MatDefs/Water.j3md': definition, 'MatDefs/Broken.j3md': 'MaterialDef {' });
  const { definitions, problems } = loadCatalog(openRoots(project.folder, { assetsRoot: join(project.assets) })[0]);
  expect(definitions.slice(4).map(({ path }) => path)).toEqual(['MatDefs/Water.j3md', 'Fx/Fire.j3md', 'Toon.j3md']);
  expect(problems).toEqual([
    expect.stringMatching(/^MatDefs\/Broken\.j3md: Line 1/),
    expect.stringMatching(/properties\.json, userData\.a/),
  ]);
});
