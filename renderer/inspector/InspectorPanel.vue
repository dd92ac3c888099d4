<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed } from 'vue';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import EffectsTab from '../effects/EffectsTab.vue';
import LooksTab from '../looks/LooksTab.vue';
import MaterialTab from '../materials/MaterialTab.vue';
import ObjectTab from '../properties/ObjectTab.vue';
import TexturesTab from '../textures/TexturesTab.vue';
import { useContextMenu } from '../ui/contextMenu';
import EmptyState from '../ui/EmptyState.vue';
import IconButton from '../ui/IconButton.vue';
import AssetTab from './AssetTab.vue';
import { useInspector, type InspectorTab } from './inspector';

const MODEL_TABS = {
  Object: ObjectTab,
  Material: MaterialTab,
  Textures: TexturesTab,
  Looks: LooksTab,
  Effects: EffectsTab,
};

const [list, model, inspector, menu] = [useAssetList(), useOpenModel(), useInspector(), useContextMenu()];
const addable = computed(() => (['Looks', 'Effects'] as const).filter((tab) => !inspector.applies.tabs.includes(tab)));

function offerTabs(event: MouseEvent): void {
  menu.open(event, 'More tabs', [addable.value.map((tab) => ({ label: tab, run: () => inspector.show(tab) }))]);
}
</script>

<template>
  <TabsRoot
    as="section"
    class="panel"
    aria-label="Inspector"
    :model-value="inspector.tab"
    @update:model-value="inspector.show($event as InspectorTab)"
  >
    <div v-show="inspector.applies.isEditable" class="toolbar">
      <TabsList class="tabs" aria-label="Inspector">
        <TabsTrigger v-for="name in inspector.applies.tabs" :key="name" :value="name">{{ name }}</TabsTrigger>
      </TabsList>
      <IconButton v-if="addable.length" :icon="Plus" label="More tabs" aria-haspopup="menu" @click="offerTabs" />
    </div>
    <TabsContent value="Asset" class="scroll column page" tabindex="-1">
      <AssetTab v-if="list.active" :asset="list.active" />
      <EmptyState v-else text="Choose an asset on the left." />
    </TabsContent>
    <TabsContent v-for="(tab, name) in MODEL_TABS" :key="name" :value="name" class="scroll column page" tabindex="-1">
      <component :is="tab" v-if="model.preview" :key="list.active?.source" :preview="model.preview" />
      <EmptyState v-else busy />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tabs {
  gap: 0;
  overflow: auto hidden;
}

.tabs > [role='tab'] {
  flex: 1 1 auto;
  min-width: min-content;
  padding: 0 6px;
}

.page > :deep(:not(.empty)) {
  flex: none;
}
</style>
