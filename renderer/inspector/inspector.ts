import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { shapeKeysOf } from '@common/animation/shapeKeys';
import { own } from '@common/edits/patch';
import { geometriesOf } from '@common/scene/tree';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import { useLookNames } from '../looks/lookNames';

const TABS = ['Asset', 'Object', 'Material', 'Textures', 'Looks', 'Effects'] as const;
export type InspectorTab = (typeof TABS)[number];

/** Which panels and tabs apply to the asset on screen, and what the inspector shows of it. */
export const useInspector = defineStore('inspector', () => {
  const [list, model, edits, looks] = [useAssetList(), useOpenModel(), useEdits(), useLookNames()];
  /** It outlives an asset that lacks the tab. */
  const wantedTab = ref<InspectorTab>('Asset');
  /** Tabs that have been opened for this asset stay, though they may be empty. */
  const opened = shallowRef<InspectorTab[]>([]);
  const material = ref<string>();
  const clip = ref<string>();

  function whatApplies() {
    const { details, scene } = model.preview ?? {};
    const hasObjects = Boolean(details && !details.isImage && !details.isEnvironment);
    const isEditable = hasObjects && list.isEditable && !details?.isOutline && list.selected.length < 2;
    const filled: Record<InspectorTab, unknown> = {
      Asset: true,
      Object: true,
      Material: Object.keys(model.slots).length,
      Textures: details?.textures.length || details?.imageChoices?.length,
      Looks: looks.value.length,
      Effects: Object.keys(edits.current.effects ?? {}).length,
    };
    return {
      hasObjects,
      isEditable,
      isAnimated: Boolean(scene && (scene.clips.length || scene.skins.length || shapeKeysOf(scene).length)),
      tabs: TABS.filter((tab) => tab === 'Asset' || (isEditable && (filled[tab] || opened.value.includes(tab)))),
    };
  }

  const isAwaited = (): boolean =>
    model.isLoading || Boolean(list.active?.outputs.length && !model.error && !model.heavyBytes);
  // The layout keeps still while the next model loads.
  const applies = computed<ReturnType<typeof whatApplies>>((last) =>
    last && (model.preview ? !edits.isLoaded : isAwaited()) ? last : whatApplies(),
  );
  const tab = computed(() => (applies.value.tabs.includes(wantedTab.value) ? wantedTab.value : 'Asset'));

  function show(name: InspectorTab): void {
    wantedTab.value = name;
    opened.value = [...opened.value, name];
  }

  function showMaterial(name: string): void {
    material.value = name;
    show('Material');
  }

  function showClip(sourceName: string): void {
    clip.value = sourceName;
    show('Asset');
  }

  watch(
    () => model.selectedId,
    () => {
      const geometry = model.selected && geometriesOf(model.selected).at(0);
      if (geometry) material.value = own(model.slots, geometry.name)?.name;
    },
    { flush: 'sync' },
  );
  watch(
    () => list.active?.source,
    () => ([opened.value, material.value, clip.value] = [[], undefined, undefined]),
    { flush: 'sync' },
  );

  return { applies, tab, material, clip, show, showMaterial, showClip };
});
