import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { contrastSchema } from '@common/contrast/contrast';
import { useEdits } from '../edits/edits';

export const useContrast = defineStore('contrast', () => {
  const edits = useEdits();
  return {
    values: computed(() => contrastSchema.parse(edits.current.contrast ?? {})),
    /** The viewport is filtered while the form is open. */
    isShown: ref(false),
    /** The share of the viewport, from the left, that shows the picture before. */
    split: ref(0),
    histogram: shallowRef<number[][]>([]),
  };
});
