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

const [list, model, playback] = [useAssetList(), useOpenModel(), usePlayback()];
const sources = useClipSources();
const wantedTab = ref('Clips');
const shapeKeys = computed(() => (model.preview ? shapeKeysOf(model.preview.scene) : []));
const tabs = computed(() => [
  ...(playback.clips.length || sources.canBorrow || !shapeKeys.value.length ? ['Clips'] : []),
  ...(playback.clips.length && !model.sceneIndex ? ['Channels'] : []),
  ...(shapeKeys.value.length ? ['Shape keys'] : []),
]);
const tab = computed(() => (tabs.value.includes(wantedTab.value) ? wantedTab.value : tabs.value[0]));
watch(tab, (name) => name === 'Channels' && playback.tryOut(undefined));

const isDropping = ref(false);

/** Anywhere else, a drop adds assets. */
function offerDrop(event: DragEvent): void {
  isDropping.value = sources.canBorrow && (event.dataTransfer?.types.includes('Files') ?? false);
  if (!isDropping.value) return;
  event.preventDefault();
  event.stopPropagation();
}

async function takeDrop(event: DragEvent): Promise<void> {
  offerDrop(event);
  if (!isDropping.value) return;
  [isDropping.value, wantedTab.value] = [false, 'Clips'];
  await sources.add([...(event.dataTransfer?.files ?? [])].map((file) => window.studio.pathOf(file)));
}
</script>

<template>
  <TabsRoot
    :model-value="tab"
    as="section"
    class="panel"
    aria-label="Animation"
    :class="{ dropping: isDropping }"
    @update:model-value="wantedTab = $event"
    @dragover="offerDrop"
    @dragleave="isDropping = false"
    @drop="takeDrop"
  >
    <div class="toolbar">
      <TabsList class="tabs" aria-label="Animation">
        <TabsTrigger v-for="name in tabs" :key="name" :value="name">{{ name }}</TabsTrigger>
      </TabsList>
      <TransportBar />
    </div>
    <TabsContent v-for="name in tabs" :key="name" :value="name" class="column grow" tabindex="-1">
      <EmptyState v-if="!model.preview" />
      <EmptyState
        v-else-if="name === 'Clips' && !playback.clips.length"
        :text="`This model has no clips. ${sources.canBorrow ? 'Drop files with clips here, or animate it in Blender.' : ''}`"
      >
        <button v-if="sources.canBorrow" @click="sources.choose"><Plus /> Add clips…</button>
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
