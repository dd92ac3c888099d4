<script setup lang="ts">
import { Bone, Box, Focus, Grid3x3, MoveUpRight, Triangle, Weight } from '@lucide/vue';
import { ACTIONS, type ActionName } from '@common/input/actions';
import type { Overlay } from '@common/preferences';
import { baseName } from '@common/text';
import { useOpenModel } from '../assets/openModel';
import ActionButton from '../input/ActionButton.vue';
import { useShortcuts } from '../input/shortcuts';
import { useLookNames } from '../looks/lookNames';
import { useStudio } from '../project/studio';
import SelectInput from '../ui/SelectInput.vue';
import { useSurroundings } from './surroundings';

const TOGGLES = [
  ['grid', 'toggleGrid', Grid3x3],
  ['wireframe', 'toggleWireframe', Triangle],
  ['normals', 'toggleNormals', MoveUpRight],
  ['skeleton', 'toggleSkeleton', Bone],
  ['bounds', 'toggleBounds', Box],
  ['physics', 'togglePhysics', Weight],
] as const;
const VIEWS: (ActionName | undefined)[] = [
  undefined,
  'viewFront',
  'viewBack',
  'viewRight',
  'viewLeft',
  'viewTop',
  'viewBottom',
  'frameAll',
];

const studio = useStudio();
const model = useOpenModel();
const shortcuts = useShortcuts();
const surroundings = useSurroundings();
const looks = useLookNames();

function toggle(overlay: Overlay): Promise<void> {
  const { overlays } = studio.preferences;
  return studio.prefer({
    overlays: overlays.includes(overlay) ? overlays.filter((other) => other !== overlay) : [...overlays, overlay],
  });
}

shortcuts.handle(Object.fromEntries(TOGGLES.map(([overlay, action]) => [action, () => toggle(overlay)])));
</script>

<template>
  <div class="toolbar">
    <SelectInput
      class="view"
      label="View"
      :value="undefined"
      :options="VIEWS"
      :label-of="(action) => (action ? `${ACTIONS[action].label} (${shortcuts.keysOf(action) ?? 'no key'})` : 'View')"
      @update="$event && shortcuts.perform($event)"
    />
    <ActionButton action="frameSelected" :icon="Focus" />
    <span class="divider" />
    <ActionButton
      v-for="[overlay, action, icon] in TOGGLES"
      :key="action"
      :action="action"
      :icon="icon"
      :pressed="studio.preferences.overlays.includes(overlay)"
    />
    <span class="grow" />
    <SelectInput
      v-if="model.preview && model.preview.details.models.length > 1"
      label="Scene"
      :value="model.sceneIndex"
      :options="[...model.preview.details.models.keys()]"
      :label-of="(index) => baseName(model.preview?.details.models.at(index)?.path ?? '')"
      @update="model.sceneIndex = $event"
    />
    <SelectInput
      v-if="studio.project?.androidRoot !== undefined"
      label="Build"
      :value="model.prefersAndroid"
      :options="[false, true]"
      :label-of="(isAndroid) => (isAndroid ? 'Android' : 'Desktop')"
      @update="model.prefersAndroid = $event"
    />
    <SelectInput
      v-if="looks.length"
      label="Look"
      :value="model.chosenLook"
      :options="[undefined, ...looks]"
      :label-of="(look) => (look === undefined ? 'Default look' : `Look: ${look}`)"
      @update="model.chosenLook = $event"
    />
    <SelectInput
      label="Lighting"
      :value="surroundings.current"
      :options="surroundings.choices"
      :label-of="surroundings.labelOf"
      @update="surroundings.choose"
    />
  </div>
</template>

<style scoped>
select {
  max-width: 150px;
}

.view {
  width: 60px;
}

.divider {
  width: 1px;
  height: 16px;
  margin: 0 2px;
  background: var(--line);
}
</style>
