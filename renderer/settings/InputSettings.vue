<script setup lang="ts">
import { groupBy } from '@common/collections';
import { ACTION_NAMES, ACTIONS, INPUT_PRESETS } from '@common/input/actions';
import { useStudio } from '../project/studio';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import SelectInput from '../ui/SelectInput.vue';
import BindingRow from './BindingRow.vue';

const GROUPS = groupBy(ACTION_NAMES, (name) => ACTIONS[name].group);
const studio = useStudio();
</script>

<template>
  <FormField class="padded" label="Preset">
    <SelectInput
      class="grow"
      label="Input preset"
      :value="studio.preferences.inputPreset"
      :options="INPUT_PRESETS"
      :label-of="(preset) => (preset === 'blender' ? 'Blender: middle mouse orbits' : 'Standard: left mouse orbits')"
      @update="studio.prefer({ inputPreset: $event })"
    />
  </FormField>
  <FormSection v-for="[group, actions] in GROUPS" :key="group" :title="group" help="studio#keys-and-mouse">
    <BindingRow v-for="action in actions" :key="action" :action="action" />
  </FormSection>
</template>
