<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { own } from '@common/edits/patch';
import type { Preview } from '@common/preview';
import { jointsOf } from '@common/scene/tree';
import { baseName, counted, listed } from '@common/text';
import { useClipSources } from '../animation/clipSources';
import { useEdits } from '../edits/edits';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';

const props = defineProps<{ preview: Preview }>();
const [sources, edits] = [useClipSources(), useEdits()];

const chosen = ref(0);
const showsAll = ref(false);
const maps = computed(() => props.preview.details.boneMaps ?? []);
const map = computed(() => maps.value.at(chosen.value) ?? maps.value.at(0));
const bones = computed(() => [...jointsOf(props.preview.scene)].map(({ name }) => name));
const pathOf = (bone: string): string[] => ['settings', 'boneMap', bone];
const matched = computed(() => map.value?.matches.filter(({ to }) => to !== undefined) ?? []);
const rows = computed(
  () => map.value?.matches.filter(({ from, to }) => showsAll.value || !to || edits.has(pathOf(from))) ?? [],
);
const unmoved = computed(() => bones.value.filter((bone) => matched.value.every(({ to }) => to !== bone)));

function choiceFor(from: string, to = ''): string {
  const choice = own(edits.current.settings?.boneMap, from);
  return choice === undefined ? to : (choice ?? '');
}

function replace(index: number, text: string): Promise<void> {
  return sources.set(
    [...sources.patterns, ''].map((pattern, i) => (i === index ? text.trim() : pattern)).filter(Boolean),
  );
}
</script>

<template>
  <FormSection
    :key="Number(!sources.patterns.length)"
    title="Clips from other files"
    help="characters"
    :closed="!sources.patterns.length"
  >
    <div v-for="(pattern, i) in sources.patterns" :key="i" class="row">
      <TextInput :label="`Clip source ${i + 1}`" :value="pattern" @update="replace(i, $event)" />
      <IconButton :icon="X" :label="`No longer take clips from ${pattern}`" @click="replace(i, '')" />
    </div>
    <TextInput
      label="New clip source"
      placeholder="A file, or a pattern like clips/*.fbx"
      value=""
      @update="replace(sources.patterns.length, $event)"
    />
  </FormSection>
  <FormSection v-if="map" title="Bones of other files" help="characters#other-skeletons">
    <SelectInput
      v-if="maps.length > 1"
      label="Skeleton"
      :value="chosen"
      :options="[...maps.keys()]"
      :label-of="(index) => listed(maps[index].files.map(baseName), 2)"
      @update="chosen = $event"
    />
    <div class="row">
      <span class="muted grow">{{ matched.length }} of {{ counted(map.matches.length, 'bone') }} matched</span>
      <label class="row"
        ><CheckInput label="Show all bones" :value="showsAll" @update="showsAll = $event" /> Show all</label
      >
    </div>
    <FormField
      v-for="{ from, to } in rows"
      :key="from"
      :label="from.replace(/^.*:/, '')"
      :overridden="edits.has(pathOf(from))"
      resets-to="the studio’s match"
      @reset="edits.set(pathOf(from), undefined)"
    >
      <SelectInput
        class="grow"
        :label="`Bone for ${from}`"
        :value="choiceFor(from, to)"
        :options="['', ...bones]"
        :label-of="(bone) => bone || 'None'"
        @update="edits.set(pathOf(from), $event || null)"
      />
    </FormField>
    <p v-if="unmoved.length" class="muted" :title="unmoved.join('\n')">
      Of this model’s bones, {{ listed(unmoved) }} only
      {{ unmoved.length > 1 ? 'follow their parents' : 'follows its parent' }}.
    </p>
  </FormSection>
</template>
