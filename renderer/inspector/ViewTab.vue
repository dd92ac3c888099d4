<script setup lang="ts">
import type { Preview } from '@common/preview';
import ContrastForm from '../contrast/ContrastForm.vue';
import StereoForm from '../stereo/StereoForm.vue';
import FormSection from '../ui/FormSection.vue';

defineProps<{ preview: Preview }>();
</script>

<template>
  <FormSection title="Contrast adjustment"><ContrastForm /></FormSection>
  <FormSection title="Stereo view"><StereoForm /></FormSection>
</template>
