import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { KNOWN_DEFINITIONS } from '@common/materials/stockDefinitions';
import { ask } from '../bridge';
import { useLatest } from '../ui/latest';
import { useStudio } from './studio';

/** What the game has for the editors to offer. Read again whenever the user comes back from another program. */
export const useCatalog = defineStore('catalog', () => {
  const studio = useStudio();
  const visits = ref(0);
  window.addEventListener('focus', () => visits.value++);
  const { value: catalog } = useLatest(
    () =>
      studio.project?.assetsRoot
        ? [studio.project.assetsRoot, studio.project.libraries, studio.assets !== null, visits.value]
        : undefined,
    () => ask('loadCatalog'),
  );

  function filesOfKind(extensions?: string[]): string[] {
    const isWanted = (path: string): boolean =>
      extensions?.some((extension) => path.toLowerCase().endsWith(`.${extension}`)) ?? true;
    return catalog.value?.files.filter(isWanted) ?? [];
  }

  return {
    definitions: computed(() => catalog.value?.definitions ?? KNOWN_DEFINITIONS),
    properties: computed(() => catalog.value?.properties ?? {}),
    problems: computed(() => catalog.value?.problems ?? []),
    filesOfKind,
  };
});
