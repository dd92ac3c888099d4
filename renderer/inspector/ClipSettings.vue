<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { POSE } from '@common/animation/setup';
import type { AssetDetails } from '@common/edits/details';
import { resolveSettings } from '@common/settings/resolve';
import type { ClipSettings } from '@common/settings/table';
import { own } from '@common/edits/patch';
import { usePlayback } from '../animation/playback';
import { ask } from '../bridge';
import { useEdits } from '../edits/edits';
import { useAssetList } from '../assets/assetList';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';
import { useInspector } from './inspector';

type Key = 'name' | 'start' | 'end' | 'loop' | 'keep' | 'inPlace';

const props = defineProps<{ clips: AssetDetails['clips'] }>();
const list = useAssetList();
const edits = useEdits();
const playback = usePlayback();

const inspector = useInspector();
const chosen = ref(inspector.clip ?? playback.audition);
const section = useTemplateRef('section');
watch(
  () => playback.audition,
  (name) => (chosen.value = name ?? chosen.value),
);
watch(
  [() => inspector.clip, section],
  ([name]) => {
    if (name === undefined || !section.value) return;
    [chosen.value, inspector.clip] = [name, undefined];
    section.value.reveal();
  },
  { flush: 'post' },
);
const clip = computed(() => props.clips.find(({ sourceName }) => sourceName === chosen.value) ?? props.clips[0]);
const path = computed(() => ['settings', 'clips', clip.value.sourceName]);
const overrides = computed(() => own(edits.current.settings?.clips, clip.value.sourceName));

const inherited = computed(() => {
  const { clips, loopClips, keepClips, clipsInPlace } = resolveSettings(list.inherited, {
    ...edits.current.settings,
    clips: undefined,
  });
  const { sourceName, sourceLength } = clip.value;
  return {
    name: sourceName,
    start: 0,
    end: sourceLength,
    loop: loopClips,
    keep: keepClips || sourceName === POSE,
    inPlace: clipsInPlace,
    ...own(clips, sourceName),
  };
});
const shown = computed(() => ({ ...inherited.value, ...overrides.value }));

const speed = computed(() => {
  const [seconds, x, z] = clip.value.travel?.keys.slice(-3) ?? [];
  return seconds ? (Math.hypot(x, z) / seconds).toFixed(2) : undefined;
});

function set(key: Key, value: ClipSettings[Key], isFinal = true): Promise<void> {
  return edits.set([...path.value, key], value === inherited.value[key] ? undefined : value, isFinal);
}

function field(key: Key, label: string) {
  return {
    label,
    overridden: overrides.value?.[key] !== undefined,
    resetsTo: 'the default',
    onReset: () => set(key, undefined),
  };
}

async function makeDefault(): Promise<void> {
  const patches = Object.entries(overrides.value ?? {}).map(([key, value]) => ({
    path: ['defaults', 'clips', clip.value.sourceName, key],
    value,
  }));
  await ask('changeSettings', patches);
  await edits.set(path.value, undefined);
}
</script>

<template>
  <FormSection ref="section" title="Clips" help="editing#animation">
    <FormField label="Clip">
      <SelectInput
        class="grow"
        label="Clip to set up"
        :value="clip.sourceName"
        :options="clips.map(({ sourceName }) => sourceName)"
        :label-of="(name) => (edits.has(['settings', 'clips', name]) ? `${name} •` : name)"
        @update="chosen = $event"
      />
    </FormField>
    <FormField v-bind="field('keep', 'In the game')">
      <CheckInput label="In the game" :value="shown.keep" @update="set('keep', $event)" />
    </FormField>
    <FormField v-bind="field('name', 'Name in the game')">
      <TextInput label="Name in the game" :value="shown.name" @update="set('name', $event.trim() || undefined)" />
    </FormField>
    <FormField v-bind="field('start', 'Start (s)')">
      <NumberInput
        label="Start"
        :value="shown.start"
        :min="0"
        :max="clip.sourceLength"
        @update="(value, isFinal) => set('start', Math.min(value, shown.end), isFinal)"
      />
    </FormField>
    <FormField v-bind="field('end', 'End (s)')">
      <NumberInput
        label="End"
        :value="shown.end"
        :min="0"
        :max="clip.sourceLength"
        @update="(value, isFinal) => set('end', Math.max(value, shown.start), isFinal)"
      />
    </FormField>
    <FormField v-bind="field('loop', 'Loop')"
      ><CheckInput label="Loop" :value="shown.loop" @update="set('loop', $event)"
    /></FormField>
    <FormField v-bind="field('inPlace', 'In place')" hint="Takes the hips’ travel out, and records it for the game.">
      <CheckInput label="In place" :value="shown.inPlace" @update="set('inPlace', $event)" />
      <span v-if="speed" class="muted clipped">{{ speed }} m/s</span>
    </FormField>
    <button v-if="overrides" @click="makeDefault">Use for this clip name in all assets</button>
  </FormSection>
</template>
