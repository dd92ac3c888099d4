<script setup lang="ts">
import { computed } from 'vue';

const COLORS = ['#f0504a', '#3fc060', '#4a80ff'];
const LEVELS_A_BAR = 4;

/** `counts` has 256 levels for each channel. What is outside `range`, given in levels, is shaded. */
const props = defineProps<{ label: string; counts: number[][]; range?: number[] }>();

const outlines = computed(() => {
  const barOf = (levels: number[], bar: number): number =>
    levels.slice(bar * LEVELS_A_BAR, (bar + 1) * LEVELS_A_BAR).reduce((sum, count) => sum + count);
  // By their roots, or one flat colour would dwarf the rest.
  const bars = props.counts.map((levels) =>
    Array.from({ length: 256 / LEVELS_A_BAR }, (_, bar) => Math.sqrt(barOf(levels, bar))),
  );
  const tallest = Math.max(1, ...bars.flat());
  return bars.map(
    (heights) => `M0 50${heights.map((height) => `V${50 - (46 * height) / tallest}h${LEVELS_A_BAR}`).join('')}V50Z`,
  );
});
</script>

<template>
  <figure class="grow">
    <svg viewBox="0 0 256 50" preserveAspectRatio="none" role="img" :aria-label="`Histogram ${label}`">
      <path v-for="(outline, channel) in outlines" :key="channel" :d="outline" :fill="COLORS[channel]" />
      <path v-if="range" class="cut" :d="`M0 0H${range[0]}V50H0ZM256 0H${range[1]}V50H256Z`" />
    </svg>
    <figcaption class="muted">{{ label }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  flex-basis: 0;
  margin: 0;
  text-align: center;
}

svg {
  display: block;
  width: 100%;
  height: 56px;
  border-radius: 4px;
  background: #111215;
}

path {
  mix-blend-mode: screen;
}

.cut {
  fill: #fff3;
}
</style>
