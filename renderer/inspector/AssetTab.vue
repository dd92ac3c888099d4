<script setup lang="ts">
import { Copy, FolderInput, FolderOutput, ImageDown, RefreshCw } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { AssetState } from '@common/assets';
import { baseName, counted } from '@common/text';
import { useClipSources } from '../animation/clipSources';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { usePictures } from '../assets/pictures';
import { nameOf, STATUSES } from '../assets/status';
import { ask } from '../bridge';
import { useEdits } from '../edits/edits';
import OrphanList from '../edits/OrphanList.vue';
import AssetWarnings from '../problems/AssetWarnings.vue';
import { useStudio } from '../project/studio';
import ImportSettingsForm from '../settings/ImportSettingsForm.vue';
import LightingField from '../settings/LightingField.vue';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';
import MessageBox from '../ui/MessageBox.vue';
import { useNotices } from '../ui/notices';
import BorrowedClips from './BorrowedClips.vue';
import ClipSettings from './ClipSettings.vue';
import CostSection from './CostSection.vue';
import LightNotes from './LightNotes.vue';

const props = defineProps<{ asset: AssetState }>();
const studio = useStudio();
const list = useAssetList();
const model = useOpenModel();
const edits = useEdits();
const notices = useNotices();
const pictures = usePictures();

const sources = useClipSources();

const clips = computed(() => [...(model.preview?.details.clips ?? []), ...(model.preview?.details.leftOutClips ?? [])]);
const isSavingIcons = ref(false);
const isSeveral = computed(() => list.selected.length > 1);
const imported = computed(() => list.selected.filter(({ outputs }) => outputs.length));
const status = computed(() => STATUSES[props.asset.status]);
const facts = computed(() => ({
  kind: props.asset.kind,
  isFromBlender: model.preview?.details.isFromBlender ?? /\.blend$/i.test(props.asset.source),
  mayHide: /\.(fbx|dae|obj)$/i.test(props.asset.source),
  hasBones: Boolean(model.preview?.scene.skins.length),
}));

async function saveIcons(): Promise<void> {
  isSavingIcons.value = true;
  try {
    const paths: string[] = [];
    for (const asset of imported.value) paths.push(await pictures.saveIcon(asset));
    notices.confirm(paths.length === 1 ? `Saved ${paths[0]}` : `Saved ${paths.length} icons beside their models.`);
  } finally {
    isSavingIcons.value = false;
  }
}

function copyJava(): void {
  const line = `assetManager.${props.asset.kind === 'image' ? 'loadTexture' : 'loadModel'}(${JSON.stringify(props.asset.outputs[0])})`;
  document.addEventListener(
    'copy',
    (event) => (event.preventDefault(), event.clipboardData?.setData('text/plain', line)),
    { once: true },
  );
  document.execCommand('copy');
  notices.confirm(`Copied ${line}`);
}
</script>

<template>
  <div class="stack padded">
    <h2 class="clipped" :title="asset.source">
      {{ isSeveral ? counted(list.selected.length, 'asset') : nameOf(asset) }}
    </h2>
    <template v-if="!isSeveral">
      <p class="row">
        <component :is="status.icon" :style="{ color: status.color }" />
        <span class="selectable"
          >{{ status.label }}<span v-if="asset.reason" class="muted">: {{ asset.reason }}</span></span
        >
      </p>
      <MessageBox v-if="asset.status === 'failed' && asset.error" tone="bad" :text="asset.error" />
      <MessageBox v-for="text in model.preview?.problems" :key="text" tone="bad" :text="text" />
      <AssetWarnings :key="asset.source" :asset="asset" />
      <MessageBox
        v-if="!list.isEditable"
        tone="info"
        text="A .j3o goes into the game as it is. Edit its source, or change it with a script."
      />
      <MessageBox
        v-else-if="model.preview?.details.isOutline"
        tone="info"
        text="A teammate’s studio made these files. To edit the asset here, reimport it; a .blend needs Blender for that."
      />
      <LightNotes :asset="asset" />
      <div v-if="asset.outputs.length" class="row path">
        <span class="clipped selectable muted grow" :title="asset.outputs.join('\n')">{{ asset.outputs[0] }}</span>
        <IconButton :icon="Copy" label="Copy the Java that loads it" @click="copyJava" />
        <IconButton
          :icon="FolderInput"
          label="Show the source in its folder"
          @click="ask('reveal', { source: asset.source, side: 'source' })"
        />
        <IconButton
          :icon="FolderOutput"
          label="Show the model in the game’s folder"
          @click="ask('reveal', { source: asset.source, side: 'output' })"
        />
      </div>
    </template>
    <div class="row">
      <button @click="ask('reimport', { sources: list.selected.map(({ source }) => source) })">
        <RefreshCw /> Reimport now
      </button>
      <button
        v-if="asset.kind !== 'image'"
        :disabled="!imported.length || isSavingIcons"
        title="A transparent PNG beside the model"
        @click="saveIcons"
      >
        <ImageDown /> {{ isSeveral ? 'Save icons' : 'Save icon' }}
      </button>
    </div>
  </div>
  <OrphanList v-if="model.preview && !isSeveral" :preview="model.preview" />
  <CostSection v-if="asset.cost && !isSeveral" :cost="asset.cost" />
  <FormSection v-if="asset.kind === 'lighting'" title="Settings" help="lighting#light-the-project"
    ><LightingField
  /></FormSection>
  <FormSection v-else-if="asset.status !== 'removed' && list.isEditable" title="Import settings">
    <p v-if="isSeveral" class="muted">
      Shown for {{ baseName(asset.source) }}. A change applies to all that are selected.
    </p>
    <ImportSettingsForm
      :resets-to="list.inherited === studio.layerBelow() ? 'the project’s default' : 'the folder’s value'"
      :asset="isSeveral && asset.kind === 'model' ? undefined : facts"
      :below="list.inherited"
      :values="edits.current.settings"
      @update="(key, value) => edits.changeSelected([{ path: ['settings', key], value }])"
    />
  </FormSection>
  <ClipSettings v-if="clips.length && !isSeveral" :key="asset.source" :clips="clips" />
  <BorrowedClips
    v-if="model.preview && (sources.canBorrow || sources.patterns.length) && !isSeveral"
    :key="`clips of ${asset.source}`"
    :preview="model.preview"
  />
</template>

<style scoped>
h2 {
  font-size: 13px;
  font-weight: 600;
}

.path {
  gap: 0;
}
</style>
