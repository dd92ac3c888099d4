<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import { nextTick } from 'vue';
import { useContextMenu, type MenuItem } from './contextMenu';

const menu = useContextMenu();

async function close(chosen?: MenuItem): Promise<void> {
  const opener = menu.shown?.opener;
  menu.shown = undefined;
  await nextTick();
  if (opener instanceof HTMLElement) opener.focus();
  await chosen?.run();
}
</script>

<template>
  <DropdownMenuRoot v-if="menu.shown" :key="`${menu.shown.x} ${menu.shown.y}`" open @update:open="close()">
    <DropdownMenuTrigger
      as="span"
      :aria-label="menu.shown.label"
      :style="{ position: 'fixed', left: `${menu.shown.x}px`, top: `${menu.shown.y}px` }"
    />
    <DropdownMenuPortal>
      <DropdownMenuContent class="context-menu" align="start" :collision-padding="6" loop @close-auto-focus.prevent>
        <template v-for="(group, i) in menu.shown.groups" :key="i">
          <DropdownMenuSeparator v-if="i" />
          <DropdownMenuItem
            v-for="item in group"
            :key="item.label"
            class="row"
            :aria-label="item.label"
            :disabled="item.isDisabled"
            @select.prevent="close(item)"
          >
            <span class="grow">{{ item.label }}</span><span class="muted">{{ item.keys }}</span>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.context-menu {
  z-index: 10;
  min-width: 190px;
  padding: 4px;
  border: 1px solid var(--line);
  border-radius: 6px;
  outline: none;
  background: var(--panel);
  box-shadow: 0 6px 20px #0006;
}

.context-menu [role='menuitem'] {
  gap: 24px;
  height: 24px;
  padding: 0 8px;
  border-radius: 4px;
  outline: none;
}

.context-menu [data-highlighted] {
  background: var(--chosen);
}

.context-menu [data-disabled] {
  opacity: 0.45;
}

.context-menu [role='separator'] {
  margin: 4px;
  border-top: 1px solid var(--line);
}
</style>
