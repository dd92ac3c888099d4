import { setTimeout as sleep } from 'node:timers/promises';
import { Pose } from '@common/animation/pose';
import { boxCenter, boxDiagonal } from '@common/bounds/box';
import { boxOfTree } from '@common/scene/extent';
import { texelAt } from '../support/images';
import { previewOf } from '../support/preview';

/** Otherwise the viewport's middle square is half a pixel beside the engine's picture. */
async function centreOnWholePixels(app) {
  const isBetweenPixels = () =>
    app.canvas.evaluate(({ width, height }: HTMLCanvasElement) => (width - height) % 2 !== 0);
  if (!(await isBetweenPixels())) return;
  const [width, height] = await app.page.evaluate('[innerWidth, innerHeight]');
  await app.resize(width ^ 1, height);
  while (await isBetweenPixels()) await sleep(50);
  await app.settle();
}

/** For each pixel of the model on screen, by how many levels it differs from the engine's render under a headlight, or as the options say. */
export async function errorsAgainstEngine(app, engine, project, source: string, { edge = 24, ...options }: any = {}) {
  const { scene, model } = await previewOf(project, source);
  const clip = scene.clips.at(0);
  const box = boxOfTree(scene.root, new Pose(scene.root).show(clip, 0));
  const [target, distance] = [boxCenter(box), boxDiagonal(box) / 2 / Math.sin((17.5 * Math.PI) / 180)];
  const towardsEye = [Math.sin(0.5) * Math.cos(0.26), Math.sin(0.26), Math.cos(0.5) * Math.cos(0.26)];
  await centreOnWholePixels(app);
  const size = await app.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.height);
  const ours = await app.picture(size);
  const { image: theirs } = await engine.load(project.assets, model.path, {
    ...{ size, target, clip: clip?.name, fieldOfView: 35 },
    eye: target.map((value, i) => value + towardsEye[i] * distance),
    suns: [{ direction: towardsEye.map((value) => -value), color: [1, 1, 1] }],
    ...options,
  });

  const errors: number[] = [];
  for (let i = 0; i < size * size; i++) {
    const [x, y] = [i % size, Math.floor(i / size)];
    const [a, b] = [texelAt(ours, x, y), texelAt(theirs, x, size - 1 - y)].map((texel) => texel.slice(0, 3));
    const beside = [-1, 0, 1].flatMap((right) => [-1, 0, 1].map((up) => texelAt(theirs, x + right, size - 1 - y + up)));
    // Only the preview smooths edges, so those are left out.
    const isEdge = beside.some((texel) => b.some((value, c) => Math.abs(value - texel[c]) > edge));
    if (!isEdge && Math.max(...a, ...b) > 0) errors.push(Math.max(...a.map((value, c) => Math.abs(value - b[c]))));
  }
  return errors;
}
