<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { ref } from 'vue';
import type { DifferenceGroup } from '@common/changes/difference';
import ChangeSign from './ChangeSign.vue';
import DifferenceRow from './DifferenceRow.vue';

const PAGE = 100;

defineProps<{ group: DifferenceGroup }>();
const shown = ref(0);
</script>

<template>
  <li>
    <button class="title" :aria-expanded="shown > 0" @click="shown = shown ? 0 : PAGE">
      <ChangeSign :difference="group.members[0]" />
      {{ group.title }}
      <ChevronRight class="muted" :style="{ rotate: shown ? '90deg' : '0deg' }" />
    </button>
    <ul v-if="shown" class="members">
      <DifferenceRow v-for="(each, i) in group.members.slice(0, shown)" :key="i" :difference="each" is-in-group />
      <li v-if="group.members.length > shown">
        <button class="title quiet" @click="shown += PAGE">{{ group.members.length - shown }} more</button>
      </li>
    </ul>
  </li>
</template>

<style scoped>
.title {
  display: flex;
  justify-content: start;
  width: 100%;
  height: 21px;
  padding: 0;
  border: none;
  background-color: transparent;
}

.members {
  padding-left: 20px;
}
</style>
