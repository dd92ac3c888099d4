<script setup lang="ts">
import { Check, ChevronRight, ListFilter } from '@lucide/vue';
import {
  DropdownMenuCheckboxItem,
  DropdownMenuContent,
  DropdownMenuItemIndicator,
  DropdownMenuPortal,
  DropdownMenuRadioGroup,
  DropdownMenuRadioItem,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuSub,
  DropdownMenuSubContent,
  DropdownMenuSubTrigger,
  DropdownMenuTrigger,
} from 'reka-ui';
import { computed, toRef, type Ref } from 'vue';
import { sameJson } from '@common/edits/patch';
import IconButton from '../ui/IconButton.vue';
import { useAssetList } from './assetList';
import { KIND_FILTERS, noFilter, STATUS_FILTERS } from './filters';
import { ORDERS } from './orders';

const list = useAssetList();
const choices = computed<{ label: string; chosen: Ref<string>; options: Record<string, { label: string }> }[]>(() => [
  { label: 'Sort by', chosen: toRef(list, 'order'), options: ORDERS },
  { label: 'Kind', chosen: toRef(list.filter, 'kind'), options: KIND_FILTERS },
  { label: 'Status', chosen: toRef(list.filter, 'status'), options: STATUS_FILTERS },
]);
</script>

<template>
  <DropdownMenuRoot>
    <DropdownMenuTrigger as-child>
      <IconButton
        :icon="ListFilter"
        label="Sort and filter"
        :class="{ filtering: !sameJson(list.filter, noFilter()) }"
      />
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="context-menu arrange-menu" align="start" :side-offset="4" loop>
        <template v-for="({ label, chosen, options }, i) in choices" :key="label">
          <DropdownMenuSub>
            <DropdownMenuSubTrigger class="row">
              <span class="grow">{{ label }}</span>
              <span class="muted">{{ options[chosen.value].label }}</span>
              <ChevronRight class="muted" />
            </DropdownMenuSubTrigger>
            <DropdownMenuPortal>
              <DropdownMenuSubContent class="context-menu arrange-menu" :align-offset="-5" :side-offset="4" loop>
                <DropdownMenuRadioGroup v-model="chosen.value">
                  <DropdownMenuRadioItem v-for="(option, name) in options" :key="name" class="row" :value="name">
                    <span class="grow">{{ option.label }}</span>
                    <DropdownMenuItemIndicator as-child><Check /></DropdownMenuItemIndicator>
                  </DropdownMenuRadioItem>
                </DropdownMenuRadioGroup>
              </DropdownMenuSubContent>
            </DropdownMenuPortal>
          </DropdownMenuSub>
          <DropdownMenuSeparator v-if="!i" />
        </template>
        <DropdownMenuCheckboxItem v-model="list.filter.hasWarnings" class="row">
          <span class="grow">Has warnings</span>
          <DropdownMenuItemIndicator as-child><Check /></DropdownMenuItemIndicator>
        </DropdownMenuCheckboxItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.context-menu.arrange-menu [role^='menuitem'] {
  gap: 6px;
  height: 24px;
  padding: 0 4px 0 8px;
  border-radius: 4px;
  outline: none;
}

.arrange-menu [role='menuitem'][data-state='open'] {
  background: var(--hover);
}
</style>

<style scoped>
button.filtering {
  background-color: var(--chosen);
  color: var(--accent-text);
}
</style>
