import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import { resolveSettings } from '@common/settings/resolve';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import { useEdits } from '../edits/edits';
import { usePlayback } from './playback';

/** The files from which the open model borrows clips. */
export const useClipSources = defineStore('clipSources', () => {
  const [list, model, edits, playback] = [useAssetList(), useOpenModel(), useEdits(), usePlayback()];
  const patterns = computed(() => resolveSettings(list.inherited, edits.current.settings).clipsFrom);
  const canBorrow = computed(
    () => list.isEditable && list.active?.kind === 'model' && Boolean(model.preview?.scene.skins.length),
  );
  /** The files that were added last, whose first clip plays as soon as it arrives. */
  let awaited: string[] = [];

  function set(wanted: string[]): Promise<void> {
    const isInherited = wanted.join('\n') === (list.inherited?.clipsFrom ?? []).join('\n');
    return edits.set(['settings', 'clipsFrom'], isInherited ? undefined : wanted);
  }

  function playAwaited(): void {
    const clip = playback.clips.find(({ file = '' }) => awaited.includes(file));
    if (!clip) return;
    awaited = [];
    playback.tryOut(clip.sourceName);
    playback.isPlaying = true;
  }

  async function add(files: string[]): Promise<void> {
    const source = list.active?.source;
    if (!source || !files.length) return;
    awaited = await ask('addClipFiles', { source, files });
    if (source !== list.active?.source) return;
    await set([...new Set([...patterns.value, ...awaited])]);
    playAwaited();
  }

  watch(() => playback.clips, playAwaited);
  watch(
    () => list.active?.source,
    () => (awaited = []),
  );

  return { patterns, canBorrow, set, add, choose: async () => add(await ask('chooseClipFiles')) };
});
