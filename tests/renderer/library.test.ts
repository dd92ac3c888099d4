import { expect, test } from 'vitest';
import { applyPatches } from '@common/edits/patch';
import { useAddingFiles } from '@renderer/assets/addingFiles';
import { useAssetList } from '@renderer/assets/assetList';
import { useExclusion } from '@renderer/assets/exclusion';
import { linesOf } from '@renderer/assets/folderTree';
import { indexInGrid } from '@renderer/assets/gridKeys';
import { useEdits } from '@renderer/edits/edits';
import { defaultPatches } from '@renderer/settings/projectPatches';
import { useNotices } from '@renderer/ui/notices';
import { asset, openWindow, settled } from './window';

const cost = (triangles: number, diskBytes: number) => ({ triangles, diskBytes, draws: 1, gpuBytes: 1, bones: 0 });
const ASSETS = [
  asset('Zebra.glb', { modified: 2, cost: cost(5, 30) }),
  asset('props/big/Wall10.glb', { modified: 1, cost: cost(9, 10), warnings: ['Odd'] }),
  asset('props/big/wall2.glb', { modified: 4, status: 'new', due: true }),
  asset('props/crate.glb', { modified: 3, cost: cost(7, 20), status: 'failed', due: true }),
  asset('props2/go.png', { kind: 'image', status: 'changed', due: true }),
  asset('jme-studio.json', { kind: 'lighting', modified: 9 }),
];
const PROJECT = { folder: '/export', assetsRoot: '/game', folders: {}, defaults: {}, exclude: [] };

async function openLibrary(handlers = {}) {
  const state = { project: PROJECT, assets: ASSETS, folders: ['empty', 'props', 'props/big', 'props2'] };
  const window = await openWindow(state, handlers);
  const list = useAssetList();
  const namesOf = (assets) => assets.map(({ source }) => source.replace(/^.*\/|\..*$/g, '')).join(' ');
  return { ...window, list, shown: () => namesOf(list.visible), selected: () => namesOf(list.selected) };
}

test.each([
  ['folder', 'Zebra crate wall2 Wall10 go jme-studio'],
  ['name', 'crate go wall2 Wall10 Zebra jme-studio'],
  ['date', 'wall2 crate Zebra Wall10 go jme-studio'],
  ['triangles', 'Wall10 crate Zebra wall2 go jme-studio'],
  ['size', 'Zebra crate Wall10 wall2 go jme-studio'],
  ['heaviest', 'Wall10 crate Zebra wall2 go jme-studio'],
] as const)('sorted by %s, the assets are %s', async (order, wanted) => {
  const { list, shown } = await openLibrary();
  list.order = order;
  expect(shown()).toBe(wanted);
});

test('the folder, the filters and the search narrow the list together', async () => {
  const { list, shown } = await openLibrary();
  list.filter.kind = 'image';
  expect(shown()).toBe('go');
  list.showAll();
  list.chooseFolder('props');
  expect(shown()).toBe('crate wall2 Wall10');
  list.filter.status = 'due';
  list.search = 'WALL big';
  expect(shown()).toBe('wall2');
  list.filter = { kind: 'any', status: 'any', hasWarnings: true };
  expect(shown()).toBe('Wall10');
});

test('a folder counts what is due or failed below it, and shows its sub-folders once it is expanded', async () => {
  const { list } = await openLibrary();
  const lines = (...expanded: string[]) =>
    linesOf(list.folders.get(''), new Set(expanded)).map(({ path, assets, due, failed }) => [
      path,
      assets,
      due,
      failed,
    ]);
  expect(lines()).toEqual([
    ['', 6, 2, 1],
    ['empty', 0, 0, 0],
    ['props', 3, 1, 1],
    ['props2', 1, 1, 0],
  ]);
  expect(lines('props')[3]).toEqual(['props/big', 2, 1, 0]);
});

test('the inspector follows whichever was chosen last, and an asset elsewhere widens the list', async () => {
  const { list } = await openLibrary();
  expect(list.inspectedFolder).toBeUndefined();
  list.chooseFolder('props');
  expect([list.inspectedFolder, list.active.source]).toEqual(['props', 'Zebra.glb']);
  list.select('props/crate.glb');
  expect([list.inspectedFolder, list.folder]).toEqual([undefined, 'props']);
  list.select('props2/go.png');
  expect(list.folder).toBe('');
});

test('a folder that goes from the disk is no longer chosen, while an asset that goes leaves the choice alone', async () => {
  const { list, tell } = await openLibrary();
  list.chooseFolder('empty');
  tell('state', { assets: ASSETS.slice(1) });
  await settled();
  expect([list.inspectedFolder, list.active.source]).toEqual(['empty', 'props/big/Wall10.glb']);
  tell('state', { folders: [] });
  await settled();
  expect([list.inspectedFolder, list.folder]).toEqual([undefined, '']);
});

test('a range follows the order on screen, and a selection never keeps an asset of another folder', async () => {
  const { list, selected } = await openLibrary();
  list.order = 'size';
  list.select('props/big/Wall10.glb', 'range');
  expect(selected()).toBe('Zebra Wall10 crate');
  list.select('props/big/Wall10.glb', 'toggle');
  expect([selected(), list.active.source]).toEqual(['Zebra crate', 'props/crate.glb']);
  list.chooseFolder('props/big');
  list.select('props/big/wall2.glb', 'toggle');
  expect(selected()).toBe('wall2');
  list.select('Zebra.glb');
  list.chooseFolder('props/big');
  list.selectAll();
  expect([selected(), list.active.source]).toEqual(['Wall10 wall2', 'props/big/Wall10.glb']);
});

test('arrow keys move through a grid by rows and columns, and stop at its ends', () => {
  const after = (key: string, index: number) => indexInGrid({ key } as KeyboardEvent, index, 8, 3);
  expect([after('ArrowDown', 1), after('ArrowDown', 5), after('ArrowDown', 6), after('ArrowDown', -1)]).toEqual([
    4, 7, 6, 0,
  ]);
  expect([after('ArrowUp', 4), after('ArrowUp', 1), after('ArrowRight', 2), after('ArrowLeft', 0)]).toEqual([
    1, 1, 3, 0,
  ]);
  expect([after('End', 0), after('a', 0)]).toEqual([7, undefined]);
});

test('changes of folders, defaults and exclusions are undone, each where it was made', async () => {
  let saved: any = { sharedMaterials: true };
  const publish = () => {
    const { sharedMaterials, defaults, ...others } = saved;
    tell('state', { project: { ...PROJECT, ...others, defaults: { sharedMaterials, ...defaults } } });
  };
  const { list, tell } = await openLibrary({
    changeSettings: (patches) => ((saved = applyPatches(saved, patches)), publish()),
  });
  publish();
  const edits = useEdits();
  await edits.changeProject([{ path: ['folders', 'props', 'scale'], value: 2 }], 'props');
  await edits.changeProject(defaultPatches('sharedMaterials', undefined), '');
  await useExclusion().exclude(['props/big']);
  expect(saved).toEqual({ folders: { props: { scale: 2 } }, exclude: ['props/big'] });
  expect(useNotices().shown[0].text).toMatch(/^Excluded big\. The next reimport moves its files out of the game/);
  for (let step = 0; step < 3; step++) await edits.undo();
  expect([saved, list.inspectedFolder]).toEqual([{ sharedMaterials: true }, 'props']);
  await edits.redo();
  expect(saved.folders).toEqual({ props: { scale: 2 } });
});

test('a drop opens a project, asks about conflicts, and selects what it added', async () => {
  const { requests, tell, selected } = await openLibrary({
    isProject: (path) => path === '/other',
    addFiles: ({ answer }) =>
      answer
        ? { copied: ['props/A_2.glb'], replaced: [], unchanged: [], skipped: [], warnings: [] }
        : { conflicts: [{ path: 'props/A.glb' }] },
  });
  const adding = useAddingFiles();
  const asked = (name: string) => requests.filter(([each]) => each === name).map(([, input]) => input);
  await adding.takeDrop(['/other'], '');
  expect([asked('openFolder'), asked('addFiles')]).toEqual([['/other'], []]);

  for (const choice of [undefined, 'keepBoth'] as const) {
    const dropped = adding.takeDrop(['/A.glb'], 'props');
    await settled();
    expect(adding.conflicts).toHaveLength(1);
    adding.answer(choice);
    await dropped;
  }
  expect(asked('addFiles').map(({ answer }) => answer?.choice)).toEqual([undefined, undefined, 'keepBoth']);
  tell('state', { assets: [...ASSETS, asset('props/A_2.glb')] });
  await settled();
  expect(selected()).toBe('A_2');
});
