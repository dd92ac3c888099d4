<script setup lang="ts">
import { Bell, BellOff } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { AssetState } from '@common/assets';
import { isSilenced, problemsOf } from '@common/problems';
import { counted } from '@common/text';
import { useEdits } from '../edits/edits';
import IconButton from '../ui/IconButton.vue';
import MessageBox from '../ui/MessageBox.vue';
import { useProblems } from './problems';

const FEW = 2;

const props = defineProps<{ asset: AssetState }>();
const [edits, problems] = [useEdits(), useProblems()];
const showsAll = ref(false);

const silenced = computed(() => edits.current.silenced ?? []);
const warnings = computed(() =>
  problemsOf(props.asset).filter(({ severity, text }) => severity === 'warning' && !isSilenced(text, silenced.value)),
);
const folded = computed(() =>
  [
    warnings.value.length > FEW && counted(warnings.value.length - FEW, 'more warning'),
    silenced.value.length && counted(silenced.value.length, 'silenced warning'),
  ].filter(Boolean),
);

function restore(text: string): Promise<void> {
  const others = silenced.value.filter((other) => other !== text);
  return edits.set(['silenced'], others.length ? others : undefined);
}
</script>

<template>
  <MessageBox
    v-for="warning in showsAll ? warnings : warnings.slice(0, FEW)"
    :key="warning.text"
    tone="warning"
    :text="warning.text"
  >
    <IconButton
      v-if="problems.canSilence(warning)"
      :icon="BellOff"
      label="Silence for this asset"
      @click="problems.silence([warning])"
    />
  </MessageBox>
  <div v-for="text in showsAll ? silenced : []" :key="text" class="row card">
    <p class="grow muted selectable">{{ text }}</p>
    <IconButton :icon="Bell" label="Warn of this again" @click="restore(text)" />
  </div>
  <button v-if="folded.length" class="quiet" :aria-expanded="showsAll" @click="showsAll = !showsAll">
    {{ showsAll ? 'Show less' : folded.join(', ') }}
  </button>
</template>
