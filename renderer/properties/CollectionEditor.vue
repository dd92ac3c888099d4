<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { describeItem, type PropertyDescription } from '@common/edits/properties';
import type { UserValue } from '@common/scene/types';
import FormField from '../ui/FormField.vue';
import IconButton from '../ui/IconButton.vue';
import AddProperty from './AddProperty.vue';
import ValueEditor from './ValueEditor.vue';
import { needsFullWidth } from './values';

type Entry = [key: string, item: UserValue];

const props = defineProps<{
  item: Extract<UserValue, { type: 'list' | 'map' }>;
  label: string;
  description?: PropertyDescription;
}>();
const emit = defineEmits<{ update: [item: UserValue, isFinal: boolean] }>();

const entries = computed((): Entry[] => Object.entries(props.item.value));
const describe = (key: string): PropertyDescription | undefined => describeItem(props.description, key);

function setEntries(changed: Entry[], isFinal = true): void {
  const whole: UserValue =
    props.item.type === 'list'
      ? { type: 'list', value: changed.map(([, item]) => item) }
      : { type: 'map', value: Object.fromEntries(changed) };
  emit('update', whole, isFinal);
}
</script>

<template>
  <div class="card column grow items">
    <FormField
      v-for="[key, inner] in entries"
      :key="key"
      :label="key"
      :hint="describe(key)?.description"
      :wide="needsFullWidth(inner, describe(key))"
    >
      <template #actions
        ><IconButton
          :icon="X"
          :label="`Remove ${label} ${key}`"
          @click="setEntries(entries.filter(([other]) => other !== key))"
      /></template>
      <ValueEditor
        :item="inner"
        :label="`${label} ${key}`"
        :description="describe(key)"
        @update="
          (changed, isFinal) =>
            setEntries(
              entries.map((entry) => (entry[0] === key ? [key, changed] : entry)),
              isFinal,
            )
        "
      />
    </FormField>
    <AddProperty
      :label="`Add to ${label}`"
      :taken="item.type === 'map' ? entries.map(([key]) => key) : undefined"
      :suggestions="Object.keys(description?.fields ?? {})"
      :describe="describe"
      @add="(key, added) => setEntries([...entries, [key, added]])"
    />
  </div>
</template>

<style scoped>
.items {
  gap: 3px;
}
</style>
