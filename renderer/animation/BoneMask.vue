<script setup lang="ts">
import { computed } from 'vue';
import { labelOfId } from '@common/scene/ids';
import { ancestorsOf, jointsOf, parentsIn, subtree } from '@common/scene/tree';
import type { Spatial } from '@common/scene/types';
import { useOpenModel } from '../assets/openModel';

/** Without a mask, everything may move. */
const props = defineProps<{ mask?: string[]; nodeId: string; moved: Spatial[] }>();
const emit = defineEmits<{ update: [mask: string[] | undefined] }>();
const model = useOpenModel();

const entries = computed(() => {
  const scene = model.preview?.scene;
  const top = [...model.ids].find(([, id]) => id === props.nodeId)?.[0];
  if (!scene || !top) return [];
  const movable = new Set([
    ...jointsOf(scene),
    ...scene.clips.flatMap(({ tracks }) => tracks.map(({ target }) => target)),
  ]);
  const parents = parentsIn(top);
  return subtree(top)
    .filter((spatial) => movable.has(spatial))
    .map((spatial) => ({
      spatial,
      id: model.ids.get(spatial) ?? '',
      depth: ancestorsOf(spatial, parents).filter((node) => movable.has(node)).length,
    }));
});
const isAllowed = (id: string): boolean => props.mask?.includes(id) ?? true;

/** A bone takes those below it along. */
function toggle(spatial: Spatial, allow: boolean): void {
  const affected = new Set(subtree(spatial));
  const allowed = entries.value.filter((entry) => (affected.has(entry.spatial) ? allow : isAllowed(entry.id)));
  emit('update', allowed.length === entries.value.length ? undefined : allowed.map(({ id }) => id));
}
</script>

<template>
  <div class="row">
    <button @click="emit('update', undefined)">All</button>
    <button @click="emit('update', [])">None</button>
    <span class="muted clipped">Bold ones are moved by the clip.</span>
  </div>
  <div>
    <label
      v-for="{ spatial, id, depth } in entries"
      :key="id"
      class="row bone"
      :style="{ paddingLeft: `${Math.min(depth, 10) * 10}px` }"
    >
      <input type="checkbox" :checked="isAllowed(id)" @change="toggle(spatial, !isAllowed(id))" />
      <span class="clipped" :class="moved.includes(spatial) ? 'moved' : 'muted'">{{ labelOfId(id) }}</span>
    </label>
  </div>
</template>

<style scoped>
.bone {
  height: 20px;
}

.moved {
  font-weight: 600;
}
</style>
