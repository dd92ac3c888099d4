import { expect, test, vi } from 'vitest';
import { Pose } from '@common/animation/pose';
import { usePlayback } from '@renderer/animation/playback';
import { useAssetList } from '@renderer/assets/assetList';
import { windowWith } from './models';
import { settled } from './window';

test('stepping goes by frames, wraps around, and poses the model', async () => {
  const { model } = await windowWith();
  const playback = usePlayback();
  playback.tryOut('Swing');
  playback.step(-1);
  expect([playback.duration, playback.position]).toEqual([1, 29 / 30]);
  playback.step(16);
  const pose = new Pose(model.preview.scene.root);
  playback.applyTo(pose);
  expect(pose.world(model.preview.scene.skins[0].joints[0])[0]).toBeCloseTo(1.5);
});

test('the clock follows the frames, skips a hiccup, and starts again with another asset', async () => {
  await windowWith();
  let [now, onFrame] = [0, undefined];
  vi.stubGlobal('performance', { now: () => now });
  vi.stubGlobal('requestAnimationFrame', (callback) => (onFrame = callback));
  vi.stubGlobal('cancelAnimationFrame', () => (onFrame = undefined));
  const playback = usePlayback();
  playback.tryOut('Swing');
  playback.isPlaying = true;
  await settled();
  const positions = [100, 5000, 5250, 5500, 5750].map((time) => ((now = time), onFrame(), playback.position));
  expect(positions.map((position) => Number(position.toFixed(3)))).toEqual([0.1, 0.35, 0.6, 0.85, 0.1]);

  playback.isPlaying = false;
  useAssetList().select('Crate.glb');
  await settled();
  expect([onFrame, playback.position, playback.audition]).toEqual([undefined, 0, undefined]);
});
