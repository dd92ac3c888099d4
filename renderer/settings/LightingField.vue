<script setup lang="ts">
import { isPreset, NO_LIGHTING, PRESET_LABELS } from '@common/lighting/presetNames';
import { useStudio } from '../project/studio';
import FormField from '../ui/FormField.vue';
import SelectInput from '../ui/SelectInput.vue';
import { useSurroundings } from '../viewport/surroundings';

const [studio, surroundings] = [useStudio(), useSurroundings()];

const labelOf = (choice: string): string =>
  isPreset(choice) ? PRESET_LABELS[choice] : choice === NO_LIGHTING ? 'None' : choice;
</script>

<template>
  <FormField
    label="Project lighting"
    hint="Writes Lighting.j3o. Whatever the game attaches below it is lit. An .hdr or .exr in the export folder is on offer too."
  >
    <SelectInput
      class="grow"
      label="Project lighting"
      :value="studio.project?.lighting ?? NO_LIGHTING"
      :options="[...surroundings.offered, NO_LIGHTING]"
      :label-of="labelOf"
      @update="studio.setLighting"
    />
  </FormField>
</template>
