<script setup lang="ts">
import { useEdits } from '../edits/edits';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import NumberInput from '../ui/NumberInput.vue';
import { useStereo } from './stereo';

const FIELDS = [
  { key: 'eyeDistance', label: 'Eye distance', hint: 'In metres.', min: 0, max: 10, slider: 0.2 },
  {
    key: 'fieldOfView',
    label: 'Field of view',
    hint: 'In degrees, from top to bottom.',
    min: 10,
    max: 140,
    slider: 140,
  },
  { key: 'distortion', label: 'Barrel distortion', hint: 'The lenses of a viewer undo it.', min: 0, max: 1, slider: 1 },
] as const;

const [stereo, edits] = [useStereo(), useEdits()];
</script>

<template>
  <FormField label="Two eyes"
    ><CheckInput label="Two eyes" :value="stereo.isShown" @update="stereo.isShown = $event"
  /></FormField>
  <FormField
    v-for="{ key, label, hint, min, max, slider } in FIELDS"
    :key="key"
    :label="label"
    :hint="hint"
    :overridden="edits.has(['stereo', key])"
    resets-to="Cardboard’s"
    @reset="edits.set(['stereo', key], undefined)"
  >
    <NumberInput
      :label="label"
      :value="stereo.values[key]"
      :min="min"
      :max="max"
      :range="[min, slider]"
      @update="(value, isFinal) => edits.set(['stereo', key], value, isFinal)"
    />
  </FormField>
</template>
