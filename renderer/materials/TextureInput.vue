<script setup lang="ts">
import { Ellipsis } from '@lucide/vue';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed, ref } from 'vue';
import { unreadImage } from '@common/materials/slotImages';
import { MAG_FILTERS, MIN_FILTERS, WRAP_MODES, type Texture } from '@common/scene/material';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import { choiceOf, describeChoice, type TextureChoice } from './textureChoices';
import TexturePicker from './TexturePicker.vue';
import TextureThumbnail from './TextureThumbnail.vue';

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
const [list, model] = [useAssetList(), useOpenModel()];

const showsOptions = ref(false);
const isPicking = ref(false);
const isDropTarget = ref(false);
const current = computed(() => choiceOf(props.value.source, model.preview?.details));

function choose({ kind, path }: Pick<TextureChoice, 'kind' | 'path'>): void {
  isPicking.value = false;
  const source = kind === 'export' ? unreadImage(path) : path;
  emit(
    'update',
    kind === 'none' ? undefined : { ...props.value, source, flip: kind === 'export' ? undefined : props.value.flip },
  );
}

async function useFile(file: string | undefined): Promise<void> {
  const source = list.active?.source;
  if (!file || !source) return;
  const path = await ask('addSlotImage', { source, file });
  if (source === list.active?.source) choose({ kind: 'export', path });
}

const browse = async (): Promise<void> => useFile(await ask('choosePath', 'image'));

async function takeDrop({ dataTransfer }: DragEvent): Promise<void> {
  isDropTarget.value = false;
  const file = dataTransfer?.files.item(0);
  if (!file) return;
  const path = window.studio.pathOf(file);
  if (!path) throw new Error(`${file.name} is no file on this computer. Save it, and drop that file.`);
  await useFile(path);
}
</script>

<template>
  <FormField
    :label="label"
    :hint="hint"
    :overridden="overridden"
    :resets-to="resetsTo"
    @reset="emit('reset')"
    @dragenter.prevent.stop
    @dragover.prevent.stop="isDropTarget = $event.dataTransfer?.types.includes('Files') ?? false"
    @dragleave="isDropTarget = false"
    @drop.prevent.stop="takeDrop"
  >
    <PopoverRoot v-model:open="isPicking">
      <PopoverTrigger
        class="texture"
        :class="{ filled: current.kind !== 'none', target: isDropTarget }"
        :aria-label="`${label}: ${current.name}`"
        :title="`${describeChoice(current)}\nClick to choose a texture, or drop an image here.`"
      >
        <TextureThumbnail v-if="current.kind !== 'none'" class="small" :choice="current" />
        <span class="clipped" :class="{ muted: current.kind === 'none' }">{{ current.name }}</span>
      </PopoverTrigger>
      <PopoverPortal>
        <PopoverContent class="popover column texture-picker" align="end" :side-offset="3" :collision-padding="6">
          <TexturePicker :label="label" :current="current" @choose="choose" @browse="browse" />
        </PopoverContent>
      </PopoverPortal>
    </PopoverRoot>
    <IconButton
      v-if="isSet"
      :icon="Ellipsis"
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
    <FormField
      v-if="current.kind === 'game' && !/\.dds$/i.test(current.path)"
      label="Flip"
      hint="Turns the image upside down."
    >
      <CheckInput label="Flip" :value="value.flip ?? false" @update="emit('update', { ...value, flip: $event })" />
    </FormField>
  </div>
</template>

<style scoped>
.texture {
  flex: 1;
  justify-content: start;
  padding: 0 6px;
  border-color: var(--line);
  background-color: var(--well);
}

.filled {
  height: 32px;
  padding-left: 1px;
}

.target {
  border: 1px dashed var(--accent);
  background-color: var(--chosen);
}

.small {
  width: 28px;
}

:global(.texture-picker) {
  width: 347px;
  height: 320px;
  max-height: none;
}

.options {
  gap: 3px;
}
</style>
