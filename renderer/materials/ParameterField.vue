<script setup lang="ts">
import { computed } from 'vue';
import { own } from '@common/edits/patch';
import { blankValueOf, type ParameterDefinition } from '@common/materials/definition';
import { isTexture, type ParameterValue } from '@common/scene/material';
import { useCatalog } from '../project/catalog';
import CheckInput from '../ui/CheckInput.vue';
import ColorInput from '../ui/ColorInput.vue';
import FormField from '../ui/FormField.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import VectorInput from '../ui/VectorInput.vue';
import TextureInput from './TextureInput.vue';

const props = defineProps<{
  parameter: ParameterDefinition;
  value?: ParameterValue;
  overridden: boolean;
  resetsTo: string;
}>();
const emit = defineEmits<{ update: [value: ParameterValue | undefined, isFinal: boolean]; reset: [] }>();
const catalog = useCatalog();

const label = computed(() => props.parameter.name);
const shown = computed(() => props.value ?? blankValueOf(props.parameter));
const described = computed(() => own(catalog.properties.materialParameters, label.value) ?? {});
const field = computed(() => ({
  label: label.value,
  hint: described.value.description ?? props.parameter.comment,
  overridden: props.overridden,
  resetsTo: props.resetsTo,
  onReset: () => emit('reset'),
}));
const limits = computed(() => {
  const { min, max, step = props.parameter.type === 'Int' ? 1 : undefined } = described.value;
  return { min, max, step };
});
const choices = computed(() => described.value.choices?.map(Number));

const update = (value: ParameterValue | undefined, isFinal = true): void => emit('update', value, isFinal);
</script>

<template>
  <TextureInput v-if="isTexture(shown)" v-bind="field" :value="shown" :is-set="value !== undefined" @update="update" />
  <FormField v-else v-bind="field">
    <CheckInput v-if="typeof shown === 'boolean'" :label="label" :value="shown" @update="update" />
    <SelectInput
      v-else-if="typeof shown === 'number' && choices"
      class="grow"
      :label="label"
      :value="shown"
      :options="choices"
      @update="update"
    />
    <NumberInput
      v-else-if="typeof shown === 'number'"
      v-bind="limits"
      :label="label"
      :value="shown"
      :range="limits.max === undefined ? parameter.range : undefined"
      @update="update"
    />
    <ColorInput
      v-else-if="shown && shown.length > 2 && (parameter.type === 'Color' || described.type === 'color')"
      :label="label"
      :value="shown"
      @update="update"
    />
    <VectorInput v-else-if="shown" v-bind="limits" :label="label" :value="shown" @update="update" />
  </FormField>
</template>
