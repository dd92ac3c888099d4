import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { AssetState } from '@common/assets';
import { heaviestFirst } from '@common/cost/cost';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';

export const FILTERS = {
  All: () => true,
  'To reimport': ({ due }) => due,
  New: ({ status }) => status === 'new',
  Changed: ({ status }) => status === 'changed',
  'Up to date': ({ status }) => status === 'current',
  Failed: ({ status }) => status === 'failed',
  Warnings: ({ warnings }) => warnings.length > 0,
  Heaviest: ({ cost }) => cost !== undefined,
} satisfies Record<string, (asset: AssetState) => boolean>;

export const useAssetList = defineStore('assetList', () => {
  const studio = useStudio();
  const search = ref('');
  const filter = ref<keyof typeof FILTERS>('All');
  const activeSource = ref<string>();
  const marked = shallowRef(new Set<string>());
  /** Where a selection made with Shift starts. */
  let anchor: string | undefined;

  const all = computed(() => studio.assets ?? []);
  const visible = computed(() => {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = all.value.filter(
      (asset) => FILTERS[filter.value](asset) && words.every((word) => asset.source.toLowerCase().includes(word)),
    );
    return filter.value === 'Heaviest' ? heaviestFirst(found) : found;
  });
  const active = computed(() => all.value.find(({ source }) => source === activeSource.value));
  const selected = computed(() => all.value.filter(({ source }) => marked.value.has(source)));

  function select(source: string, how: 'only' | 'toggle' | 'range' = 'only'): void {
    const sources = visible.value.map((asset) => asset.source);
    const ends = [sources.indexOf(anchor ?? source), sources.indexOf(source)];
    const next = new Set(how === 'toggle' ? marked.value : []);
    if (how === 'range' && ends[0] >= 0)
      sources.slice(Math.min(...ends), Math.max(...ends) + 1).forEach((each) => next.add(each));
    else if (next.has(source) && next.size > 1) next.delete(source);
    else next.add(source);
    if (how !== 'range') anchor = source;
    marked.value = next;
    activeSource.value = next.has(source) ? source : [...next].at(-1);
  }

  function selectAll(): void {
    marked.value = new Set([...marked.value, ...visible.value.map(({ source }) => source)]);
  }

  function showAll(): void {
    search.value = '';
    filter.value = 'All';
  }

  watch(() => studio.project?.folder, showAll);
  watch(
    all,
    (assets, before = []) => {
      // In a new project the lighting is there first, and gives way to the first model.
      const wasAlone = active.value?.kind === 'lighting' && before.length === 1;
      if ((!active.value || wasAlone) && assets.length) select(assets[0].source);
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

  return { isEditable, inherited, search, filter, all, visible, active, marked, selected, select, selectAll, showAll };
});
