<script setup lang="ts">
import { computed } from 'vue';
import type { AssetState } from '@common/assets';
import { counted } from '@common/text';
import AssetMarks from './AssetMarks.vue';
import AssetPicture from './AssetPicture.vue';
import { describeStatus, nameOf, STATUSES } from './status';

const LINE_LENGTH = 11;
const TWO_LINES = new RegExp(`^(.{1,${LINE_LENGTH - 1}}[_ -])(.{1,${LINE_LENGTH}})$`);

const props = defineProps<{ asset: AssetState; figure?: string }>();
const name = computed(() => nameOf(props.asset).replace(/(?<=.)(\.gltf)?\.\w+$/i, ''));
/** A name breaks between its words if two lines hold it so. Otherwise it fills them, since its end tells it apart. */
const lines = computed(() => (name.value.length > LINE_LENGTH ? TWO_LINES.exec(name.value)?.slice(1) : undefined));
const label = computed(() => {
  const { status, warnings } = props.asset;
  const marks = [props.figure, STATUSES[status].label, warnings.length && counted(warnings.length, 'warning')];
  return [nameOf(props.asset), ...marks].filter(Boolean).join(', ');
});
</script>

<template>
  <div
    class="choice tile"
    :aria-label="label"
    :title="[asset.source, describeStatus(asset), figure ?? []].flat().join('\n')"
  >
    <AssetPicture class="large" :asset="asset" />
    <template v-if="figure">
      <div class="clipped">{{ name }}</div>
      <div class="clipped muted">{{ figure }}</div>
    </template>
    <template v-else-if="lines">
      <div v-for="(line, i) in lines" :key="i" class="clipped">{{ line }}</div>
    </template>
    <div v-else class="name">{{ name }}</div>
    <div class="marks row"><AssetMarks :asset="asset" hides-current /></div>
  </div>
</template>

<style scoped>
.tile {
  padding: 3px;
  font-size: 11px;
  line-height: 14px;
  text-align: center;
}

.large {
  height: 70px;
  margin-bottom: 3px;
}

.name {
  display: -webkit-box;
  overflow: hidden;
  word-break: break-all;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.marks {
  position: absolute;
  top: 5px;
  right: 5px;
  gap: 2px;
}

.marks:has(svg) {
  padding: 1px;
  border-radius: 8px;
  background: var(--panel);
}
</style>
