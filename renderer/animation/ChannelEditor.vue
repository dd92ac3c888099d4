<script setup lang="ts">
import { ArrowDown, ArrowUp, FolderMinus, FolderPlus, Plus, RotateCcw, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { createChannel } from '@common/animation/setup';
import { labelOfId } from '@common/scene/ids';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import EmptyState from '../ui/EmptyState.vue';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import ChannelDetails from './ChannelDetails.vue';
import ChannelRow from './ChannelRow.vue';
import { useGroupEditing } from './groupEditing';
import { usePlayback } from './playback';

const [playback, model, edits] = [usePlayback(), useOpenModel(), useEdits()];
const chosenGroup = ref(0);
const chosenChannel = ref(Infinity);
const groupIndex = computed(() => Math.min(chosenGroup.value, playback.groups.length - 1));
const channels = computed(() => playback.groups.at(groupIndex.value)?.channels ?? []);
const index = computed(() => Math.min(chosenChannel.value, channels.value.length - 1));
const { setGroups, addChannel, moveChannel, removeChannel } = useGroupEditing(() => groupIndex.value);

/** Top first, as in Blender's NLA editor: what is higher blends over what is below. */
const stacked = computed(() => [...channels.value.entries()].reverse());
const newGroupNode = computed(() =>
  playback.groups.some(({ node }) => node === model.selectedId) ? undefined : model.selectedId,
);

async function addGroup(node: string): Promise<void> {
  chosenGroup.value = playback.groups.length;
  await setGroups([...playback.groups, { node, channels: [createChannel('Action', null)] }]);
}

async function move(by: number): Promise<void> {
  const from = index.value;
  chosenChannel.value = from + by;
  await moveChannel(from, from + by);
}

async function add(): Promise<void> {
  chosenChannel.value = channels.value.length;
  await addChannel();
}
</script>

<template>
  <div class="editor">
    <div class="column list">
      <div class="row tools">
        <SelectInput
          v-if="playback.groups.length"
          class="group"
          label="Group"
          :value="groupIndex"
          :options="[...playback.groups.keys()]"
          :label-of="(i) => labelOfId(playback.groups[i].node)"
          @update="chosenGroup = $event"
        />
        <IconButton
          :icon="FolderPlus"
          :label="
            newGroupNode
              ? `Add a group for ${labelOfId(newGroupNode)}`
              : 'Select a node in the outliner to give it a group'
          "
          :disabled="!newGroupNode"
          @click="newGroupNode && addGroup(newGroupNode)"
        />
        <IconButton
          :icon="FolderMinus"
          label="Remove the group"
          :disabled="playback.groups.length < 2"
          @click="setGroups(playback.groups.filter((_, i) => i !== groupIndex))"
        />
        <IconButton
          v-if="edits.has(['animation', 'groups'])"
          :icon="RotateCcw"
          label="Reset the set-up to the default"
          @click="setGroups(playback.defaults)"
        />
        <span class="grow" />
        <IconButton
          :icon="ArrowUp"
          label="Move the channel up"
          :disabled="index >= channels.length - 1"
          @click="move(1)"
        />
        <IconButton :icon="ArrowDown" label="Move the channel down" :disabled="index < 1" @click="move(-1)" />
        <IconButton :icon="Trash2" label="Remove the channel" :disabled="index < 0" @click="removeChannel(index)" />
        <button :disabled="!playback.groups.length" aria-label="Add a channel" @click="add"><Plus /> Channel</button>
      </div>
      <div class="scroll">
        <ChannelRow
          v-for="[i, channel] in stacked"
          :key="i"
          :channel="channel"
          :group="groupIndex"
          :index="i"
          :class="{ chosen: i === index }"
          @pointerdown="chosenChannel = i"
          @focusin="chosenChannel = i"
        />
      </div>
    </div>
    <div class="scroll details">
      <ChannelDetails v-if="index >= 0" :channel="channels[index]" :group="groupIndex" :index="index" />
      <EmptyState v-else text="Add a channel to play a clip on." />
    </div>
  </div>
</template>

<style scoped>
.editor {
  display: flex;
  flex: 1;
  min-height: 0;
}

.list {
  flex: 3;
  padding: 4px 6px;
}

.tools {
  flex: none;
  gap: 2px;
  padding: 2px 4px 6px 2px;
}

.group {
  max-width: 140px;
}

.details {
  flex: 2;
  border-left: 1px solid var(--frame);
}
</style>
