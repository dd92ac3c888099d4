import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles, writeStamps } from '../support/files';
import { flatPng } from '../support/images';
import { configuredProject, sidecarOf } from './app';
import { eventually, quad, RED, startApp } from './fixtures';

test("a teammate's outputs are previewed as they are, a shared material is edited once, and folders get rules", async () => {
  const teammate = configuredProject({
    'jme-studio.json': JSON.stringify({
      version: 1,
      assetsRoot: '../game/src/main/resources',
      lighting: 'none',
      sharedMaterials: true,
    }),
    ...{ 'A.glb': quad(RED), 'B.glb': quad(RED), 'wip/C.glb': quad(RED), 'ui/go.png': flatPng([0, 255, 0]) },
  });
  teammate.reimport();
  const project = configuredProject();
  cpSync(teammate.home, project.home, { recursive: true, filter: (path) => !path.endsWith('.jme-studio') });
  const stamps = writeStamps(project.assets);
  const app = await startApp({ folder: project.folder, preferences: { overlays: [] } });
  const { page } = app;
  await app.button('All up to date').waitFor();
  await app.tab('Material');
  await page.getByText('Shared by 3 models.').waitFor();
  await eventually(() => app.colorAt()).toBe('red');
  expect(writeStamps(project.assets)).toEqual(stamps);

  const roughness = (path: string) => /Roughness : (.*)/.exec(project.output(`Models/${path}/Paint.j3m`))[1];
  await app.type('Roughness', 0.25);
  await eventually(() => roughness('shared-materials')).toBe('0.25');
  await app.button('All up to date').waitFor();
  expect(sidecarOf(project, 'A.glb')).toBeUndefined();
  await app.button('Make its own').click();
  await app.button('Share again').waitFor();
  await app.type('Roughness', 0.5);
  await eventually(
    () => listFiles(project.assets).includes('Models/A.materials/Paint.j3m') && roughness('A.materials'),
  ).toBe('0.5');
  expect(roughness('shared-materials')).toBe('0.25');
  await app.button('Share again').click();
  await page.getByText('Shared by 3 models.').waitFor();

  await app.menu('Settings…');
  await app.tab('Folders');
  await app.type('Exclude', 'wip');
  await app.button('Close').click();
  await app.folder('ui').click();
  await app.control('Images are assets').check();
  await app.choose('Image role', 'Colour');
  await eventually(() => JSON.parse(readFileSync(join(project.folder, 'jme-studio.json'), 'utf8'))).toMatchObject({
    exclude: ['wip'],
    folders: { ui: { looseImages: true } },
  });
  await app.button('Reimport 2 changed').waitFor();
  await app.reimport();
  await page.getByText('1 passed over').waitFor();
  await app.asset('ui/go.png').click();
  await eventually(() => app.colorAt()).toBe('green');
  expect(listFiles(project.assets)).toEqual([
    'Models/A.j3o',
    'Models/B.j3o',
    'Models/shared-materials/Paint.j3m',
    'Models/ui/go.dds',
  ]);
});
