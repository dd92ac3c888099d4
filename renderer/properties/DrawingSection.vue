<script setup lang="ts">
import { DRAWING, type Drawing, type DrawingKey } from '@common/scene/drawing';
import { useObjectEdits } from '../outliner/objectEdits';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import SelectInput from '../ui/SelectInput.vue';

const MIXED = 'Mixed';
const FIELDS = [
  { key: 'cullHint', label: 'Cull hint', hint: 'With Always it is loaded, but hidden until the game shows it.' },
  { key: 'shadowMode', label: 'Shadow mode', hint: 'Whether it casts shadows, and whether they fall on it.' },
  { key: 'queueBucket', label: 'Queue bucket', hint: 'When in a frame it is drawn.' },
] as const;

const { targetsOf, valuesOf, set, areLeftOut, toggleLeftOut } = useObjectEdits();

function shown(key: DrawingKey): Drawing[DrawingKey] | typeof MIXED {
  const values = valuesOf(key);
  return values.length > 1 ? MIXED : values[0];
}
</script>

<template>
  <FormSection v-if="targetsOf('cullHint').length" title="In the game" help="editing#objects">
    <FormField
      v-if="targetsOf('leaveOut').length"
      label="Leave out"
      hint="The game gets neither it nor what is below it."
      :overridden="valuesOf('leaveOut').includes(true)"
      @reset="set('leaveOut', undefined)"
    >
      <CheckInput
        label="Leave out"
        :value="areLeftOut"
        :indeterminate="valuesOf('leaveOut').length > 1"
        @update="toggleLeftOut"
      />
    </FormField>
    <FormField
      v-for="{ key, label, hint } in areLeftOut ? [] : FIELDS"
      :key="key"
      :label="label"
      :hint="hint"
      :overridden="shown(key) !== undefined"
      @reset="set(key, undefined)"
    >
      <SelectInput
        class="grow"
        :label="label"
        :value="shown(key)"
        :options="[undefined, ...DRAWING[key]]"
        :label-of="(name) => name ?? 'As in the source'"
        @update="$event !== MIXED && set(key, $event)"
      />
    </FormField>
  </FormSection>
</template>
