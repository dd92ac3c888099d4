<script setup lang="ts">
import { computed } from 'vue';
import { clamp } from '@common/collections';
import { linearToSrgb, srgbToLinear } from '@common/textures/srgb';
import NumberInput from './NumberInput.vue';

/** Linear, with or without alpha. The picker shows it in sRGB, as Blender's does. */
const props = defineProps<{ value: number[]; label: string }>();
const emit = defineEmits<{ update: [value: number[], isFinal: boolean] }>();

const hex = computed(() => {
  const bytes = props.value.slice(0, 3).map((channel) => Math.round(linearToSrgb(clamp(channel, 0, 1)) * 255));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
});

function pick(event: Event, isFinal: boolean): void {
  const text = (event.target as HTMLInputElement).value;
  const channels = [1, 3, 5].map((at) =>
    Number(srgbToLinear(parseInt(text.slice(at, at + 2), 16) / 255).toPrecision(4)),
  );
  emit('update', [...channels, ...props.value.slice(3)], isFinal);
}

function setAlpha(alpha: number, isFinal: boolean): void {
  emit('update', [...props.value.slice(0, 3), clamp(alpha, 0, 1)], isFinal);
}
</script>

<template>
  <input
    type="color"
    class="grow"
    :aria-label="label"
    :title="hex"
    :value="hex"
    @input="pick($event, false)"
    @change="pick($event, true)"
  />
  <NumberInput
    v-if="value.length > 3"
    class="alpha"
    title="Alpha"
    :label="`${label} alpha`"
    :value="value[3]"
    @update="setAlpha"
  />
</template>

<style scoped>
div.alpha {
  flex: 0 0 52px;
}
</style>
