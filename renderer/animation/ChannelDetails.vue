<script setup lang="ts">
import { computed } from 'vue';
import { BLEND_KINDS, TIME_KINDS, type BlendFunction, type Channel, type TimeFunction } from '@common/animation/setup';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';
import BoneMask from './BoneMask.vue';
import { useGroupEditing } from './groupEditing';
import { usePlayback } from './playback';

const TIME_LABELS = {
  loop: 'Loop',
  clamp: 'Once, then hold',
  thereAndBack: 'There and back',
  stepped: 'Stepped',
  steppedRange: 'Stepped over a range',
};
const BLEND_LABELS = { fixed: 'Fixed weight', fade: 'Fade', fadeIn: 'Fade in', fadeOut: 'Fade out', toggle: 'Toggle' };

const props = defineProps<{ channel: Channel; group: number; index: number }>();
const playback = usePlayback();
const { changeChannel } = useGroupEditing(() => props.group);

const siblings = computed(() => playback.groups[props.group].channels);
const change = (part: Partial<Channel>, isFinal = true): Promise<void> => changeChannel(props.index, part, isFinal);
const setTime = (part: Partial<TimeFunction>, isFinal = true): Promise<void> =>
  change({ time: { ...props.channel.time, ...part } }, isFinal);
const setBlend = (part: Partial<BlendFunction>, isFinal = true): Promise<void> =>
  change({ blend: { ...props.channel.blend, ...part } }, isFinal);

async function rename(name: string): Promise<void> {
  if (siblings.value.some((other) => other.name === name))
    throw new Error(`This group has a channel called “${name}” already.`);
  if (name) await change({ name });
}
</script>

<template>
  <div class="padded column fields">
    <FormField label="Name"
      ><TextInput label="Channel name" :value="channel.name" @update="rename($event.trim())"
    /></FormField>
    <FormField label="Time">
      <SelectInput
        class="grow"
        label="Time function"
        :value="channel.time.kind"
        :options="TIME_KINDS"
        :label-of="(kind) => TIME_LABELS[kind]"
        @update="setTime({ kind: $event })"
      />
    </FormField>
    <FormField label="Speed" hint="Below zero, the clip plays backwards.">
      <NumberInput
        label="Speed"
        :value="channel.time.speed"
        :range="[-2, 2]"
        :step="0.05"
        @update="(speed, isFinal) => setTime({ speed }, isFinal)"
      />
    </FormField>
    <FormField v-if="channel.time.kind.startsWith('stepped')" label="Steps" hint="How many poses are held in one pass.">
      <NumberInput label="Steps" :value="channel.time.steps" :min="1" :step="1" @update="setTime({ steps: $event })" />
    </FormField>
    <template v-if="channel.time.kind === 'steppedRange'">
      <FormField
        v-for="[end, label] in [
          ['from', 'Range start'],
          ['to', 'Range end'],
        ] as const"
        :key="end"
        :label="label"
        hint="As a share of the clip."
      >
        <NumberInput
          :label="label"
          :value="channel.time[end]"
          :min="0"
          :max="1"
          @update="(value, isFinal) => setTime({ [end]: value }, isFinal)"
        />
      </FormField>
    </template>
    <FormField label="Blending">
      <SelectInput
        class="grow"
        label="Blending function"
        :value="channel.blend.kind"
        :options="BLEND_KINDS"
        :label-of="(kind) => BLEND_LABELS[kind]"
        @update="setBlend({ kind: $event })"
      />
    </FormField>
    <FormField v-if="channel.blend.kind === 'fade'" label="From weight">
      <NumberInput
        label="From weight"
        :value="channel.blend.from"
        :min="0"
        :max="1"
        @update="(from, isFinal) => setBlend({ from }, isFinal)"
      />
    </FormField>
    <FormField
      v-if="channel.blend.kind !== 'fixed'"
      :label="channel.blend.kind === 'toggle' ? 'Every (s)' : 'Over (s)'"
    >
      <NumberInput
        label="Blending seconds"
        :value="channel.blend.seconds"
        :min="0"
        @update="setBlend({ seconds: $event })"
      />
    </FormField>
    <FormField label="Cross-fade (s)" hint="From one clip to the next, when it is swapped.">
      <NumberInput label="Cross-fade" :value="channel.crossFade" :min="0" @update="change({ crossFade: $event })" />
    </FormField>
  </div>
  <FormSection title="Bone mask" help="editing#animation" closed :marked="channel.mask !== undefined">
    <BoneMask
      :mask="channel.mask"
      :node-id="playback.groups[group].node"
      :moved="playback.mixer?.targetsOf(channel.clip) ?? []"
      @update="change({ mask: $event })"
    />
  </FormSection>
</template>

<style scoped>
.fields {
  gap: 3px;
}
</style>
