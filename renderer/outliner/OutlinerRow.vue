<script setup lang="ts">
import { Axis3d, Bone, Camera, ChevronRight, Eye, EyeOff, Lightbulb, PersonStanding, Triangle } from '@lucide/vue';
import { computed } from 'vue';
import { geometriesOf } from '@common/scene/tree';
import { useEdits } from '../edits/edits';
import { useHiddenInView } from './hiddenInView';
import type { Line } from './outline';

const ICONS = {
  node: Axis3d,
  geometry: Triangle,
  bone: Bone,
  armature: PersonStanding,
  light: Lightbulb,
  camera: Camera,
};

const props = defineProps<{ line: Line; showsParent: boolean }>();
defineEmits<{ expand: [isExpanded: boolean] }>();
const [edits, hidden] = [useEdits(), useHiddenInView()];

const isHidden = computed(() => props.line.spatial && hidden.isHidden(props.line.spatial));
const hasMeshes = computed(() => props.line.spatial && geometriesOf(props.line.spatial).length > 0);
const inGame = computed(() => {
  if (!props.line.spatial) return { label: 'left out', hint: 'The game does not get it.' };
  return props.line.spatial.isHidden
    ? { label: 'culled', hint: 'The game loads it, but does not draw it.' }
    : undefined;
});

function toggleHidden(): void {
  if (props.line.spatial) (isHidden.value ? hidden.show : hidden.hide)([props.line.spatial]);
}
</script>

<template>
  <div
    class="row choice line"
    role="treeitem"
    :class="{ faint: isHidden || inGame }"
    :style="{ paddingLeft: `${Math.min(line.depth, 12) * 12}px` }"
    :aria-level="line.depth + 1"
    :aria-expanded="line.isExpanded"
    :aria-label="line.name"
    :aria-description="inGame?.hint ?? (isHidden ? 'Hidden in the viewport.' : undefined)"
  >
    <span class="twist muted" @click.stop="$emit('expand', !line.isExpanded)" @dblclick.stop>
      <ChevronRight v-if="line.isExpanded !== undefined" :style="{ rotate: line.isExpanded ? '90deg' : '0deg' }" />
    </span>
    <component :is="ICONS[line.type]" :class="line.type" />
    <span class="clipped name" :class="{ edited: edits.has(['objects', line.id]), gone: !line.spatial }">{{
      line.name
    }}</span>
    <span v-if="inGame" class="muted state" :title="inGame.hint">{{ inGame.label }}</span>
    <span class="clipped muted grow">{{ showsParent ? `in ${line.parent?.name}` : '' }}</span>
    <span
      v-if="hasMeshes && !inGame"
      class="row muted eye"
      :class="{ shut: isHidden }"
      :title="isHidden ? 'Show in the viewport' : 'Hide in the viewport. The game is not affected.'"
      @click.stop="toggleHidden"
      @dblclick.stop
      ><component :is="isHidden ? EyeOff : Eye"
    /></span>
  </div>
</template>

<style scoped>
.line {
  gap: 5px;
  padding-right: 6px;
}

.twist {
  display: flex;
  flex: 0 0 14px;
  align-items: center;
  height: 100%;
}

.faint > .name,
.faint > svg {
  opacity: 0.6;
}

.gone {
  text-decoration: line-through;
}

.state {
  flex: none;
  font-size: 11px;
}

.eye {
  flex: none;
}

.line:not(:hover) .eye:not(.shut) {
  display: none;
}

.geometry,
.edited {
  color: var(--accent-text);
}

.bone,
.armature {
  color: var(--good);
}

.light,
.camera {
  color: var(--new);
}

.node {
  color: var(--muted);
}
</style>
