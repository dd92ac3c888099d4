import { computed, type ComputedRef } from 'vue';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';

/** The source's variants, then the looks that were made here. */
export function useLookNames(): ComputedRef<string[]> {
  const [model, edits] = [useOpenModel(), useEdits()];
  return computed(() => [
    ...new Set([...(model.preview?.details.variants ?? []), ...Object.keys(edits.current.looks ?? {}).sort()]),
  ]);
}
