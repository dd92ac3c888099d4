<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed, ref, watch } from 'vue';
import { shapeKeysOf } from '@common/animation/shapeKeys';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import EmptyState from '../ui/EmptyState.vue';
import ChannelEditor from './ChannelEditor.vue';
import ClipList from './ClipList.vue';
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
  return playback.clips.length
    ? undefined
    : 'This model has no clips. Animate it in Blender, and export with Animation ticked.';
});
</script>

<template>
  <TabsRoot v-model="tab" as="section" class="panel" aria-label="Animation">
    <div class="toolbar">
      <TabsList class="tabs" aria-label="Animation">
        <TabsTrigger v-for="name in TABS" :key="name" :value="name">{{ name }}</TabsTrigger>
      </TabsList>
      <TransportBar />
    </div>
    <TabsContent v-for="name in TABS" :key="name" :value="name" class="column grow" tabindex="-1">
      <EmptyState v-if="absence !== undefined" :text="absence" />
      <ClipList v-else-if="name === 'Clips'" :key="list.active?.source" />
      <ChannelEditor v-else-if="name === 'Channels'" :key="`channels of ${list.active?.source}`" />
      <ShapeKeyList v-else :keys="shapeKeys" />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tabs {
  flex: none;
}
</style>
