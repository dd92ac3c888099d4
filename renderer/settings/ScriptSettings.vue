<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { ProjectInfo } from '@common/ipc/state';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';
import TextInput from '../ui/TextInput.vue';

const props = defineProps<{ project: ProjectInfo }>();
const studio = useStudio();

const scripts = computed(() =>
  props.project.scripts.map((script) => (typeof script === 'string' ? { path: script } : script)),
);

function replace(index: number, ...by: ProjectInfo['scripts']): Promise<undefined> {
  const changed = props.project.scripts.flatMap((script, i) => (i === index ? by : script));
  return ask('changeSettings', [{ path: ['scripts'], value: changed.length ? changed : undefined }]);
}

async function add(): Promise<void> {
  const path = await ask('choosePath', 'script');
  if (path) await ask('addPath', { list: 'scripts', path });
}
</script>

<template>
  <FormSection title="Scripts" help="scripts">
    <p class="muted">
      They change each model before it is written, in this order. Narrow one down by a pattern like props/*.
    </p>
    <FormField v-for="(script, i) in scripts" :key="i" :label="script.path">
      <TextInput
        :label="`Sources for ${script.path}`"
        placeholder="All sources"
        :value="script.for ?? ''"
        @update="replace(i, { ...script, for: $event.trim() || undefined })"
      />
      <IconButton :icon="X" :label="`Remove ${script.path}`" @click="replace(i)" />
    </FormField>
    <FormField
      v-if="scripts.length"
      label="Trust this folder"
      hint="A script can do whatever you can on this computer."
    >
      <CheckInput label="Trust this folder" :value="studio.isTrusted" @update="studio.trust" />
    </FormField>
    <div class="row">
      <button @click="add"><Plus /> Add a script…</button>
      <button
        title="Copies three examples and the type declarations into the folder scripts"
        @click="ask('revealScriptExamples')"
      >
        Show the examples
      </button>
    </div>
  </FormSection>
</template>
