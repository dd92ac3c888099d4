import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';
import { isWithin, matcherOf, noFilter } from './filters';
import { foldersByPath } from './folderTree';
import { sortAssets, type OrderName } from './orders';

export const useAssetList = defineStore('assetList', () => {
  const studio = useStudio();
  const search = ref('');
  const filter = ref(noFilter());
  const order = ref<OrderName>('folder');
  /** Only the assets in this folder and below it are listed. It is empty for the export folder itself. */
  const folder = ref('');
  const isFolderChosenLast = ref(false);
  const activeSource = ref<string>();
  const marked = shallowRef(new Set<string>());
  /** Where a selection made with Shift starts. */
  let anchor: string | undefined;

  const all = computed(() => studio.assets ?? []);
  const folders = computed(() => foldersByPath(studio.folders, all.value));
  const sorted = computed(() => sortAssets(all.value, order.value));
  const visible = computed(() => {
    const matches = matcherOf(filter.value, search.value);
    return sorted.value.filter((asset) => isWithin(folder.value, asset.source) && matches(asset));
  });
  const active = computed(() => all.value.find(({ source }) => source === activeSource.value));
  const selected = computed(() => all.value.filter(({ source }) => marked.value.has(source)));

  function mark(sources: Iterable<string>, preferred: string | undefined): void {
    marked.value = new Set(sources);
    activeSource.value = preferred !== undefined && marked.value.has(preferred) ? preferred : [...marked.value].at(-1);
  }

  function select(source: string, how: 'only' | 'toggle' | 'range' = 'only'): void {
    if (!isWithin(folder.value, source)) folder.value = '';
    const sources = visible.value.map((asset) => asset.source);
    const ends = [sources.indexOf(anchor ?? source), sources.indexOf(source)];
    // An active asset of another folder is out of sight, and would get the changes unnoticed.
    const next = new Set(how === 'toggle' ? [...marked.value].filter((each) => isWithin(folder.value, each)) : []);
    const isRange = how === 'range' && Math.min(...ends) >= 0;
    if (isRange) sources.slice(Math.min(...ends), Math.max(...ends) + 1).forEach((each) => next.add(each));
    else if (next.has(source) && next.size > 1) next.delete(source);
    else next.add(source);
    if (!isRange) anchor = source;
    mark(next, source);
    isFolderChosenLast.value = false;
  }

  function selectSeveral(sources: string[]): void {
    if (!sources.length) return;
    if (!sources.includes(activeSource.value ?? '')) select(sources[0]);
    mark(sources, activeSource.value);
    isFolderChosenLast.value = false;
  }

  function chooseFolder(path: string): void {
    folder.value = folders.value.has(path) ? path : '';
    isFolderChosenLast.value = true;
    if (active.value) mark([active.value.source], undefined);
  }

  function showAll(): void {
    search.value = folder.value = '';
    filter.value = noFilter();
    isFolderChosenLast.value = false;
  }

  watch(() => studio.project?.folder, showAll);
  watch(
    () => folders.value.has(folder.value),
    (isThere) => isThere || ([folder.value, isFolderChosenLast.value] = ['', false]),
  );
  watch(
    all,
    (assets, before = []) => {
      // In a new project the lighting is there first, and gives way to the first model.
      const wasAlone = active.value?.kind === 'lighting' && before.length === 1;
      if ((active.value && !wasAlone) || !assets.length) return;
      // This is not the user's choice, so the chosen folder stays.
      anchor = (assets.find(({ source }) => isWithin(folder.value, source)) ?? assets[0]).source;
      mark([anchor], anchor);
    },
    { immediate: true },
  );
  watch(
    () => active.value?.source,
    (source) => source && ask('focusAsset', source),
    { immediate: true },
  );

  /** A source that is a j3o already goes into the game as it is. */
  const isEditable = computed(() => !/\.j3o$/i.test(activeSource.value ?? ''));

  /** The settings that lie below the active asset's own. */
  const inherited = computed(() => studio.layerBelow(activeSource.value));

  return {
    isEditable,
    inherited,
    search,
    filter,
    order,
    all,
    visible,
    active,
    marked,
    selected,
    select,
    selectSeveral,
    selectAll: () => selectSeveral(visible.value.map(({ source }) => source)),
    showAll,
    folders,
    folder: computed(() => folder.value),
    /** The folder, while it was chosen later than any asset. The export folder itself is the empty text. */
    inspectedFolder: computed(() => (isFolderChosenLast.value ? folder.value : undefined)),
    chooseFolder,
    inspectAsset: (): void => void (isFolderChosenLast.value = false),
  };
});
