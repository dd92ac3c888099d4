<script setup lang="ts">
import { Check } from '@lucide/vue';
import {
  DropdownMenuCheckboxItem,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import { useTemplateRef } from 'vue';
import type { MenuItem } from '../ui/contextMenu';

export type ToolbarItem = MenuItem & { isChecked?: boolean };

/** The slot holds the button that opens it. */
defineProps<{ groups: ToolbarItem[][] }>();
const trigger = useTemplateRef('trigger');
let chosen: ToolbarItem | undefined;

/** The item runs once the focus is back on the button, so that it may move the focus on. */
function runChosen(event: Event): void {
  if (!chosen) return;
  event.preventDefault();
  (trigger.value?.$el as HTMLElement | undefined)?.focus();
  chosen.run();
  chosen = undefined;
}
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger ref="trigger" as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="context-menu toolbar-menu"
        align="start"
        :side-offset="4"
        :collision-padding="6"
        loop
        @close-auto-focus="runChosen"
      >
        <template v-for="(group, i) in groups.filter(({ length }) => length)" :key="i">
          <DropdownMenuSeparator v-if="i" />
          <component
            :is="item.isChecked === undefined ? DropdownMenuItem : DropdownMenuCheckboxItem"
            v-for="(item, at) in group"
            :key="at"
            class="row item"
            :aria-label="item.label"
            :model-value="item.isChecked"
            @select="item.isChecked === undefined ? (chosen = item) : item.run()"
          >
            <Check :style="{ visibility: item.isChecked ? 'visible' : 'hidden' }" />
            <span class="grow clipped">{{ item.label }}</span><span class="muted keys">{{ item.keys }}</span>
          </component>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.toolbar-menu {
  max-width: 340px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  overflow-y: auto;
}

.context-menu.toolbar-menu .item {
  gap: 6px;
  height: 24px;
  padding: 0 8px 0 4px;
  border-radius: 4px;
  outline: none;
}

.toolbar-menu .keys {
  flex: none;
  margin-left: 18px;
}
</style>
