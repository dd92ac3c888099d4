<script setup lang="ts">
import { Check, RefreshCw } from '@lucide/vue';
import { SwitchRoot, SwitchThumb } from 'reka-ui';
import { computed } from 'vue';
import { baseName } from '@common/text';
import { ask } from '../bridge';
import { useShortcuts } from '../input/shortcuts';
import { useStudio } from './studio';

const studio = useStudio();
const shortcuts = useShortcuts();
const dueCount = computed(() => studio.assets?.filter(({ due }) => due).length ?? 0);
const hasFailures = computed(() => studio.assets?.some(({ status }) => status === 'failed'));

shortcuts.handle({ reimport: () => ask('reimport', {}) });
</script>

<template>
  <label class="row automatic" title="Reimport each asset as soon as Blender has written it">
    <SwitchRoot
      class="switch"
      :model-value="studio.preferences.automatic"
      @update:model-value="studio.prefer({ automatic: $event })"
    >
      <SwitchThumb class="thumb" />
    </SwitchRoot>
    Reimport automatically
  </label>
  <div class="row slot" :class="{ wide: studio.progress?.step || (studio.bake && !dueCount) }">
    <template v-if="studio.progress">
      <div class="grow column progress">
        <span class="clipped" :title="studio.progress.step"
          >{{ studio.progress.done }} of {{ studio.progress.total }}
          <span class="muted">{{ studio.progress.step ?? baseName(studio.progress.active.at(0) ?? '') }}</span></span
        >
        <progress aria-label="Reimport" :value="studio.progress.done" :max="studio.progress.total" />
      </div>
      <button @click="ask('cancel')">Cancel</button>
    </template>
    <button
      v-else-if="dueCount"
      class="primary large grow"
      :title="shortcuts.keysOf('reimport')"
      @click="shortcuts.perform('reimport')"
    >
      <RefreshCw /> Reimport {{ dueCount }} changed
    </button>
    <template v-else-if="studio.bake">
      <div class="grow column progress" :title="studio.bake.source">
        <span class="clipped"
          >{{ baseName(studio.bake.source) }} <span class="muted">{{ studio.bake.step }}</span></span
        >
        <progress aria-label="Baking light" :value="/(\d+)%/.exec(studio.bake.step)?.[1] ?? 0" max="100" />
      </div>
      <button @click="ask('cancelBakes')">Cancel</button>
    </template>
    <button v-else class="large grow resting" disabled>
      <Check /> {{ hasFailures || !studio.assets?.length ? 'Nothing to reimport' : 'All up to date' }}
    </button>
  </div>
</template>

<style scoped>
.automatic {
  flex: none;
  margin: 0 10px;
}

.switch {
  justify-content: start;
  width: 28px;
  height: 16px;
  padding: 1px;
  border-radius: 8px;
  background-color: var(--line);
}

.switch[data-state='checked'] {
  justify-content: end;
  background-color: var(--accent);
}

.thumb {
  width: 12px;
  height: 12px;
  border-radius: 50%;
  background: white;
}

.slot {
  flex: 0 0 220px;
}

.slot.wide {
  flex: 0 1 400px;
}

.slot > .grow {
  flex: 1;
}

.resting {
  background: var(--panel);
  color: var(--muted);
  opacity: 1;
}

.progress {
  gap: 3px;
}

progress {
  width: 100%;
  height: 4px;
  appearance: none;
}

progress::-webkit-progress-bar {
  border-radius: 2px;
  background: var(--line);
}

progress::-webkit-progress-value {
  border-radius: 2px;
  background: var(--accent);
}
</style>
