import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

export interface MenuItem {
  label: string;
  run: () => unknown;
  keys?: string;
  isDisabled?: boolean;
}

/** Groups of items, which lines set apart. `false` stands for an item that does not apply. */
export type Menu = (MenuItem | false)[][];

/** The one context menu. The menu key and Shift+F10 send a `contextmenu` event too, to whatever has the focus. */
export const useContextMenu = defineStore('contextMenu', () => {
  const shown = shallowRef<{ label: string; groups: MenuItem[][]; x: number; y: number; opener: Element | null }>();

  function open(event: MouseEvent, label: string, menu: Menu): void {
    event.preventDefault();
    event.stopPropagation();
    const groups = menu.map((group) => group.filter((item) => item !== false)).filter(({ length }) => length);
    const opener = document.activeElement;
    const row = document.getElementById(opener?.getAttribute('aria-activedescendant') ?? '') ?? opener;
    const box = event.button === 2 || event.ctrlKey ? undefined : row?.getBoundingClientRect();
    const [x, y] = box ? [box.left + 24, box.bottom] : [event.clientX, event.clientY];
    if (groups.length) shown.value = { label, groups, x, y, opener };
  }

  return { shown, open };
});
