import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { geometriesOf } from '@common/scene/tree';
import type { Spatial } from '@common/scene/types';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';

/** What is hidden in the viewport alone. It is no edit, and is forgotten with the model. */
export const useHiddenInView = defineStore('hiddenInView', () => {
  const [list, model] = [useAssetList(), useOpenModel()];
  const ids = shallowRef(new Set<string | undefined>());
  const idsBelow = (tops: Spatial[]): (string | undefined)[] =>
    tops.flatMap(geometriesOf).map((geometry) => model.ids.get(geometry));
  const all = computed(() => (model.preview ? geometriesOf(model.preview.scene.root) : []));
  const geometries = computed(() => new Set(all.value.filter((each) => ids.value.has(model.ids.get(each)))));

  function hide(tops: Spatial[]): void {
    ids.value = new Set([...ids.value, ...idsBelow(tops)]);
  }

  function show(tops: Spatial[]): void {
    const shown = new Set(idsBelow(tops));
    ids.value = new Set([...ids.value].filter((id) => !shown.has(id)));
  }

  function isolate(tops: Spatial[]): void {
    hide(all.value);
    show(tops);
  }

  function isHidden(spatial: Spatial): boolean {
    const below = geometries.value.size ? geometriesOf(spatial) : [];
    return below.length > 0 && below.every((geometry) => geometries.value.has(geometry));
  }

  const showAll = (): void => void (ids.value = new Set());
  watch(() => list.active?.source, showAll);

  return { geometries, hide, show, isolate, isHidden, showAll };
});
