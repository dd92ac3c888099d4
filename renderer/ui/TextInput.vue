<script setup lang="ts">
import { ref, useId, watch } from 'vue';

const props = defineProps<{ value: string; label: string; placeholder?: string; suggestions?: string[] }>();
const emit = defineEmits<{ update: [value: string] }>();

const MOST_SUGGESTIONS = 200;
const listId = useId();
const typed = ref(props.value);
watch(
  () => props.value,
  (value) => (typed.value = value),
);

/** The owner may refuse the text, so the field falls back until it is given the new value. */
function commit(): void {
  const text = typed.value;
  typed.value = props.value;
  if (text !== props.value) emit('update', text);
}

function offered(all: string[]): string[] {
  const wanted = typed.value === props.value ? '' : typed.value.toLowerCase();
  return all.filter((suggestion) => suggestion.toLowerCase().includes(wanted)).slice(0, MOST_SUGGESTIONS);
}
</script>

<template>
  <div class="row grow">
    <input
      v-model="typed"
      type="text"
      class="grow"
      :aria-label="label"
      :title="value"
      :placeholder="placeholder"
      :list="suggestions && listId"
      @change="commit"
      @keydown.escape="typed = value"
    />
    <datalist v-if="suggestions" :id="listId">
      <option v-for="suggestion in offered(suggestions)" :key="suggestion" :value="suggestion" />
    </datalist>
  </div>
</template>

<style scoped>
input {
  width: 0;
  text-overflow: ellipsis;
}
</style>
