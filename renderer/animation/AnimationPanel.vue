<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed, ref, watch } from 'vue';
import { shapeKeysOf } from '@common/animation/shapeKeys';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import EmptyState from '../ui/EmptyState.vue';
import ChannelEditor from './ChannelEditor.vue';
import ClipList from './ClipList.vue';
import { useClipSources } from './clipSources';
import { usePlayback } from './playback';
import ShapeKeyList from './ShapeKeyList.vue';
import TransportBar from './TransportBar.vue';

const TABS = ['Clips', 'Channels', 'Shape keys'];

const [list, model, playback] = [useAssetList(), useOpenModel(), usePlayback()];
const tab = ref(TABS[0]);
const shapeKeys = computed(() => (model.preview ? shapeKeysOf(model.preview.scene) : []));
watch(tab, (name) => name === 'Channels' && playback.tryOut(undefined));

const absence = computed(() => {
  if (!model.preview) return model.isLoading ? '' : 'The clips of an imported model play here.';
  if (tab.value === 'Shape keys')
    return shapeKeys.value.length ? undefined : 'This model has no shape keys. Add some in Blender, and export again.';
  if (tab.value === 'Channels' && model.sceneIndex)
    return 'Channels are set up on the file’s main scene. Choose it above the viewport.';
  if (model.preview.details.isImage ?? model.preview.details.isEnvironment) return 'Only models have clips.';
  if (playback.clips.length) return undefined;
  return sources.canBorrow
    ? 'This model has no clips. Drop files with clips here, or animate it in Blender.'
    : 'This model has no clips. Animate it in Blender, and export with Animation ticked.';
});

const sources = useClipSources();
const isDropping = ref(false);

/** Anywhere else, a drop opens a folder. */
function offerDrop(event: DragEvent): void {
  isDropping.value = sources.canBorrow && (event.dataTransfer?.types.includes('Files') ?? false);
  if (!isDropping.value) return;
  event.preventDefault();
  event.stopPropagation();
}

async function takeDrop(event: DragEvent): Promise<void> {
  offerDrop(event);
  if (!isDropping.value) return;
  [isDropping.value, tab.value] = [false, TABS[0]];
  await sources.add([...(event.dataTransfer?.files ?? [])].map((file) => window.studio.pathOf(file)));
}
</script>

<template>
  <TabsRoot
    v-model="tab"
    as="section"
    class="panel"
    aria-label="Animation"
    :class="{ dropping: isDropping }"
    @dragover="offerDrop"
    @dragleave="isDropping = false"
    @drop="takeDrop"
  >
    <div class="toolbar">
      <TabsList class="tabs" aria-label="Animation">
        <TabsTrigger v-for="name in TABS" :key="name" :value="name">{{ name }}</TabsTrigger>
      </TabsList>
      <TransportBar />
    </div>
    <TabsContent v-for="name in TABS" :key="name" :value="name" class="column grow" tabindex="-1">
      <EmptyState v-if="absence !== undefined" :text="absence">
        <button v-if="name === 'Clips' && sources.canBorrow" @click="sources.choose"><Plus /> Add clips…</button>
      </EmptyState>
      <ClipList v-else-if="name === 'Clips'" :key="list.active?.source" />
      <ChannelEditor v-else-if="name === 'Channels'" :key="`channels of ${list.active?.source}`" />
      <ShapeKeyList v-else :keys="shapeKeys" />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.dropping {
  outline: 2px dashed var(--accent);
  outline-offset: -2px;
}

.tabs {
  flex: none;
}
</style>
