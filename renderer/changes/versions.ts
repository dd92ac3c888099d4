import { computed, reactive, shallowRef, watch, type Ref } from 'vue';
import type { Preview } from '@common/preview';
import { useAssetList } from '../assets/assetList';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';
import { useLatest } from '../ui/latest';
import { useComing } from './coming';

interface Version {
  source: string;
  revision?: string;
  isComing: boolean;
  /** It has this instead of a preview, until the user asks for that. */
  heavyBytes?: number;
  preview?: Preview;
}

interface Choices {
  sceneIndex: Ref<number>;
  android: Ref<boolean>;
  wantsComing: Ref<boolean>;
}

/** Loads the game's version of the active asset and its coming one. Both are kept, so that a flip waits for nothing. */
export function useVersions({ sceneIndex, android, wantsComing }: Choices) {
  const [list, studio, coming] = [useAssetList(), useStudio(), useComing()];
  const wantedHeavy = reactive(new Set<string>());
  const gameRevision = computed(() => {
    const { revision, androidRevision, outputs } = list.active ?? {};
    return outputs?.length ? (android.value ? androidRevision : revision) : undefined;
  });

  const follow = (revisionOf: () => string | undefined, isComing: boolean) =>
    useLatest(
      () => {
        const [source, revision] = [list.active?.source, revisionOf()];
        if (source === undefined || revision === undefined) return undefined;
        return {
          ...{ source, revision, android: android.value && !isComing, model: sceneIndex.value },
          ...{ root: studio.project?.assetsRoot, isWanted: wantedHeavy.has(source) },
        };
      },
      async ({ source, revision, model, android, isWanted }): Promise<Version> => {
        const which = { source, ...(isComing && { coming: true }) };
        const heavyBytes = isWanted ? undefined : await ask('weighPreview', which);
        const preview = heavyBytes ? undefined : await ask('loadPreview', { ...which, model, android });
        return { source, revision, isComing, heavyBytes, preview };
      },
    );
  const [before, after] = [follow(() => gameRevision.value, false), follow(() => coming.revision, true)];
  const ofActive = (version?: Version): Version | undefined =>
    version?.source === list.active?.source ? version : undefined;

  /** After a reimport, this stays on screen until the game's new files are read, or the old ones would flash up. */
  const lastComing = shallowRef<Version>();
  watch(after.value, (version) => (lastComing.value = version ?? lastComing.value), { flush: 'sync' });
  watch([before.value, before.error], () => (lastComing.value = after.value.value), { flush: 'sync' });

  const latest = computed(() => {
    const [game, next] = [ofActive(before.value.value), ofActive(lastComing.value)];
    if (coming.revision !== undefined) return ofActive(after.value.value) ?? game;
    return game?.revision === gameRevision.value ? game : (next ?? game);
  });
  const loaded = computed(() =>
    coming.revision !== undefined && !wantsComing.value ? ofActive(before.value.value) : latest.value,
  );

  return {
    loaded,
    newest: computed(() => latest.value?.preview),
    error: computed(() => (wantsComing.value ? after : before).error.value),
    isLoading: computed(() => before.isLoading.value || (wantsComing.value && after.isLoading.value)),
    showHeavy: () => list.active && wantedHeavy.add(list.active.source),
  };
}
