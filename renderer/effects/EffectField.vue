<script setup lang="ts">
import { computed } from 'vue';
import { valueAt } from '@common/edits/patch';
import { STOCK_CHOICES } from '@common/effects/stock';
import { useEdits } from '../edits/edits';
import CheckInput from '../ui/CheckInput.vue';
import ColorInput from '../ui/ColorInput.vue';
import FormField from '../ui/FormField.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import VectorInput from '../ui/VectorInput.vue';

/** Edits one value of an effect, with the control that suits it. `at` is its path, with dots. */
const props = defineProps<{
  effect: string;
  at: string;
  label: string;
  hint?: string;
  min?: number;
  max?: number;
  step?: number;
  range?: [number, number];
  /** Labels by value. The empty value leaves it out. */
  choices?: Record<string, string>;
  /** Says of each choice whether it needs the Java helper. */
  marksHelper?: boolean;
}>();

const edits = useEdits();
const path = computed(() => ['effects', props.effect, ...props.at.split('.')]);
const value = computed(() => valueAt(edits.current, path.value));
const limits = computed(() => ({ label: props.label, min: props.min, max: props.max, step: props.step }));

const set = (changed: unknown, isFinal = true): Promise<void> => edits.set(path.value, changed, isFinal);
const labelOf = (choice: string): string =>
  (props.choices?.[choice] ?? choice) + (props.marksHelper && !STOCK_CHOICES.has(choice) ? ' (helper)' : '');
</script>

<template>
  <FormField :label="label" :hint="hint">
    <SelectInput
      v-if="choices"
      class="grow"
      :label="label"
      :value="String(value ?? '')"
      :options="Object.keys(choices)"
      :label-of="labelOf"
      @update="set($event || undefined)"
    />
    <CheckInput v-else-if="typeof value === 'boolean'" :label="label" :value="value" @update="set" />
    <NumberInput v-else-if="typeof value === 'number'" v-bind="limits" :range="range" :value="value" @update="set" />
    <ColorInput v-else-if="Array.isArray(value) && value.length === 4" :label="label" :value="value" @update="set" />
    <VectorInput
      v-else-if="Array.isArray(value)"
      v-bind="limits"
      :parts="value.length === 2 ? ['from', 'to'] : undefined"
      :value="value"
      @update="set"
    />
  </FormField>
</template>
