import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { subtree } from '@common/scene/tree';
import { runScript } from '@main/importers/model/scripts/run';
import { listFiles } from '../../support/files';
import { Gltf, QUAD } from '../../support/gltf';
import { previewOf } from '../../support/preview';
import { statuses, TestProject } from '../../support/project';

function house() {
  const gltf = new Gltf();
  const material = gltf.material('SharedWood');
  gltf.object('Door', { ...QUAD, material }, { translation: [3, 0, 0], extras: { submodel: 'doors/Door' } });
  gltf.object('Guide', { ...QUAD, material }, { extras: { editorOnly: true } }).node('Root', { children: [0, 1] });
  return gltf.clip('Open', [0, 'scale', [0, 1], [1, 1, 1, 2, 2, 2]]).glb();
}

const scripted = (scripts: Record<string, string>, list: unknown[] = Object.keys(scripts)) =>
  new TestProject({
    'House.glb': house(),
    ...scripts,
    'jme-studio.json': JSON.stringify({ version: 1, scripts: list }),
  });

async function spatialsOf(project: TestProject): Promise<any> {
  const { scene } = await previewOf(project, 'House.glb');
  return Object.fromEntries(subtree(scene.root).map((spatial) => [spatial.name, spatial]));
}

test("scripts run in order, with the engine's everyday methods", async () => {
  const project = scripted({
    'a.js': `model.findFirst("Root").setLocalScale(0.05, 0.05, 0.05)
      model.findFirst("Door", Geometry).getMaterial().setColor("BaseColor", ColorRGBA.Red)
      model.findFirst("Guide").setUserData("stats", { health: 5, speed: Float(2) })
      model.setModelName("Home")`,
    'b.ts': `const names: string[] = model.findAll(Geometry).map(({ name }) => name);
      log.info(model.getModelName(), convert.getSource(), names.join());
      log.warn('scaled to', model.findFirst('Root')!.getLocalScale().x);`,
  });
  expect(project.reimport()['House.glb']).toMatchObject({
    outputs: ['Models/Home.j3o', 'Models/House.materials/SharedWood.j3m'],
    log: ['b.ts: Home House.glb Door,Guide'],
    warnings: [expect.stringMatching(/^b\.ts: scaled to 0\.05/)],
  });
  expect(await spatialsOf(project)).toMatchObject({
    Root: { transform: { scale: Array(3).fill(expect.closeTo(0.05)) } },
    Guide: {
      material: { parameters: { BaseColor: [1, 0, 0, 1] } },
      userData: { stats: { value: { health: { type: 'int', value: 5 }, speed: { type: 'float', value: 2 } } } },
    },
  });
});

test('the three examples do what they say', async () => {
  const names = ['stand-on-ground.ts', 'shared-materials.ts', 'extract-submodels.ts'];
  const project = scripted(
    Object.fromEntries(names.map((name) => [name, readFileSync(`resources/scripts/${name}`, 'utf8')])),
  );
  expect(project.reimport()['House.glb']).toMatchObject({ status: 'converted', warnings: [] });
  expect(listFiles(project.assets)).toEqual([
    'Models/House.j3o',
    'Models/doors/Door.j3o',
    'Models/materials/SharedWood.j3m',
  ]);
  const { House, Door, Guide } = await spatialsOf(project);
  expect([House.transform.translation[1] > 0.99, Door.transform.translation, Guide]).toEqual([
    true,
    [3, 0, 0],
    undefined,
  ]);
  expect(project.output('Models/doors/Door.j3o')).toContain('AnimComposer');
});

test('changing a script makes its own assets stale', () => {
  const project = scripted({ 'a.js': '' }, [{ path: 'a.js', for: 'props/*' }]).write({ 'props/Shed.glb': house() });
  project.reimport();
  const report = project.write({ 'a.js': 'model.getModelRoot().move(1, 0, 0)' }).reimport();
  expect([statuses(report), report['props/Shed.glb'].reason]).toEqual([
    { 'House.glb': 'unchanged', 'props/Shed.glb': 'converted' },
    'a.js changed',
  ]);
});

test.each([
  ['a.ts', '\nconst a: number = 1;\nmodel.findFirst("None").move(a, 0, 0)', /a\.ts:3: Cannot read properties of null/],
  ['a.js', '\nlet = = 1', /a\.js:2: Unexpected token/],
  ['a.js', '\n\nmodel.findFirst(Geometry).material.setFloat("Shine", 1)', /a\.js:3: .*has no parameter "Shine"/],
  [
    'a.js',
    'model.generateMaterial(model.findFirst(Geometry).material, "../../up")',
    /a\.js:1: .*no path below the target/,
  ],
  ['a.groovy', 'def a = 1', /a\.groovy: Groovy does not run here\. Port it/],
])('a fault in %s is told with its line: %#', (name, text, message) => {
  const project = scripted({ [name]: text });
  expect([project.reimport()['House.glb'].error, listFiles(project.assets)]).toEqual([
    expect.stringMatching(message),
    [],
  ]);
});

test('an endless loop is stopped', () => {
  expect(() => runScript({ path: 'a.js', text: 'for (;;);' }, {}, 0.05)).toThrow(/a\.js was stopped.*endless loop/);
});
