import { expect, test } from 'vitest';
import { useAssetList } from '@renderer/assets/assetList';
import { windowWith } from './models';
import { settled } from './window';

const SCALE = ['settings', 'scale'];

test('undo and redo walk the history, and a new edit ends what could be redone', async () => {
  const { edits, sidecars } = await windowWith();
  const scale = () => sidecars['Knight.glb'].settings?.scale;
  for (const value of [2, 3]) await edits.set(SCALE, value);
  await edits.undo();
  expect([scale(), edits.current.settings.scale, edits.canRedo]).toEqual([2, 2, true]);
  await edits.undo();
  expect([scale(), edits.canUndo]).toEqual([undefined, false]);
  await edits.redo();
  await edits.set(SCALE, 5);
  expect([scale(), edits.canRedo]).toEqual([5, false]);
});

test('a drag shows at once, is saved when it ends, and is one step', async () => {
  const { edits, sidecars } = await windowWith();
  for (const value of [2, 3]) await edits.set(SCALE, value, false);
  expect([edits.current.settings.scale, sidecars, edits.canUndo]).toEqual([3, {}, false]);
  await edits.set(SCALE, 4);
  await edits.undo();
  expect([sidecars['Knight.glb'], edits.canUndo]).toEqual([{ version: 1 }, false]);
});

test('an edit that changes nothing is no step', async () => {
  const { edits } = await windowWith();
  await edits.set(SCALE, undefined);
  expect(edits.canUndo).toBe(false);
});

test('undo returns to its asset, and leaves what was changed on disk meanwhile', async () => {
  const { edits, sidecars } = await windowWith();
  await edits.set(SCALE, 2);
  useAssetList().select('Crate.glb');
  sidecars['Knight.glb'] = { version: 1, settings: { scale: 2, batch: true } };
  await edits.undo();
  await settled();
  expect([useAssetList().active.source, edits.current.settings]).toEqual(['Knight.glb', { batch: true }]);
});

test('a change of several assets is one step, which gives each its own value back', async () => {
  const { edits, sidecars } = await windowWith();
  await edits.set(SCALE, 2);
  useAssetList().selectAll();
  await edits.changeSelected([{ path: SCALE, value: 7 }]);
  const scales = () => Object.values<any>(sidecars).map(({ settings }) => settings?.scale);
  expect(scales()).toEqual([7, 7]);
  await edits.undo();
  expect(scales()).toEqual([2, undefined]);
});
