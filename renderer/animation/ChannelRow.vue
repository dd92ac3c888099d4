<script setup lang="ts">
import { Eye, EyeOff, Star } from '@lucide/vue';
import { computed } from 'vue';
import { POSE, type Channel } from '@common/animation/setup';
import IconButton from '../ui/IconButton.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import { useGroupEditing } from './groupEditing';
import { usePlayback } from './playback';

const props = defineProps<{ channel: Channel; group: number; index: number }>();
const playback = usePlayback();
const { changeChannel, swapClip } = useGroupEditing(() => props.group);

const isSolo = computed(() => playback.solo?.group === props.group && playback.solo.channel === props.index);

function labelOfClip(clip: string | null): string {
  if (clip === null) return props.channel.name === POSE ? 'Pose at export' : 'Choose a clip…';
  return playback.clips.find(({ sourceName }) => sourceName === clip)?.name ?? `${clip} (missing)`;
}
</script>

<template>
  <div class="row choice channel" role="group" :aria-label="`Channel ${channel.name}`">
    <IconButton
      :icon="channel.muted ? EyeOff : Eye"
      label="Mute"
      :pressed="channel.muted"
      @click="changeChannel(index, { muted: !channel.muted })"
    />
    <IconButton
      :icon="Star"
      label="Solo"
      :pressed="isSolo"
      @click="playback.solo = isSolo ? undefined : { group, channel: index }"
    />
    <span class="clipped name" :class="{ muted: channel.muted }" :title="channel.name">{{ channel.name }}</span>
    <SelectInput
      class="clip"
      label="Clip"
      :value="channel.clip"
      :options="[null, ...playback.clips.map(({ sourceName }) => sourceName)]"
      :label-of="labelOfClip"
      @update="swapClip(index, $event)"
    />
    <NumberInput
      class="weight"
      label="Weight"
      title="Weight"
      :value="channel.blend.weight"
      :min="0"
      :max="1"
      @update="(weight, isFinal) => changeChannel(index, { blend: { ...channel.blend, weight } }, isFinal)"
    />
  </div>
</template>

<style scoped>
.channel {
  gap: 2px;
  padding: 2px 4px 2px 2px;
}

.name {
  flex: 2;
  padding: 0 4px;
}

.clip {
  flex: 4;
  margin-right: 6px;
}

div.weight {
  flex: 4;
}
</style>
