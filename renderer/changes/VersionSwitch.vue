<script setup lang="ts">
import { CircleAlert, LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { useShortcuts } from '../input/shortcuts';
import { useStudio } from '../project/studio';
import { useComing } from './coming';

const [list, model, coming, studio] = [useAssetList(), useOpenModel(), useComing(), useStudio()];
const shortcuts = useShortcuts();

const isBusy = computed(() => Boolean(coming.forecast?.isWorking));
/** Stands in for the switch while there is only one version to see. */
const remark = computed(() => {
  const { status, outputs } = list.active ?? {};
  const { error, needsTrust, step } = coming.forecast ?? {};
  if (status === 'removed') return 'The next reimport removes it';
  if (status !== 'changed' && status !== 'new') return undefined;
  if (!outputs?.length) return 'Not in the game yet';
  if (isBusy.value) return `${step ?? 'Converting the new version'}…`;
  if (error && !needsTrust) return 'The game’s version. A reimport would fail.';
  return studio.preferences.automatic ? undefined : 'The game’s version';
});
const hint = (text: string): string => [text, shortcuts.keysOf('flipVersion')].filter(Boolean).join('  ·  ');

function show(isAfter: boolean): void {
  if (!coming.hasBoth) return;
  coming.prefersBefore = !isAfter;
  // The coming version is made for the main root alone.
  if (isAfter) model.prefersAndroid = false;
}

shortcuts.handle({ flipVersion: () => show(!model.showsComing) });
</script>

<template>
  <div v-if="coming.hasBoth" class="row switch" role="group" aria-label="Version">
    <button class="quiet" :aria-pressed="!model.showsComing" :title="hint('As the game has it')" @click="show(false)">
      Before
    </button>
    <button class="quiet" :aria-pressed="model.showsComing" :title="hint('After the reimport')" @click="show(true)">
      After <LoaderCircle v-if="isBusy" class="spinning" />
    </button>
  </div>
  <p v-else-if="remark" class="row switch remark muted" role="status">
    <LoaderCircle v-if="isBusy" class="spinning" />
    <CircleAlert v-else-if="coming.forecast?.error" class="bad" />
    <span class="clipped">{{ remark }}</span>
  </p>
</template>

<style scoped>
.switch {
  position: absolute;
  bottom: 30px;
  left: 6px;
  gap: 2px;
  max-width: calc(100% - 12px);
  padding: 2px;
  border-radius: 6px;
  background: var(--panel);
}

.remark {
  gap: 6px;
  padding: 5px 10px;
}

.bad {
  color: var(--bad);
}

/* An edit makes its asset due for a moment, which is no news. */
.remark {
  animation: appear 0.2s 0.4s backwards;
}

@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
