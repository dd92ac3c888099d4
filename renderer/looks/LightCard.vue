<script setup lang="ts">
import { X } from '@lucide/vue';
import type { LookLight } from '@common/edits/schema';
import ColorInput from '../ui/ColorInput.vue';
import FormField from '../ui/FormField.vue';
import IconButton from '../ui/IconButton.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import VectorInput from '../ui/VectorInput.vue';

const KINDS = { point: 'Point light', spot: 'Spot light', directional: 'Sun' };

const props = defineProps<{ light: LookLight }>();
const emit = defineEmits<{ update: [light: LookLight, isFinal: boolean]; remove: [] }>();

const setter =
  (key: keyof LookLight & string) =>
  (value: unknown, isFinal = true) =>
    emit('update', { ...props.light, [key]: value }, isFinal);
const on = (key: keyof LookLight & string) => ({ onUpdate: setter(key) });
</script>

<template>
  <div class="card column fields" role="group" :aria-label="KINDS[light.kind]">
    <div class="row">
      <SelectInput
        class="grow"
        label="Kind of light"
        :value="light.kind"
        :options="['point', 'spot', 'directional'] as const"
        :label-of="(kind) => KINDS[kind]"
        v-bind="on('kind')"
      />
      <IconButton :icon="X" label="Remove the light" @click="emit('remove')" />
    </div>
    <FormField label="Colour"><ColorInput label="Light colour" :value="light.color" v-bind="on('color')" /></FormField>
    <FormField label="Intensity"
      ><NumberInput label="Intensity" :value="light.intensity" :min="0" :range="[0, 5]" v-bind="on('intensity')"
    /></FormField>
    <template v-if="light.kind !== 'directional'">
      <FormField label="Position"
        ><VectorInput label="Position" :value="light.position" v-bind="on('position')"
      /></FormField>
      <FormField label="Range"
        ><NumberInput label="Range" :value="light.range" :min="0.01" v-bind="on('range')"
      /></FormField>
    </template>
    <FormField v-if="light.kind !== 'point'" label="Direction"
      ><VectorInput label="Direction" :value="light.direction" v-bind="on('direction')"
    /></FormField>
    <FormField v-if="light.kind === 'spot'" label="Angle"
      ><NumberInput label="Angle" :value="light.angle" :min="3" :max="89" :step="1" v-bind="on('angle')"
    /></FormField>
  </div>
</template>

<style scoped>
.fields {
  gap: 3px;
}
</style>
