<script setup lang="ts">
import { computed } from 'vue';
import { LOD_MODES, ORIGINS, resolveSettings, SPLITS, type ImportSettings } from '@common/settings/table';
import { QUALITIES, TARGETS, TEXTURE_MODES } from '@common/textures/options';
import { useStudio } from '../project/studio';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import { labelOfSize, TEXTURE_SIZES } from './sizes';

const LABELS = {
  keep: 'As in Blender',
  bottom: 'Bottom centre',
  center: 'Centre',
  none: 'One model',
  objects: 'By top-level object',
  collections: 'By collection',
  fast: 'Fast',
  balanced: 'Balanced',
  best: 'Best',
};

const LOD_LABELS = { none: 'None', names: 'Named _LOD0, _LOD1', generate: 'Named, or generated' };

/** One layer of settings, over the layer `below` and the built-in values. */
const props = defineProps<{ values?: Partial<ImportSettings>; below?: Partial<ImportSettings>; resetsTo: string }>();
/** Undefined takes the value out of this layer. */
const emit = defineEmits<{ update: [key: keyof ImportSettings, value: unknown] }>();

const studio = useStudio();
const shown = computed(() => resolveSettings(props.below, props.values));

function set<Key extends keyof ImportSettings>(key: Key, value: ImportSettings[Key] | undefined): void {
  emit('update', key, value === resolveSettings(props.below)[key] ? undefined : value);
}

function field(key: keyof ImportSettings, label: string, hint: string) {
  return {
    label,
    hint,
    resetsTo: props.resetsTo,
    overridden: props.values?.[key] !== undefined,
    onReset: () => set(key, undefined),
  };
}

const TARGET_LABELS = { desktop: 'Any desktop (BC1, BC3)', bc7: 'Windows and Linux (BC7)', android: 'Android (ETC2)' };
</script>

<template>
  <FormField v-bind="field('scale', 'Scale', 'Multiplies the size of the whole model. 0.01 suits centimetres.')">
    <NumberInput label="Scale" :value="shown.scale" :min="1e-6" @update="set('scale', $event)" />
  </FormField>
  <FormField v-bind="field('origin', 'Origin', 'The point of the model that the game places and turns it by.')">
    <SelectInput
      class="grow"
      label="Origin"
      :value="shown.origin"
      :options="ORIGINS"
      :label-of="(origin) => LABELS[origin]"
      @update="set('origin', $event)"
    />
  </FormField>
  <FormField v-bind="field('split', 'Split', 'Makes a model of each, at its own origin. They share their materials.')">
    <SelectInput
      class="grow"
      label="Split"
      :value="shown.split"
      :options="SPLITS"
      :label-of="(split) => LABELS[split]"
      @update="set('split', $event)"
    />
  </FormField>
  <FormField
    v-if="shown.split !== 'none'"
    v-bind="field('wholeScene', 'Whole scene too', 'One more model, which links to the parts where they stand.')"
  >
    <CheckInput label="Whole scene too" :value="shown.wholeScene" @update="set('wholeScene', $event)" />
  </FormField>
  <FormField v-bind="field('lod', 'Levels of detail', 'Coarser meshes, which the engine draws far away.')">
    <SelectInput
      class="grow"
      label="Levels of detail"
      :value="shown.lod"
      :options="LOD_MODES"
      :label-of="(mode) => LOD_LABELS[mode]"
      @update="set('lod', $event)"
    />
  </FormField>
  <FormField v-bind="field('physics', 'Physics', 'Writes rigid bodies and joints. The game then needs Minie.')">
    <CheckInput label="Physics" :value="shown.physics" @update="set('physics', $event)" />
  </FormField>
  <FormField v-bind="field('f3b', 'Also as .f3b', 'A second file beside the .j3o, for games that use the f3b loader.')">
    <CheckInput label="Also as .f3b" :value="shown.f3b" @update="set('f3b', $event)" />
  </FormField>
  <FormField v-bind="field('textures', 'Textures', 'DDS loads faster and takes a fraction of the video memory.')">
    <SelectInput
      class="grow"
      label="Textures"
      :value="shown.textures"
      :options="TEXTURE_MODES"
      :label-of="(mode) => (mode === 'dds' ? 'Compress to DDS' : 'Keep as they are')"
      @update="set('textures', $event)"
    />
  </FormField>
  <FormField v-bind="field('target', 'Target', 'BC7 looks better, and does not load on macOS. ETC2 needs jME 3.9.')">
    <SelectInput
      class="grow"
      label="Target"
      :value="shown.target"
      :options="TARGETS"
      :label-of="(target) => TARGET_LABELS[target]"
      @update="set('target', $event)"
    />
  </FormField>
  <FormField v-bind="field('quality', 'Compression', 'How long the encoder searches. The files are the same size.')">
    <SelectInput
      class="grow"
      label="Compression"
      :value="shown.quality"
      :options="QUALITIES"
      :label-of="(quality) => LABELS[quality]"
      @update="set('quality', $event)"
    />
  </FormField>
  <FormField v-bind="field('maxTextureSize', 'Largest texture', 'Larger images are halved until they fit.')">
    <SelectInput
      class="grow"
      label="Largest texture"
      :value="shown.maxTextureSize"
      :options="TEXTURE_SIZES"
      :label-of="labelOfSize"
      @update="set('maxTextureSize', $event)"
    />
  </FormField>
  <template v-if="shown.target === 'android' || studio.project?.androidRoot !== undefined">
    <FormField
      v-bind="field('phoneTextureSize', 'Largest on phones', 'For Android, larger images are halved until they fit.')"
    >
      <SelectInput
        class="grow"
        label="Largest on phones"
        :value="shown.phoneTextureSize"
        :options="TEXTURE_SIZES"
        :label-of="labelOfSize"
        @update="set('phoneTextureSize', $event)"
      />
    </FormField>
    <FormField
      v-bind="
        field('phoneTextureBudget', 'Phone budget (MB)', 'A model whose textures take more memory gets a warning.')
      "
    >
      <NumberInput
        label="Phone budget"
        :value="shown.phoneTextureBudget"
        :min="0.1"
        @update="set('phoneTextureBudget', $event)"
      />
    </FormField>
  </template>
  <FormField v-bind="field('loopClips', 'Clips loop', 'For clips that do not say otherwise.')">
    <CheckInput label="Clips loop" :value="shown.loopClips" @update="set('loopClips', $event)" />
  </FormField>
  <FormField v-bind="field('renewIcon', 'Renew icon', 'Draws a saved icon again after each reimport.')">
    <CheckInput label="Renew icon" :value="shown.renewIcon" @update="set('renewIcon', $event)" />
  </FormField>
</template>
