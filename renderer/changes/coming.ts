import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { Patch } from '@common/edits/patch';
import { labelOfId } from '@common/scene/ids';
import { useAssetList } from '../assets/assetList';
import { useStudio } from '../project/studio';

/** What the next reimport would make of the active asset, and which of the two versions the user wants to see. */
export const useComing = defineStore('coming', () => {
  const [list, studio] = [useAssetList(), useStudio()];
  const prefersBefore = ref(false);

  const forecast = computed(() => {
    const { source, due, status } = list.active ?? {};
    return due && status !== 'failed' && studio.forecast?.source === source
      ? (studio.forecast ?? undefined)
      : undefined;
  });
  const revision = computed(() => forecast.value?.revision);
  const hasBoth = computed(() => revision.value !== undefined && Boolean(list.active?.outputs.length));

  /**
   * Edits are for the coming version, so that is shown again when one is made. Gives the reason why they cannot be
   * made, if they name something that only the game's version has.
   */
  function turnToEdit(patches: Patch[]): string | undefined {
    if (!prefersBefore.value || !hasBoth.value) return undefined;
    const names = new Set(patches.flatMap(({ path }) => path.slice(1).map(labelOfId)));
    const lost = forecast.value?.comparison?.differences.find(
      ({ change, name, of }) => (change === 'gone' || change === 'renamed') && of === undefined && names.has(name),
    );
    if (lost?.to !== undefined) return `"${lost.name}" is renamed. Switch to After, and edit "${lost.to}" there.`;
    if (lost) return `"${lost.name}" cannot be edited, since it is gone after the reimport.`;
    prefersBefore.value = false;
    return undefined;
  }

  watch([() => list.active?.source, () => list.active?.due], () => (prefersBefore.value = false), { flush: 'sync' });

  return { forecast, revision, hasBoth, prefersBefore, turnToEdit };
});
