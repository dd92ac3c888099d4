import { expect, test } from 'vitest';
import { useAssetList } from '@renderer/assets/assetList';
import { useInspector } from '@renderer/inspector/inspector';
import { useHiddenInView } from '@renderer/outliner/hiddenInView';
import { useObjectEdits } from '@renderer/outliner/objectEdits';
import { useOutline } from '@renderer/outliner/outline';
import { useProblems } from '@renderer/problems/problems';
import { coloredQuad } from '../support/gltf';
import { previewFor, windowWith } from './models';
import { asset, settled } from './window';

test('Shift selects from the last plain click, and Ctrl adds and takes away', async () => {
  const { model } = await windowWith();
  const { lines, select, selectAll } = useOutline();
  const selected = () => lines.value.map(({ id }) => id).filter((id) => model.selectedIds.has(id));
  expect(lines.value.map(({ id }) => id)).toEqual([':root', 'Rig', 'Body', 'bone:Hand', 'Shield']);
  select('Body');
  select('Shield', 'range');
  expect(selected()).toEqual(['Body', 'bone:Hand', 'Shield']);
  select('Rig', 'range');
  expect(selected()).toEqual(['Rig', 'Body']);
  select('Shield', 'toggle');
  select('Rig', 'toggle');
  expect([selected(), model.selectedId]).toEqual([['Body', 'Shield'], 'Shield']);
  selectAll();
  expect(selected()).toHaveLength(4);
  useAssetList().select('Crate.glb');
  expect(model.selectedIds.size).toBe(0);
});

test('an edit of several objects passes bones over, and is undone in one step', async () => {
  const { model, edits, sidecars } = await windowWith();
  const objects = useObjectEdits();
  model.selectIds('Body');
  await objects.set('shadowMode', 'Cast');
  model.selectIds('Shield', ['Body', 'bone:Hand']);
  expect(objects.valuesOf('shadowMode')).toEqual(['Cast', undefined]);
  await objects.toggleLeftOut();
  const leaveOut = true;
  expect(sidecars['Knight.glb'].objects).toEqual({ Body: { shadowMode: 'Cast', leaveOut }, Shield: { leaveOut } });
  await edits.undo();
  expect(sidecars['Knight.glb'].objects).toEqual({ Body: { shadowMode: 'Cast' } });
});

test('an object that is left out keeps its line, is found by a search, and can be selected', async () => {
  const { model } = await windowWith({ edits: { objects: { Shield: { leaveOut: true } } } });
  const { lines, search, select } = useOutline();
  expect(lines.value.at(-1)).toMatchObject({ id: 'Shield', type: 'geometry', depth: 1 });
  search.text = 'shie';
  expect(lines.value.map(({ id, spatial }) => [id, spatial])).toEqual([['Shield', undefined]]);
  select('Shield');
  expect([model.selectedId, model.selection]).toEqual(['Shield', []]);
});

test('hiding and isolating are no edits, and end with the model', async () => {
  const { model, edits } = await windowWith();
  const hidden = useHiddenInView();
  const names = () => [...hidden.geometries].map(({ name }) => name);
  model.selectIds('Sword');
  hidden.isolate(model.selection);
  expect([names(), edits.canUndo]).toEqual([['Body', 'Shield'], false]);
  hidden.hide(model.selection);
  expect(hidden.isHidden(model.preview.scene.root)).toBe(true);
  useAssetList().select('Crate.glb');
  await settled();
  expect(names()).toEqual([]);
});

test('tabs and panels show where they apply, and the chosen tab comes back', async () => {
  await windowWith({ previews: { 'Crate.glb': await previewFor(coloredQuad([1, 0, 0, 1])) } });
  const [inspector, list] = [useInspector(), useAssetList()];
  inspector.show('Effects');
  expect(inspector.applies).toMatchObject({ isAnimated: true, tabs: ['Asset', 'Object', 'Material', 'Effects'] });
  list.select('Crate.glb');
  expect(inspector.applies.isAnimated).toBe(true);
  await settled();
  expect(inspector.applies).toMatchObject({ isAnimated: false, tabs: ['Asset', 'Object', 'Material'] });
  expect(inspector.tab).toBe('Asset');
});

test('a problem leads to its object, material or clip, and is silenced for its asset', async () => {
  const warnings = ['"Gem" is odd.', 'The material "Steel" of "Sword" is odd.', 'The clip "Swing" is odd.'];
  const { model, sidecars } = await windowWith({ assets: [asset('A.glb'), asset('B.glb', { warnings })] });
  const [problems, inspector] = [useProblems(), useInspector()];
  const follow = (index: number) => (problems.follow(problems.all[index]), settled());
  await follow(0);
  expect([useAssetList().active.source, inspector.tab, model.selectedId]).toEqual(['B.glb', 'Object', 'Gem']);
  await follow(1);
  expect([inspector.tab, inspector.material]).toEqual(['Material', 'Steel']);
  await follow(2);
  expect([inspector.tab, inspector.clip]).toEqual(['Asset', 'Swing']);
  for (const problem of problems.all.slice(0, 2)) await problems.silence([problem]);
  expect(sidecars).toEqual({ 'B.glb': { version: 1, silenced: warnings.slice(0, 2) } });
});
