<script setup lang="ts">
import { computed, onBeforeUnmount, ref } from 'vue';
import { clamp } from '@common/collections';
import { adjusted, isUsableRange, type Contrast } from '@common/contrast/contrast';
import { linearToSrgb, srgbToLinear } from '@common/textures/srgb';
import { useAssetList } from '../assets/assetList';
import { useEdits } from '../edits/edits';
import FormField from '../ui/FormField.vue';
import MessageBox from '../ui/MessageBox.vue';
import NumberInput from '../ui/NumberInput.vue';
import { useContrast } from './contrast';
import LevelHistogram from './LevelHistogram.vue';

const CHANNELS = ['Red', 'Green', 'Blue'];
const CURVES = [
  ['exponents', 'exponent', 0.01],
  ['scales', 'scale', 0],
] as const;

const [contrast, edits, list] = [useContrast(), useEdits(), useAssetList()];
const isRefused = ref(false);
contrast.isShown = true;
onBeforeUnmount(() => (contrast.isShown = false));

const levelOf = (linear: number): number => Math.round(255 * linearToSrgb(clamp(linear, 0, 1)));
const file = computed(() => list.active?.outputs.find((path) => path.endsWith('.j3f')));
const after = computed(() =>
  contrast.histogram.map((counts, channel) => {
    const moved = counts.map(() => 0);
    counts.forEach(
      (count, level) => (moved[levelOf(adjusted(contrast.values, channel, srgbToLinear(level / 255)))] += count),
    );
    return moved;
  }),
);

const change = (changes: Partial<Contrast>, isFinal = true): Promise<void> =>
  edits.set(['contrast'], { ...contrast.values, ...changes }, isFinal);

async function setPart(
  key: 'range' | 'exponents' | 'scales',
  index: number,
  value: number,
  isFinal: boolean,
): Promise<void> {
  const parts = contrast.values[key].map((old, i) => (i === index ? value : old));
  isRefused.value = key === 'range' && !isUsableRange(parts);
  // A drag that ends on a refused value still saves the last one that was not.
  if (!isRefused.value) await change({ [key]: parts }, isFinal);
  else if (isFinal && edits.has(['contrast'])) await change({});
}
</script>

<template>
  <div class="row">
    <LevelHistogram label="Before" :counts="contrast.histogram" :range="contrast.values.range.map(levelOf)" />
    <LevelHistogram label="After" :counts="after" />
  </div>
  <FormField label="Before and after" hint="The left part of the viewport shows the picture without the filter.">
    <NumberInput label="Before and after" :value="contrast.split" :min="0" :max="1" @update="contrast.split = $event" />
  </FormField>
  <FormField
    v-for="(label, i) in ['Lower limit', 'Upper limit']"
    :key="label"
    :label="label"
    hint="The input range, in linear light."
  >
    <NumberInput
      :label="label"
      :value="contrast.values.range[i]"
      :range="[0, 1]"
      @update="(value, isFinal) => setPart('range', i, value, isFinal)"
    />
  </FormField>
  <MessageBox v-if="isRefused" role="alert" tone="bad" text="The lower limit has to be below the upper one." />
  <template v-for="[key, name, min] in CURVES" :key="key">
    <FormField v-for="(channel, i) in CHANNELS" :key="channel" :label="`${channel} ${name}`">
      <NumberInput
        :label="`${channel} ${name}`"
        :value="contrast.values[key][i]"
        :min="min"
        :range="[min, 3]"
        @update="(value, isFinal) => setPart(key, i, value, isFinal)"
      />
    </FormField>
  </template>
  <div class="row">
    <button
      :disabled="contrast.values.isSaved"
      title="Writes a .j3f beside the model, and keeps it up to date"
      @click="change({ isSaved: true })"
    >
      Save filter
    </button>
    <button :disabled="!edits.has(['contrast'])" @click="edits.set(['contrast'], undefined)">Remove filter</button>
  </div>
  <p v-if="file" class="muted selectable">Kept up to date in {{ file }}</p>
</template>
