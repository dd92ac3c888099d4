<script setup lang="ts">
import { ChevronDown, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { MAG_FILTERS, MIN_FILTERS, WRAP_MODES, type Texture } from '@common/scene/material';
import { useOpenModel } from '../assets/openModel';
import { useCatalog } from '../project/catalog';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';

const IMAGE_FILES = ['png', 'jpg', 'jpeg', 'dds', 'tga', 'bmp', 'gif', 'hdr'];
const OPTIONS = [
  ['wrapS', 'Wrap across', WRAP_MODES],
  ['wrapT', 'Wrap down', WRAP_MODES],
  ['minFilter', 'Filter when far', MIN_FILTERS],
  ['magFilter', 'Filter when near', MAG_FILTERS],
] as const;

/** A slot that is not set is given a blank texture with an empty path. */
const props = defineProps<{
  value: Texture;
  label: string;
  isSet: boolean;
  overridden: boolean;
  hint?: string;
  resetsTo: string;
}>();
const emit = defineEmits<{ update: [value: Texture | undefined]; reset: [] }>();
const [model, catalog] = [useOpenModel(), useCatalog()];

const showsOptions = ref(false);
const path = computed(() => (typeof props.value.source === 'string' ? props.value.source : ''));
/** The model's own textures go by their image, wherever their files are. */
const ownImage = computed(() => model.preview?.details.textures.find((texture) => texture.path === path.value)?.image);

function choose(source: string): void {
  emit('update', source ? { ...props.value, source } : undefined);
}
</script>

<template>
  <FormField :label="label" :hint="hint" :overridden="overridden" :resets-to="resetsTo" @reset="emit('reset')">
    <TextInput
      :label="label"
      :value="ownImage ?? path"
      placeholder="None"
      :suggestions="catalog.filesOfKind(IMAGE_FILES)"
      @update="choose($event.trim())"
    />
    <IconButton
      v-if="isSet"
      :icon="ChevronDown"
      :label="`Options of ${label}`"
      :pressed="showsOptions"
      @click="showsOptions = !showsOptions"
    />
  </FormField>
  <div v-if="isSet && showsOptions" class="card column options">
    <FormField v-for="[option, name, values] in OPTIONS" :key="option" :label="name">
      <SelectInput
        class="grow"
        :label="name"
        :value="value[option]"
        :options="values"
        @update="emit('update', { ...value, [option]: $event })"
      />
    </FormField>
    <FormField v-if="!ownImage && !/\.dds$/i.test(path)" label="Flip" hint="Turns the image upside down.">
      <CheckInput label="Flip" :value="value.flip ?? false" @update="emit('update', { ...value, flip: $event })" />
    </FormField>
    <button @click="emit('update', undefined)"><X /> Empty this slot</button>
  </div>
</template>

<style scoped>
.options {
  gap: 3px;
}
</style>
