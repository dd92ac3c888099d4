<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import EffectsTab from '../effects/EffectsTab.vue';
import LooksTab from '../looks/LooksTab.vue';
import MaterialTab from '../materials/MaterialTab.vue';
import ObjectTab from '../properties/ObjectTab.vue';
import TexturesTab from '../textures/TexturesTab.vue';
import EmptyState from '../ui/EmptyState.vue';
import AssetTab from './AssetTab.vue';

const MODEL_TABS = {
  Material: MaterialTab,
  Object: ObjectTab,
  Textures: TexturesTab,
  Looks: LooksTab,
  Effects: EffectsTab,
};

const list = useAssetList();
const model = useOpenModel();
</script>

<template>
  <TabsRoot as="section" class="panel" aria-label="Inspector" default-value="Asset">
    <TabsList class="toolbar tabs" aria-label="Inspector">
      <TabsTrigger v-for="name in ['Asset', ...Object.keys(MODEL_TABS)]" :key="name" :value="name">{{
        name
      }}</TabsTrigger>
    </TabsList>
    <TabsContent value="Asset" class="scroll column page" tabindex="-1">
      <AssetTab v-if="list.active" :asset="list.active" />
      <EmptyState v-else text="Choose an asset on the left." />
    </TabsContent>
    <TabsContent v-for="(tab, name) in MODEL_TABS" :key="name" :value="name" class="scroll column page" tabindex="-1">
      <EmptyState
        v-if="!list.isEditable"
        text="A .j3o goes into the game as it is. Edit its source, or change it with a script."
      />
      <EmptyState
        v-else-if="model.preview?.details.isEnvironment"
        text="This is light, with nothing to edit here. Its settings are under Asset."
      />
      <EmptyState v-else-if="model.preview?.details.isImage" text="This is an image. Its settings are under Asset." />
      <EmptyState
        v-else-if="model.preview?.details.isOutline"
        text="A teammate’s studio made these files. To edit the asset here, reimport it; a .blend needs Blender for that."
      />
      <component :is="tab" v-else-if="model.preview" :key="list.active?.source" :preview="model.preview" />
      <EmptyState
        v-else
        :busy="model.isLoading"
        :text="model.isLoading ? undefined : 'Choose an asset that has been imported.'"
      />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tabs {
  gap: 0;
  overflow: auto hidden;
}

.tabs > [role='tab'] {
  flex: 1 0 auto;
  padding: 0 2px;
}

.page > :deep(:not(.empty)) {
  flex: none;
}
</style>
