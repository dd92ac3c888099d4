<script setup lang="ts">
import { computed } from 'vue';
import { describeDifference, NOUNS, type Difference } from '@common/changes/difference';
import { baseName } from '@common/text';
import ChangeSign from './ChangeSign.vue';

/** Within a group, the group's line tells the kind and the change. */
const props = defineProps<{ difference: Difference; isInGroup?: boolean }>();

const name = computed(() =>
  props.difference.kind === 'file' ? baseName(props.difference.name) : props.difference.name,
);
const outcome = computed(() => {
  const { kind, change } = props.difference;
  return kind === 'userData' && change === 'changed'
    ? 'new type'
    : `${kind === 'userData' ? 'key' : NOUNS[kind]} ${change}`;
});
</script>

<template>
  <li class="line" :title="describeDifference(difference)">
    <ChangeSign v-if="!isInGroup" :difference="difference" />
    <span class="grow selectable">
      {{ name }}
      <template v-if="difference.to !== undefined"><span class="muted">→</span> {{ difference.to }}</template>
      <span v-if="difference.of !== undefined" class="muted"> of {{ difference.of }}</span>
    </span>
    <span v-if="!isInGroup" class="muted outcome">{{ outcome }}</span>
  </li>
</template>

<style scoped>
.line {
  display: flex;
  gap: 6px;
  padding: 2px 0;
}

.outcome {
  flex: none;
}
</style>
