import { expect, onTestFinished } from 'vitest';
import { quadWith } from '../support/gltf';
import { App, configuredProject } from './app';

export const [RED, GREEN, BLUE] = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, 0, 1, 1],
];
export const UNLIT = { extensions: { KHR_materials_unlit: {} } };
export const quad = (color: number[], name = 'Paint') =>
  quadWith(() => ({ pbr: { baseColorFactor: color } }), name).glb();

export const eventually = (read: () => unknown) => expect.poll(read, { timeout: 30_000, interval: 100 });

/** Closes with the test, which fails if the page logged an error that it did not take out. */
export async function startApp(options: Parameters<typeof App.start>[0] = {}) {
  const app = await App.start(options);
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail')
      console.log('The window said:', await app.page.innerText('body', { timeout: 2000 }).catch(String));
    await app.close();
    expect(app.errors).toEqual([]);
  });
  return app;
}

/** The app on an imported project, with its first model on screen and no grid behind it. */
export async function studioWith(files: object, preferences = {}, prepare = (project) => void project) {
  const project = configuredProject(files);
  prepare(project);
  project.reimport();
  const app = await startApp({ folder: project.folder, preferences: { overlays: [], ...preferences } });
  await app.page.getByRole('tree', { name: 'Objects' }).getByRole('treeitem').first().waitFor();
  await app.settle();
  return { app, project, page: app.page };
}
