<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { own } from '@common/edits/patch';
import type { ProjectInfo } from '@common/ipc/state';
import { folderLayers } from '@common/settings/folders';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';
import ImportSettingsForm from './ImportSettingsForm.vue';

const props = defineProps<{ project: ProjectInfo }>();
const studio = useStudio();

/** A rule is saved with its first setting, so until then only this knows of it. */
const chosen = ref<string>();
const isAdding = ref(false);
const rules = computed(() => [...new Set([...Object.keys(props.project.folders), chosen.value ?? []].flat())].sort());
const rule = computed(() => chosen.value ?? rules.value.at(0));
const below = computed(() => {
  const others = Object.entries(props.project.folders).filter(([pattern]) => pattern !== rule.value);
  return folderLayers(props.project.defaults, Object.fromEntries(others))(`${rule.value}/`);
});

const set = (path: string[], value?: unknown): Promise<undefined> => ask('changeSettings', [{ path, value }]);

function replacePattern(index: number, text: string): Promise<undefined> {
  const patterns = [...props.project.exclude, '']
    .map((pattern, i) => (i === index ? text.trim() : pattern))
    .filter(Boolean);
  return set(['exclude'], patterns.length ? patterns : undefined);
}

function addRule(text: string): void {
  chosen.value = text.trim().replace(/^\.?\/|\/+$/g, '') || chosen.value;
  isAdding.value = false;
}

async function removeRule(pattern: string): Promise<void> {
  await set(['folders', pattern]);
  chosen.value = undefined;
}
</script>

<template>
  <FormSection title="Excluded">
    <p class="muted">
      These sources are passed over, and keep their edits. A pattern is a folder, or a glob like **/*_old.*
    </p>
    <div v-for="(pattern, i) in project.exclude" :key="i" class="row">
      <TextInput :label="`Excluded pattern ${i + 1}`" :value="pattern" @update="replacePattern(i, $event)" />
      <IconButton :icon="X" :label="`No longer exclude ${pattern}`" @click="replacePattern(i, '')" />
    </div>
    <TextInput
      label="Exclude"
      placeholder="Add a folder or a pattern"
      value=""
      :suggestions="studio.folders"
      @update="replacePattern(project.exclude.length, $event)"
    />
  </FormSection>
  <FormSection title="Folder settings">
    <p class="muted">They apply to all below a folder. A deeper folder wins, and so do an asset’s own settings.</p>
    <TextInput
      v-if="isAdding || rule === undefined"
      label="New folder rule"
      placeholder="Add a folder or a pattern"
      value=""
      :suggestions="studio.folders"
      @update="addRule"
    />
    <div v-if="rule !== undefined" class="row">
      <SelectInput class="grow" label="Folder" :value="rule" :options="rules" @update="chosen = $event" />
      <IconButton :icon="Plus" label="Add a folder" @click="isAdding = !isAdding" />
      <IconButton :icon="X" :label="`Remove the settings of ${rule}`" @click="removeRule(rule)" />
    </div>
    <ImportSettingsForm
      v-if="rule !== undefined"
      is-folder
      resets-to="the value from above"
      :below="below"
      :values="own(project.folders, rule)"
      @update="(key, value) => ((chosen = rule), set(['folders', rule ?? '', key], value))"
    />
  </FormSection>
</template>
