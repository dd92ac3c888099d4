import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { own } from '@common/edits/patch';
import { idsIn } from '@common/scene/ids';
import { childrenOf } from '@common/scene/tree';
import type { Spatial } from '@common/scene/types';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';
import { useLatest } from '../ui/latest';
import { useAssetList } from './assetList';

/** The model on screen, and what is chosen within it. Choices go by name, so that they outlive a reimport. */
export const useOpenModel = defineStore('openModel', () => {
  const list = useAssetList();
  const studio = useStudio();
  const sceneIndex = ref(0);
  const level = ref(0);
  const selectedId = ref<string>();
  /** The others that are selected with it. */
  const alsoSelected = shallowRef<string[]>([]);
  const chosenLook = ref<string>();
  const comparedImage = ref<string>();
  const prefersAndroid = ref(false);
  const android = computed(() => prefersAndroid.value && list.active?.androidRevision !== undefined);
  const wantedHeavy = reactive(new Set<string>());

  const {
    value: loaded,
    error,
    isLoading,
  } = useLatest(
    () => {
      const { source, revision, androidRevision, outputs } = list.active ?? {};
      return source && outputs?.length
        ? {
            source,
            revision: android.value ? androidRevision : revision,
            android: android.value,
            model: sceneIndex.value,
            root: studio.project?.assetsRoot,
            isWanted: wantedHeavy.has(source),
          }
        : undefined;
    },
    async ({ source, model, android, isWanted }) => {
      const heavyBytes = isWanted ? undefined : await ask('weighPreview', { source });
      return {
        source,
        heavyBytes,
        preview: heavyBytes ? undefined : await ask('loadPreview', { source, model, android }),
      };
    },
  );
  const preview = computed(() => (loaded.value?.source === list.active?.source ? loaded.value?.preview : undefined));
  const ids = computed(() => (preview.value ? idsIn(preview.value.scene) : new Map<Spatial, string>()));
  const selected = computed(() => [...ids.value].find(([, id]) => id === selectedId.value)?.[0]);
  /** An object that is left out has an id, but no spatial. */
  const selectedIds = computed(
    () => new Set(selectedId.value === undefined ? [] : [...alsoSelected.value, selectedId.value]),
  );
  const selection = computed(() =>
    [...ids.value].flatMap(([spatial, id]) => (selectedIds.value.has(id) ? spatial : [])),
  );
  /** Which material each geometry has in the chosen look. */
  const slots = computed(
    () => own(preview.value?.model.looks, chosenLook.value ?? '') ?? preview.value?.model.slots ?? {},
  );

  function select(spatial: Spatial | undefined, others: Spatial[] = []): void {
    alsoSelected.value = others.flatMap((other) => ids.value.get(other) ?? []);
    // A mesh that got a node for the sake of an effect is that node to the source, and so to edits.
    const hosts = Object.values(preview.value?.details.edits.effects ?? {}).map(({ node }) => node);
    const isStandIn = ([node, id]: [Spatial, string]): boolean =>
      spatial?.kind === 'geometry' &&
      hosts.includes(id) &&
      childrenOf(node).length === 1 &&
      childrenOf(node)[0] === spatial &&
      spatial.name.startsWith(`${id}_`);
    selectedId.value = [...ids.value].find(isStandIn)?.[1] ?? (spatial && ids.value.get(spatial));
  }

  function selectIds(active: string | undefined, others: string[] = []): void {
    select([...ids.value].find(([, id]) => id === active)?.[0]);
    selectedId.value ??= active;
    alsoSelected.value = others;
  }

  function toggle(spatial: Spatial): void {
    const others = selection.value.filter((each) => each !== spatial);
    select(others.length < selection.value.length ? others.at(-1) : spatial, others);
  }

  watch(
    () => list.active?.source,
    () => {
      sceneIndex.value = level.value = 0;
      alsoSelected.value = [];
      selectedId.value = chosenLook.value = comparedImage.value = undefined;
    },
    { flush: 'sync' },
  );

  return {
    preview,
    heavyBytes: computed(() => (loaded.value?.source === list.active?.source ? loaded.value?.heavyBytes : undefined)),
    prefersAndroid,
    android,
    showHeavy: () => list.active && wantedHeavy.add(list.active.source),
    error,
    isLoading,
    sceneIndex,
    level,
    ids,
    selectedId,
    selected,
    selectedIds,
    selection,
    select,
    selectIds,
    toggle,
    chosenLook,
    slots,
    comparedImage,
  };
});
