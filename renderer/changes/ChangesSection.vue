<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import { computed, ref } from 'vue';
import { describeFigures, groupDifferences } from '@common/changes/difference';
import { isSilenced } from '@common/problems';
import { counted } from '@common/text';
import { useAssetList } from '../assets/assetList';
import { useEdits } from '../edits/edits';
import MessageBox from '../ui/MessageBox.vue';
import { useComing } from './coming';
import DifferenceGroup from './DifferenceGroup.vue';
import DifferenceRow from './DifferenceRow.vue';

/** A group with more differences than this is folded. What breaks gets more room. */
const MOST_UNFOLDED = { breaking: 3, harmless: 1 };

const [list, coming, edits] = [useAssetList(), useComing(), useEdits()];
const showsAllWarnings = ref(false);

const comparison = computed(() => coming.forecast?.comparison);
const groups = computed(() =>
  groupDifferences(comparison.value?.differences ?? []).map((group) => ({
    ...group,
    isFolded: group.members.length > MOST_UNFOLDED[group.members[0].breaks ? 'breaking' : 'harmless'],
  })),
);
const figures = computed(() => (comparison.value ? describeFigures(comparison.value) : []));
const breaking = computed(() => comparison.value?.differences.filter(({ breaks }) => breaks).length);
const newWarnings = computed(() => {
  const known = [...(list.active?.warnings ?? []), ...(edits.current.silenced ?? [])];
  return coming.forecast?.warnings.filter((text) => !isSilenced(text, known)) ?? [];
});
const isShown = computed(() => {
  const { isWorking, error } = coming.forecast ?? {};
  return list.selected.length < 2 && Boolean(isWorking || error || comparison.value);
});
</script>

<template>
  <section v-if="coming.forecast && isShown" class="stack card" aria-label="Next reimport">
    <div class="row">
      <h3>Next reimport</h3>
      <LoaderCircle v-if="coming.forecast.isWorking" class="spinning muted" />
      <span v-if="breaking" class="grow clipped breaking" :title="`${counted(breaking, 'change')} may break game code`">
        {{ breaking }} may break game code
      </span>
    </div>
    <MessageBox
      v-if="coming.forecast.error"
      :tone="coming.forecast.needsTrust ? 'warning' : 'bad'"
      :text="coming.forecast.error"
    />
    <p v-else-if="!comparison" class="muted">{{ coming.forecast.step ?? 'Converting' }}…</p>
    <p v-else-if="!groups.length" class="muted">All names and paths stay as they are.</p>
    <ul v-else :key="coming.forecast.source">
      <template v-for="group in groups" :key="group.members[0].kind + group.members[0].change">
        <DifferenceGroup v-if="group.isFolded" :group="group" />
        <DifferenceRow v-for="(each, i) in group.members" v-else :key="i" :difference="each" />
      </template>
    </ul>
    <p v-if="figures.length" class="figures">
      <span v-for="{ label, before, after } in figures" :key="label">
        <span class="muted">{{ label }}</span> {{ list.active?.outputs.length ? `${before} → ${after}` : after }}
      </span>
    </p>
    <p v-if="coming.forecast.awaitsBake" class="muted">Its light is baked after the reimport.</p>
    <MessageBox
      v-for="text in showsAllWarnings ? newWarnings : newWarnings.slice(0, 1)"
      :key="text"
      tone="warning"
      :text="text"
    />
    <button
      v-if="newWarnings.length > 1"
      class="quiet"
      :aria-expanded="showsAllWarnings"
      @click="showsAllWarnings = !showsAllWarnings"
    >
      {{ showsAllWarnings ? 'Fewer' : counted(newWarnings.length - 1, 'more warning') }}
    </button>
  </section>
</template>

<style scoped>
section {
  gap: 4px;
  padding: 6px 8px;
}

h3 {
  flex: none;
  font-weight: 600;
}

.breaking {
  color: var(--bad);
  text-align: right;
}

.figures {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 14px;
}
</style>
