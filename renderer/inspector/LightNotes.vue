<script setup lang="ts">
import { computed } from 'vue';
import type { AssetState } from '@common/assets';
import { resolveSettings } from '@common/settings/resolve';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import { useEdits } from '../edits/edits';
import { useAssetList } from '../assets/assetList';
import { useStudio } from '../project/studio';
import MessageBox from '../ui/MessageBox.vue';

const props = defineProps<{ asset: AssetState }>();
const [studio, model, edits] = [useStudio(), useOpenModel(), useEdits()];

const list = useAssetList();
const offersWorld = computed(
  () => model.preview?.details.hasOwnWorld && !resolveSettings(list.inherited, edits.current.settings).world,
);
const canLightProject = computed(
  () =>
    props.asset.kind === 'environment' && props.asset.outputs.length && studio.project?.lighting !== props.asset.source,
);
</script>

<template>
  <MessageBox v-if="offersWorld" tone="info" text="It has a world of its own in Blender, which the game does not get.">
    <button @click="edits.set(['settings', 'world'], true)">Bring it along</button>
  </MessageBox>
  <MessageBox
    v-if="asset.awaitsBake && studio.bake"
    tone="info"
    text="The game has the model. Its baked light follows when it is ready."
  />
  <MessageBox v-else-if="asset.awaitsBake" tone="warning" text="The game has the model without its baked light.">
    <button @click="ask('retryBake', asset.source)">Bake now</button>
  </MessageBox>
  <MessageBox v-if="canLightProject" tone="info" text="Whatever the game attaches below it is lit.">
    <button @click="studio.setLighting(asset.source)">Light the project</button>
  </MessageBox>
</template>
