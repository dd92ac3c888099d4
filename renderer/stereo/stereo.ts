import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { DEFAULT_STEREO, type Stereo } from '@common/stereo';
import { useEdits } from '../edits/edits';

export const useStereo = defineStore('stereo', () => {
  const edits = useEdits();
  return { isShown: ref(false), values: computed((): Stereo => ({ ...DEFAULT_STEREO, ...edits.current.stereo })) };
});
