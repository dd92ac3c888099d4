<script setup lang="ts">
import { computed } from 'vue';
import type { PropertyDescription } from '@common/edits/properties';
import type { UserValue } from '@common/scene/types';
import { useOpenModel } from '../assets/openModel';
import { useCatalog } from '../project/catalog';
import CheckInput from '../ui/CheckInput.vue';
import ColorInput from '../ui/ColorInput.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';
import CollectionEditor from './CollectionEditor.vue';
import { colorOf } from './values';

const props = defineProps<{ item: UserValue; label: string; description?: PropertyDescription }>();
const emit = defineEmits<{ update: [item: UserValue, isFinal: boolean] }>();
const [model, catalog] = [useOpenModel(), useCatalog()];

const color = computed(() => colorOf(props.item, props.description));
const choices = computed((): unknown[] | undefined => {
  const { type, choices: given } = props.description ?? {};
  if (props.item.type === 'string')
    return type === 'node' ? [...new Set([...model.ids.keys()].slice(1).map(({ name }) => name))] : given?.map(String);
  return typeof props.item.value === 'number' ? given?.map(Number) : undefined;
});

function setValue(value: unknown, isFinal = true): void {
  emit('update', { type: props.item.type, value } as UserValue, isFinal);
}

function setColor(channels: number[], isFinal: boolean): void {
  setValue(
    channels.map((value) => ({ type: 'float', value })),
    isFinal,
  );
}
</script>

<template>
  <ColorInput v-if="color" :label="label" :value="color" @update="setColor" />
  <CollectionEditor
    v-else-if="item.type === 'list' || item.type === 'map'"
    :item="item"
    :label="label"
    :description="description"
    @update="(changed, isFinal) => emit('update', changed, isFinal)"
  />
  <SelectInput
    v-else-if="choices"
    class="grow"
    :label="label"
    :value="item.value"
    :options="choices"
    @update="setValue"
  />
  <CheckInput v-else-if="item.type === 'boolean'" :label="label" :value="item.value" @update="setValue" />
  <TextInput
    v-else-if="item.type === 'string'"
    :label="label"
    :value="item.value ?? ''"
    :suggestions="description?.type === 'assetPath' ? catalog.filesOfKind(description.extensions) : undefined"
    @update="setValue"
  />
  <NumberInput
    v-else
    :label="label"
    :title="item.type"
    :value="item.value"
    :min="description?.min"
    :max="description?.max"
    :step="description?.step ?? (item.type === 'float' ? undefined : 1)"
    @update="(value, isFinal) => setValue(item.type === 'float' ? value : Math.round(value), isFinal)"
  />
</template>
