<script setup lang="ts">
import { computed, ref } from 'vue';
import { clamp } from '@common/collections';

const props = defineProps<{
  value: number;
  label: string;
  min?: number;
  max?: number;
  step?: number;
  /** Gives a slider over values that typing may go beyond. `min` with `max` gives one too. */
  range?: [number, number];
}>();
/** `isFinal` is false during a drag, and true once it has ended. */
const emit = defineEmits<{ update: [value: number, isFinal: boolean] }>();

const slider = computed(
  () => props.range ?? (props.min !== undefined && props.max !== undefined ? [props.min, props.max] : undefined),
);
const shown = computed(() => (Number.isInteger(props.value) ? props.value : Number(props.value.toPrecision(4))));
const filled = computed(() =>
  slider.value ? (100 * (props.value - slider.value[0])) / (slider.value[1] - slider.value[0]) : 0,
);

/** What is being typed, which a new drawing of the form must not take away. */
const typed = ref<string>();

function take(event: Event, isFinal: boolean): void {
  const input = event.target as HTMLInputElement;
  const { min = -Infinity, max = Infinity, step } = props;
  const stepped = step ? Number((Math.round(input.valueAsNumber / step) * step).toPrecision(15)) : input.valueAsNumber;
  const value = Number.isFinite(stepped) ? clamp(stepped, min, max) : undefined;
  typed.value = undefined;
  input.value = String(value ?? shown.value);
  if (value !== undefined) emit('update', value, isFinal);
}
</script>

<template>
  <div class="row grow number">
    <input
      v-if="slider"
      class="grow"
      type="range"
      :aria-label="`${label} slider`"
      :min="slider[0]"
      :max="slider[1]"
      :step="step ?? (slider[1] - slider[0]) / 100"
      :value="value"
      :style="{ '--filled': `${filled}%` }"
      @input="take($event, false)"
      @change="take($event, true)"
    />
    <input
      type="number"
      :class="slider ? 'beside' : 'alone'"
      :aria-label="label"
      :step="step ?? 'any'"
      :value="typed ?? shown"
      @input="typed = ($event.target as HTMLInputElement).value"
      @blur="typed = undefined"
      @change="take($event, true)"
    />
  </div>
</template>

<style scoped>
.beside {
  flex: none;
  width: 52px;
  padding: 0 4px;
}

.alone {
  width: 100%;
}
</style>
