<script setup lang="ts">
import { computed } from 'vue';
import { describeAdvice, REMEDIES } from '@common/cost/advice';
import type { Cost } from '@common/cost/cost';
import { byteSize } from '@common/text';
import { useEdits } from '../edits/edits';
import FormSection from '../ui/FormSection.vue';

const props = defineProps<{ cost: Cost }>();
const edits = useEdits();

const figures = computed(() => {
  const { draws, triangles, bones, gpuBytes, meshBytes, textureBytes, diskBytes } = props.cost;
  const counts = Object.entries({ Draws: draws, Triangles: triangles, Bones: bones }).filter(([, count]) => count);
  return [
    ...counts.map(([label, count]) => ({ label, value: count.toLocaleString('en-US'), hint: undefined })),
    {
      label: 'GPU',
      value: byteSize(gpuBytes),
      hint: `Meshes take ${byteSize(meshBytes)} of GPU memory, and textures ${byteSize(textureBytes)}.`,
    },
    { label: 'Disk', value: byteSize(diskBytes), hint: 'All its files, with those that other assets share.' },
  ];
});
/** Advice goes as soon as it is taken, though the figures change only with the reimport. */
const advice = computed(() =>
  props.cost.advice.filter(({ setting, value }) => edits.current.settings?.[setting] !== value),
);
</script>

<template>
  <FormSection title="Cost in the game" help="game-speed#what-a-model-costs">
    <dl>
      <div v-for="{ label, value, hint } in figures" :key="label" :title="hint">
        <dt class="muted">{{ label }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </dl>
    <div v-for="each in advice" :key="each.setting" class="row advice">
      <p class="grow muted">{{ describeAdvice(each) }}</p>
      <button :disabled="!edits.isLoaded" @click="edits.set(['settings', each.setting], each.value)">
        {{ REMEDIES[each.setting].action }}
      </button>
    </div>
  </FormSection>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 18px;
  margin: 0;
}

dt {
  font-size: 11px;
}

dd {
  margin: 0;
  white-space: nowrap;
}

.advice {
  margin-top: 4px;
}

.advice button {
  flex: 0 0 76px;
}
</style>
