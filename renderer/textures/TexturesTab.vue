<script setup lang="ts">
import { Columns2 } from '@lucide/vue';
import { computed } from 'vue';
import { resolveSettings } from '@common/settings/resolve';
import { labelOfSize, TEXTURE_SIZES } from '@common/settings/setting';
import { IMAGE_FORMATS } from '@common/settings/table';
import { own } from '@common/edits/patch';
import type { Preview } from '@common/preview';
import { byteSize } from '@common/text';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import { useAssetList } from '../assets/assetList';
import EmptyState from '../ui/EmptyState.vue';
import FormField from '../ui/FormField.vue';
import SelectInput from '../ui/SelectInput.vue';
import { FORMAT_LABELS, ROLE_LABELS } from './formats';
import ImageChoices from './ImageChoices.vue';

const props = defineProps<{ preview: Preview }>();
const [list, model, edits] = [useAssetList(), useOpenModel(), useEdits()];

const settings = computed(() => resolveSettings(list.inherited, edits.current.settings));
const cards = computed(() =>
  props.preview.details.textures.map((texture) => {
    const written = own(props.preview.images, texture.path);
    const bytes = written?.levels.reduce((sum, level) => sum + level.length, 0) ?? 0;
    const facts = written
      ? [`${written.width} × ${written.height}`, FORMAT_LABELS[written.format], byteSize(bytes)]
      : [];
    const chosen = own(settings.value.images, texture.image);
    return {
      ...texture,
      ...chosen,
      key: `${texture.role}:${texture.image}`,
      summary: [ROLE_LABELS[texture.role], ...facts].join(' · '),
    };
  }),
);

function field(image: string, key: string, label: string) {
  const path = ['settings', 'images', image, key];
  return { label, overridden: edits.has(path), resetsTo: 'the default', onReset: () => edits.set(path, undefined) };
}
</script>

<template>
  <div v-if="cards.length || preview.details.imageChoices" class="stack padded">
    <ImageChoices
      v-if="preview.details.imageChoices"
      :choices="preview.details.imageChoices"
      :images="settings.images"
    />
    <div
      v-for="{ key, path, image, role, summary, format, maxSize, isBaked } in cards"
      :key="path"
      class="card column texture"
      role="group"
      :aria-label="image"
    >
      <div class="row">
        <strong class="clipped grow" :title="path">{{ image }}</strong>
        <span v-if="isBaked" class="baked" title="Cycles made this map of the material’s nodes">Baked</span>
        <button
          :aria-pressed="model.comparedImage === key"
          @click="model.comparedImage = model.comparedImage === key ? undefined : key"
        >
          <Columns2 /> Compare
        </button>
      </div>
      <p class="muted clipped" :title="summary">{{ summary }}</p>
      <FormField v-if="role !== 'occlusion' && settings.textures === 'dds'" v-bind="field(image, 'format', 'Format')">
        <SelectInput
          class="grow"
          label="Format"
          :value="format"
          :options="[undefined, ...IMAGE_FORMATS]"
          :label-of="(each) => (each ? FORMAT_LABELS[each] : 'By its content')"
          @update="edits.set(['settings', 'images', image, 'format'], $event)"
        />
      </FormField>
      <FormField v-bind="field(image, 'maxSize', 'Largest size')">
        <SelectInput
          class="grow"
          label="Largest size"
          :value="maxSize ?? settings.maxTextureSize"
          :options="TEXTURE_SIZES"
          :label-of="labelOfSize"
          @update="
            edits.set(['settings', 'images', image, 'maxSize'], $event === settings.maxTextureSize ? undefined : $event)
          "
        />
      </FormField>
    </div>
  </div>
  <EmptyState
    v-else
    text="This model brings no textures. Give a material an Image Texture in Blender, or one of the game’s in the Material tab."
  />
</template>

<style scoped>
.texture {
  gap: 3px;
  padding: 6px 8px 8px 10px;
}

.baked {
  flex: none;
  padding: 0 6px;
  border: 1px solid var(--line);
  border-radius: 8px;
  color: var(--accent-text);
  font-size: 11px;
}

strong {
  font-weight: 600;
}
</style>
