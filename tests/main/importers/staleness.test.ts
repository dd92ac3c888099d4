import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { encode } from '@main/formats/f3b/schema';
import { converterSources } from '../../../scripts/build/converterVersion';
import { writeFiles } from '../../support/files';
import { TRIANGLE } from '../../support/gltf';
import { TestProject } from '../../support/project';

test("the converter's version covers all that can change an output, and not the window's code", async () => {
  const sources = await converterSources();
  expect(sources).toEqual(
    expect.arrayContaining([
      ...['main/base/names.ts', 'main/base/decodeText.ts', 'package-lock.json', 'resources/f3b/f3b.proto'],
      ...['main/formats/fbx/read.ts', 'main/importers/model/scripts/run.ts', 'main/textures/mipmaps.ts'],
      ...['main/textures/assembly/bc1.ts', 'resources/blender/jme_studio_export/export.py'],
    ]),
  );
  expect(
    sources.filter((path) => /^(common\/(input|preferences|ipc)|renderer|main\/(app|cli|link))/.test(path)),
  ).toEqual([]);
});

test('a model is stale when the jar with its material definition appears or changes', () => {
  const jar = (parameter: string) =>
    zipSync({ 'Fx.j3md': Buffer.from(`MaterialDef X {\n MaterialParameters {\n ${parameter}\n }\n}`) });
  const project = new TestProject({
    'jme-studio.json': JSON.stringify({ version: 1, libraries: ['../jars'] }),
    'A.f3b': encode({
      objects: [{ id: 'o', name: 'Flame' }],
      meshes: [{ id: 'm', attributes: [{ kind: 1, floats: { size: 3, values: TRIANGLE.POSITION } }] }],
      materials: [{ id: 'p', name: 'Paint', definition: 'Fx.j3md', parameters: [{ name: 'Speed', float: 2 }] }],
      relations: [
        { from: 'm', to: 'o' },
        { from: 'p', to: 'm' },
      ],
    }),
  });
  const reimport = () => [project.reimport()['A.f3b'].reason, project.output('Models/A.materials/Paint.j3m')];
  expect(reimport()[1]).not.toContain('Fx.j3md');
  writeFiles(project.home, { 'jars/fx.jar': jar('Float Speed') });
  expect(reimport()).toEqual(['*.jar changed', expect.stringMatching(/Fx\.j3md[^]*Speed : 2/)]);
  expect(reimport()[0]).toBeUndefined();
  writeFiles(project.home, { 'jars/fx.jar': jar('Boolean Speed') });
  expect(reimport()).toEqual(['fx.jar changed', expect.stringContaining('Speed : true')]);
});
