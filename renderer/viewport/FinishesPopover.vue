<script setup lang="ts">
import { Contrast, X } from '@lucide/vue';
import { PopoverClose, PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed, ref } from 'vue';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import ContrastForm from '../contrast/ContrastForm.vue';
import { useStereo } from '../stereo/stereo';
import StereoForm from '../stereo/StereoForm.vue';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';

const TITLE = 'Contrast and stereo';

const [list, model, stereo] = [useAssetList(), useOpenModel(), useStereo()];
const isOpen = ref(false);
/** Both are saved with a model's edits. The button also stays for as long as it is needed to turn the stereo view off. */
const applies = computed(() => {
  const { isEnvironment, isImage, isOutline } = model.preview?.details ?? {};
  return list.isEditable && !isEnvironment && !isImage && !isOutline;
});
</script>

<template>
  <PopoverRoot v-if="list.active && (applies || stereo.isShown)" v-model:open="isOpen">
    <PopoverTrigger as-child>
      <IconButton :icon="Contrast" :label="TITLE" :class="{ lit: isOpen || stereo.isShown }" />
    </PopoverTrigger>
    <PopoverPortal>
      <!-- It lies over the inspector and stays open, so that the picture can be seen and turned meanwhile. -->
      <PopoverContent
        class="popover column finishes"
        side="right"
        align="start"
        aria-modal="false"
        :side-offset="10"
        :align-offset="-5"
        :collision-padding="4"
        @interact-outside.prevent
      >
        <div class="toolbar">
          <h2 class="grow">{{ TITLE }}</h2>
          <PopoverClose as-child><IconButton :icon="X" :label="`Close ${TITLE.toLowerCase()}`" /></PopoverClose>
        </div>
        <div class="scroll">
          <FormSection v-if="applies" title="Contrast adjustment" help="effects#contrast-adjustment">
            <ContrastForm />
          </FormSection>
          <FormSection title="Stereo view" help="effects#stereo-view"><StereoForm /></FormSection>
        </div>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style scoped>
h2 {
  padding-left: 4px;
}

.scroll {
  flex: auto;
}

:global(.finishes) {
  width: 328px;
}
</style>
