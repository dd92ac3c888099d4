import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';

export const FIRST_PAGE = 'studio';

/** Where the reader is in the manual. An address is a page's name, and may have `#` and a heading's anchor. */
export const useHelp = defineStore('help', () => {
  const visited = shallowRef<string[]>([]);

  return {
    address: computed(() => visited.value.at(-1)),
    canGoBack: computed(() => visited.value.length > 1),
    open: (address = FIRST_PAGE): void => void (visited.value = [...visited.value, address]),
    back: (): void => void (visited.value = visited.value.slice(0, -1)),
    close: (): void => void (visited.value = []),
  };
});
