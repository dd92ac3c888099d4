<script setup lang="ts">
import { FolderCog, Plus, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { own } from '@common/edits/patch';
import type { ProjectInfo } from '@common/ipc/state';
import { pathNamedBy } from '@common/settings/folders';
import { useAssetList } from '../assets/assetList';
import { useEdits } from '../edits/edits';
import { useStudio } from '../project/studio';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';
import ImportSettingsForm from './ImportSettingsForm.vue';

const props = defineProps<{ project: ProjectInfo }>();
const emit = defineEmits<{ close: [] }>();
const [studio, list, edits] = [useStudio(), useAssetList(), useEdits()];

/** A rule is saved with its first setting, so until then only this knows of it. */
const chosen = ref<string>();
const isAdding = ref(false);
/** The settings of a folder that the tree has are edited in the inspector. */
const folderOf = (pattern: string): string | undefined =>
  [pathNamedBy(pattern), pattern].find((path) => path && list.folders.has(path));
const saved = computed(() => Object.keys(props.project.folders).sort());
const folders = computed(() => saved.value.flatMap((pattern) => folderOf(pattern) ?? []));
const rules = computed(() =>
  [...new Set([...saved.value, chosen.value ?? []].flat())].filter((each) => !folderOf(each)),
);
const rule = computed(() => chosen.value ?? rules.value.at(0));

const set = (path: string[], value?: unknown): Promise<void> => edits.changeProject([{ path, value }]);

function inspect(folder: string): void {
  list.chooseFolder(folder);
  emit('close');
}

function replacePattern(index: number, text: string): Promise<void> {
  const patterns = [...props.project.exclude, '']
    .map((pattern, i) => (i === index ? text.trim() : pattern))
    .filter(Boolean);
  return set(['exclude'], patterns.length ? patterns : undefined);
}

function addRule(text: string): void {
  const pattern = text.trim().replace(/^\.?\/|\/+$/g, '');
  const folder = folderOf(pattern);
  if (folder) return inspect(folder);
  chosen.value = pattern || chosen.value;
  isAdding.value = false;
}

async function removeRule(pattern: string): Promise<void> {
  await set(['folders', pattern]);
  chosen.value = undefined;
}
</script>

<template>
  <FormSection title="Excluded" help="library#excluding">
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
  <FormSection title="Folder settings" help="library#settings-of-folders">
    <p class="muted">
      Choose a folder in the library to edit its settings. A pattern like **/lod* covers several at once.
    </p>
    <div v-if="folders.length" class="row folders">
      <button v-for="folder in folders" :key="folder" @click="inspect(folder)"><FolderCog /> {{ folder }}</button>
    </div>
    <TextInput
      v-if="isAdding || rule === undefined"
      label="New folder rule"
      placeholder="Add a pattern"
      value=""
      @update="addRule"
    />
    <div v-if="rule !== undefined" class="row">
      <SelectInput class="grow" label="Pattern" :value="rule" :options="rules" @update="chosen = $event" />
      <IconButton :icon="Plus" label="Add a pattern" @click="isAdding = !isAdding" />
      <IconButton :icon="X" :label="`Remove the settings of ${rule}`" @click="removeRule(rule)" />
    </div>
    <ImportSettingsForm
      v-if="rule !== undefined"
      :owner="{ rule }"
      :values="own(project.folders, rule)"
      @update="(key, value) => ((chosen = rule), set(['folders', rule ?? '', key], value))"
    />
  </FormSection>
</template>

<style scoped>
.folders {
  flex-wrap: wrap;
}
</style>
