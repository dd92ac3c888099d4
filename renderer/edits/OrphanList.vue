<script setup lang="ts">
import { computed } from 'vue';
import type { Orphan } from '@common/edits/details';
import { referencesIn, renameReferences, type ThingKind } from '@common/edits/references';
import type { Preview } from '@common/preview';
import { labelOfId, ROOT_ID } from '@common/scene/ids';
import { useOpenModel } from '../assets/openModel';
import FormSection from '../ui/FormSection.vue';
import { useEdits } from './edits';
import OrphanCard from './OrphanCard.vue';

const props = defineProps<{ preview: Preview }>();
const edits = useEdits();
const model = useOpenModel();

const orphans = computed(() =>
  props.preview.details.orphans.filter(({ kind, name }) => referencesIn(edits.current, kind).has(name)),
);
const candidates = computed((): Record<ThingKind, string[]> => {
  const { materials, clips, textures } = props.preview.details;
  return {
    materials: Object.keys(materials),
    objects: [...model.ids.values()].filter((id) => id !== ROOT_ID),
    clips: clips.map(({ sourceName }) => sourceName),
    images: [...new Set(textures.map(({ image }) => image))],
  };
});

async function resolve({ kind, name }: Orphan, heir?: string): Promise<void> {
  const renamed = renameReferences(edits.current, kind, (each) => (each === name ? heir : each));
  const parts = ['settings', 'materials', 'objects', 'animation', 'looks', 'effects'] as const;
  await edits.change(parts.map((part) => ({ path: [part], value: renamed[part] })));
}
</script>

<template>
  <FormSection v-if="orphans.length" title="Orphaned edits" help="editing#when-things-are-renamed">
    <OrphanCard
      v-for="orphan in orphans"
      :key="orphan.kind + orphan.name"
      :text="`The ${orphan.kind.slice(0, -1)} “${labelOfId(orphan.name)}” is no longer in the source.`"
      :candidates="candidates[orphan.kind]"
      @reassign="resolve(orphan, $event)"
      @drop="resolve(orphan)"
    />
  </FormSection>
</template>
