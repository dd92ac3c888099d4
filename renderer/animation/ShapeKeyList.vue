<script setup lang="ts">
import type { ShapeKey } from '@common/animation/shapeKeys';
import { valueAt } from '@common/edits/patch';
import { useEdits } from '../edits/edits';
import FormField from '../ui/FormField.vue';
import NumberInput from '../ui/NumberInput.vue';

defineProps<{ keys: ShapeKey[] }>();
const edits = useEdits();

const pathOf = ({ objectId, name }: ShapeKey): string[] => ['animation', 'shapeKeys', objectId, name];
const valueOf = (key: ShapeKey): number => (valueAt(edits.current, pathOf(key)) as number | undefined) ?? key.rest;
const set = (key: ShapeKey, value: number, isFinal = true): Promise<void> =>
  edits.set(pathOf(key), value === key.rest ? undefined : value, isFinal);
</script>

<template>
  <div class="scroll padded">
    <div class="keys">
      <FormField
        v-for="key in keys"
        :key="key.objectId + key.name"
        :label="`${key.name} (${key.objectId})`"
        :overridden="edits.has(pathOf(key))"
        @reset="set(key, key.rest)"
      >
        <NumberInput
          :label="key.name"
          :value="valueOf(key)"
          :min="key.canGoBelowRest ? -1 : key.rest"
          :max="1"
          @update="(value, isFinal) => set(key, value, isFinal)"
        />
      </FormField>
    </div>
  </div>
</template>

<style scoped>
.keys {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: 4px 24px;
}
</style>
