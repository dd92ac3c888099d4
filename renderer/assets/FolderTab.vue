<script setup lang="ts">
import { FolderInput, Undo2, X } from '@lucide/vue';
import { computed, watch } from 'vue';
import { own } from '@common/edits/patch';
import { pathNamedBy, ruleOf } from '@common/settings/folders';
import { ask } from '../bridge';
import { useEdits } from '../edits/edits';
import { useStudio } from '../project/studio';
import ImportSettingsForm from '../settings/ImportSettingsForm.vue';
import { defaultPatches } from '../settings/projectPatches';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';
import MessageBox from '../ui/MessageBox.vue';
import { useAssetList } from './assetList';
import { useExclusion } from './exclusion';
import { isWithin } from './filters';
import { describeCounts } from './folderTree';
import { useOpenModel } from './openModel';

/** The export folder itself is the empty text. Its settings are the project's defaults. */
const props = defineProps<{ folder: string }>();
const [studio, list, model, edits, exclusion] = [
  useStudio(),
  useAssetList(),
  useOpenModel(),
  useEdits(),
  useExclusion(),
];

const counts = computed(() => list.folders.get(props.folder));
const rule = computed(() => (props.folder ? ruleOf(studio.project?.folders ?? {}, props.folder) : undefined));
const values = computed(() => (rule.value ? own(studio.project?.folders, rule.value) : studio.project?.defaults));
const excludedHere = computed(() =>
  exclusion.patterns.flatMap((pattern) => pathNamedBy(pattern) ?? []).filter((path) => isWithin(props.folder, path)),
);

function set(key: string, value: unknown): Promise<void> {
  const patches = rule.value ? [{ path: ['folders', rule.value, key], value }] : defaultPatches(key, value);
  return edits.changeProject(patches, props.folder);
}

watch(
  () => model.selectedId,
  (id) => id !== undefined && list.inspectAsset(),
);
</script>

<template>
  <section class="panel" aria-label="Folder">
    <div class="toolbar">
      <h2 class="clipped grow" :title="folder">{{ folder || studio.project?.name }}</h2>
      <IconButton :icon="FolderInput" label="Show in the file manager" @click="ask('revealFolder', folder)" />
      <IconButton :icon="X" label="Back to the asset" @click="list.inspectAsset" />
    </div>
    <div class="scroll">
      <div class="stack padded">
        <MessageBox
          v-if="exclusion.isExcluded(folder)"
          tone="info"
          text="This folder is excluded. Its sources and their edits stay, and the game gets none of them."
        >
          <button @click="exclusion.include([folder])">Include again</button>
        </MessageBox>
        <p v-else-if="counts" class="muted">{{ describeCounts(counts) }}</p>
      </div>
      <FormSection :title="folder ? 'Folder settings' : 'Project defaults'" help="library#settings-of-folders">
        <ImportSettingsForm :owner="folder ? { rule, folder } : {}" :values="values" @update="set" />
      </FormSection>
      <FormSection v-if="excludedHere.length" title="Excluded" help="library#excluding">
        <div v-for="path in excludedHere" :key="path" class="row">
          <span class="clipped grow" :title="path">{{ folder ? path.slice(folder.length + 1) : path }}</span>
          <IconButton :icon="Undo2" :label="`Include ${path} again`" @click="exclusion.include([path])" />
        </div>
      </FormSection>
    </div>
  </section>
</template>

<style scoped>
h2 {
  padding-left: 4px;
  font-size: 13px;
  font-weight: 600;
}
</style>
