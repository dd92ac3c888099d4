import { expect, test } from 'vitest';
import { createNode } from '@common/scene/tree';
import { useOpenModel } from '@renderer/assets/openModel';
import { useComing } from '@renderer/changes/coming';
import { useEdits } from '@renderer/edits/edits';
import { useNotices } from '@renderer/ui/notices';
import { asset, openWindow, previewOf, settled } from './window';

const RENAME = { kind: 'material', change: 'renamed', name: 'Old', to: 'New', breaks: true };
const FORECAST = { source: 'A.glb', revision: 'next', warnings: [], comparison: { differences: [RENAME] } };

async function changedAsset() {
  const game = { name: Promise.resolve('game') };
  const loadPreview = async ({ coming }) =>
    previewOf({ root: createNode(coming ? 'coming' : await game.name), skins: [], clips: [] });
  const window = await openWindow({ assets: [asset('A.glb', { status: 'changed', due: true })] }, { loadPreview });
  const [model, coming, edits] = [useOpenModel(), useComing(), useEdits()];
  const shown = async () => (await settled(), model.preview?.scene.root.name);
  expect(await shown()).toBe('game');
  window.tell('state', { forecast: FORECAST });
  expect(await shown()).toBe('coming');
  return { ...window, game, coming, edits, shown };
}

test('a flip loads nothing', async () => {
  const { coming, requests, shown } = await changedAsset();
  requests.length = 0;
  coming.prefersBefore = true;
  expect([await shown(), requests]).toEqual(['game', []]);
});

test('the old version does not flash up after the reimport', async () => {
  const { game, tell, shown } = await changedAsset();
  let arrive;
  game.name = new Promise((resolve) => (arrive = resolve));
  tell('assetsChanged', [asset('A.glb', { revision: '2' })]);
  expect(await shown()).toBe('coming');
  arrive('reimported');
  expect(await shown()).toBe('reimported');
});

test('the game’s version comes back when the source would fail', async () => {
  const { tell, shown } = await changedAsset();
  tell('state', { forecast: { source: 'A.glb', error: 'It is cut short.', warnings: [] } });
  expect(await shown()).toBe('game');
});

test('an edit turns to the coming version, unless it names what that no longer has', async () => {
  const { coming, edits, sidecars, shown } = await changedAsset();
  coming.prefersBefore = true;
  await edits.set(['materials', 'Old', 'parameters', 'Metallic'], 1);
  expect([await shown(), sidecars]).toEqual(['game', {}]);
  expect(useNotices().shown[0].text).toContain('edit "New" there');
  await edits.set(['settings', 'scale'], 2);
  expect([await shown(), sidecars['A.glb'].settings]).toEqual(['coming', { scale: 2 }]);
});
