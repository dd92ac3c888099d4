<script setup lang="ts">
import type { ImageChoice } from '@common/edits/details';
import { own } from '@common/edits/patch';
import type { ImportSettings } from '@common/settings/table';
import { useEdits } from '../edits/edits';
import FormField from '../ui/FormField.vue';
import SelectInput from '../ui/SelectInput.vue';

defineProps<{ choices: ImageChoice[]; images: ImportSettings['images'] }>();
const edits = useEdits();

const pathOf = (image: string): string[] => ['settings', 'images', image, 'file'];
</script>

<template>
  <div class="card column choices" role="group" aria-label="Image files">
    <strong>Image files</strong>
    <p class="muted">Several files have these names. Choose the ones that belong to this model.</p>
    <FormField
      v-for="{ image, files, guess } in choices"
      :key="image"
      wide
      :label="image"
      :overridden="edits.has(pathOf(image))"
      resets-to="the studio’s guess"
      @reset="edits.set(pathOf(image), undefined)"
    >
      <SelectInput
        class="grow"
        :label="`File for ${image}`"
        :value="own(images, image)?.file"
        :options="[undefined, ...files]"
        :label-of="(file) => file ?? (guess ? `Guessed: ${guess}` : 'Not chosen')"
        @update="edits.set(pathOf(image), $event)"
      />
    </FormField>
  </div>
</template>

<style scoped>
.choices {
  gap: 3px;
  padding: 6px 8px 8px 10px;
}

strong {
  font-weight: 600;
}
</style>
