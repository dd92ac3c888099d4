<script setup lang="ts">
import { ChevronDown, Focus, Grid3x3, Layers, Sun, Triangle } from '@lucide/vue';
import { computed } from 'vue';
import { ACTIONS, type ActionName } from '@common/input/actions';
import type { Overlay } from '@common/preferences';
import { baseName } from '@common/text';
import { useOpenModel } from '../assets/openModel';
import ActionButton from '../input/ActionButton.vue';
import { useShortcuts } from '../input/shortcuts';
import { useLookNames } from '../looks/lookNames';
import { useStudio } from '../project/studio';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import FinishesPopover from './FinishesPopover.vue';
import { useSurroundings } from './surroundings';
import ToolbarMenu, { type ToolbarItem } from './ToolbarMenu.vue';
import { useViewpoint } from './viewpoint';

const TOGGLES: Record<Overlay, ActionName> = {
  grid: 'toggleGrid',
  wireframe: 'toggleWireframe',
  shadows: 'toggleShadows',
  normals: 'toggleNormals',
  skeleton: 'toggleSkeleton',
  bounds: 'toggleBounds',
  physics: 'togglePhysics',
};
const BUTTONS = [
  ['grid', Grid3x3],
  ['wireframe', Triangle],
  ['shadows', Sun],
] as const;
const IN_MENU: Overlay[] = ['normals', 'skeleton', 'bounds', 'physics'];
const SIDES: ActionName[] = ['viewFront', 'viewBack', 'viewRight', 'viewLeft', 'viewTop', 'viewBottom'];

const studio = useStudio();
const model = useOpenModel();
const shortcuts = useShortcuts();
const surroundings = useSurroundings();
const looks = useLookNames();
const viewpoint = useViewpoint();

const isOn = (overlay: Overlay): boolean => studio.preferences.overlays.includes(overlay);
const itemOf = (action: ActionName): ToolbarItem => ({
  label: ACTIONS[action].label,
  keys: shortcuts.keysOf(action),
  run: () => shortcuts.perform(action),
});
const views = computed(() => [
  SIDES.map(itemOf),
  viewpoint.cameras.map((camera, i) => ({
    label: `Through ${camera.name}`,
    keys: i ? undefined : shortcuts.keysOf('viewCamera'),
    isChecked: camera === viewpoint.through,
    run: () => viewpoint.lookThrough(camera === viewpoint.through ? undefined : camera),
  })),
  [itemOf('frameAll'), itemOf('toggleFlight')],
]);

function toggle(overlay: Overlay): Promise<void> {
  const { overlays } = studio.preferences;
  return studio.prefer({
    overlays: isOn(overlay) ? overlays.filter((other) => other !== overlay) : [...overlays, overlay],
  });
}

shortcuts.handle(
  Object.fromEntries(Object.entries(TOGGLES).map(([overlay, action]) => [action, () => toggle(overlay as Overlay)])),
);
</script>

<template>
  <div class="toolbar">
    <ToolbarMenu :groups="views">
      <button class="quiet view">View <ChevronDown /></button>
    </ToolbarMenu>
    <ActionButton action="frameSelected" :icon="Focus" />
    <span class="divider" />
    <ActionButton
      v-for="[overlay, icon] in BUTTONS"
      :key="overlay"
      :action="TOGGLES[overlay]"
      :icon="icon"
      :pressed="isOn(overlay)"
    />
    <ToolbarMenu :groups="[IN_MENU.map((overlay) => ({ ...itemOf(TOGGLES[overlay]), isChecked: isOn(overlay) }))]">
      <IconButton :icon="Layers" label="More overlays" :class="{ lit: IN_MENU.some(isOn) }" />
    </ToolbarMenu>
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
    <FinishesPopover />
  </div>
</template>

<style scoped>
select {
  max-width: 150px;
}

.view {
  gap: 2px;
  padding: 0 4px 0 6px;
}

.divider {
  width: 1px;
  height: 16px;
  margin: 0 2px;
  background: var(--line);
}
</style>
