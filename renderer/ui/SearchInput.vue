<script setup lang="ts">
import { Search } from '@lucide/vue';
import { useTemplateRef } from 'vue';

defineProps<{
  label: string;
  /** The list that the arrow keys move in, and the id of the option that they are on. */
  listbox?: { id: string; active?: string };
}>();
const text = defineModel<string>({ required: true });
const input = useTemplateRef('input');
defineExpose({ focus: () => input.value?.select() });
</script>

<template>
  <div class="search row grow">
    <Search class="muted" />
    <input
      ref="input"
      v-model="text"
      type="search"
      :aria-label="label"
      :placeholder="label"
      :role="listbox && 'combobox'"
      :aria-expanded="listbox && true"
      :aria-controls="listbox?.id"
      :aria-activedescendant="listbox?.active"
    />
  </div>
</template>

<style scoped>
.search {
  position: relative;
}

svg {
  position: absolute;
  left: 6px;
  pointer-events: none;
}

input {
  width: 100%;
  padding-left: 25px;
}
</style>
