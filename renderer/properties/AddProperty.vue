<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, ref, useId } from 'vue';
import { blankUserValue, type PropertyDescription } from '@common/edits/properties';
import type { UserValue } from '@common/scene/types';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';

const TYPES = { float: 'Float', int: 'Integer', boolean: 'Boolean', string: 'Text', list: 'List', map: 'Map' };

const props = defineProps<{
  label: string;
  /** The keys in use. Absent for a list, whose items have none. */
  taken?: string[];
  suggestions?: string[];
  describe: (key: string) => PropertyDescription | undefined;
}>();
const emit = defineEmits<{ add: [key: string, item: UserValue] }>();

const listId = useId();
const key = ref('');
const type = ref<keyof typeof TYPES>('float');
const description = computed(() => props.describe(key.value.trim()));
const isReady = computed(() => !props.taken || (key.value.trim() !== '' && !props.taken.includes(key.value.trim())));

function add(): void {
  if (!isReady.value) return;
  emit('add', key.value.trim(), blankUserValue(description.value ?? { type: type.value }));
  key.value = '';
}
</script>

<template>
  <div class="row adder" role="group" :aria-label="label">
    <input
      v-if="taken"
      v-model="key"
      type="text"
      class="grow"
      aria-label="New key"
      placeholder="New key"
      :list="listId"
      @keydown.enter="add"
    />
    <datalist :id="listId">
      <option
        v-for="suggestion in suggestions?.filter((each) => !taken?.includes(each))"
        :key="suggestion"
        :value="suggestion"
      />
    </datalist>
    <SelectInput
      v-if="!description"
      label="New type"
      :value="type"
      :options="Object.keys(TYPES) as (keyof typeof TYPES)[]"
      :label-of="(each) => TYPES[each]"
      @update="type = $event"
    />
    <IconButton :icon="Plus" :label="label" :disabled="!isReady" @click="add" />
  </div>
</template>

<style scoped>
.adder {
  justify-content: end;
  gap: 4px;
}

input {
  width: 0;
}
</style>
