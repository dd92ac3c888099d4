<script setup lang="ts">
import { Ellipsis, RotateCcw } from '@lucide/vue';
import { computed } from 'vue';
import { applyMaterialEdit } from '@common/edits/materialEdit';
import { own } from '@common/edits/patch';
import type { Preview } from '@common/preview';
import { geometriesOf } from '@common/scene/tree';
import { counted } from '@common/text';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import { useEdits } from '../edits/edits';
import { useInspector } from '../inspector/inspector';
import { copyText } from '../ui/clipboard';
import { useContextMenu } from '../ui/contextMenu';
import EmptyState from '../ui/EmptyState.vue';
import IconButton from '../ui/IconButton.vue';
import MessageBox from '../ui/MessageBox.vue';
import SelectInput from '../ui/SelectInput.vue';
import MaterialForm from './MaterialForm.vue';
import MaterialSwatch from './MaterialSwatch.vue';
import { useShownMaterials } from './shownMaterials';

const props = defineProps<{ preview: Preview }>();
const [model, edits, shown] = [useOpenModel(), useEdits(), useShownMaterials()];

const [list, inspector, menu] = [useAssetList(), useInspector(), useContextMenu()];
const names = computed(() => [...new Set(Object.values(model.slots).map((slot) => slot.name))].sort());
const name = computed(() => names.value.find((each) => each === inspector.material) ?? names.value.at(0));

/** Gives the number of models that share a material, unless this one has broken away. */
const usersOf = (material: string): number | undefined =>
  edits.has(['materials', material]) ? undefined : own(props.preview.sharedBy, material);

function pathOf(material: string): string[] {
  if (model.chosenLook !== undefined) return ['looks', model.chosenLook, 'materials', material];
  return [usersOf(material) ? 'sharedMaterials' : 'materials', material];
}

const breakAway = (material: string): Promise<void> =>
  edits.set(['materials', material], { ...own(edits.current.sharedMaterials, material), isOwn: true });

function openMenu(event: MouseEvent, material: string): void {
  const path = Object.values(model.slots).find((slot) => slot.name === material)?.path ?? '';
  const users = geometriesOf(props.preview.scene.root).filter((each) => own(model.slots, each.name)?.name === material);
  const source = list.active?.source ?? '';
  menu.open(event, material, [
    [{ label: 'Select the objects that use it', run: () => model.select(users.at(0), users) }],
    [
      { label: 'Show in the file manager', run: () => ask('reveal', { source, side: 'output', output: path }) },
      { label: 'Copy the asset path', run: () => copyText(path) },
      {
        label: 'Copy the Java that loads it',
        run: () => copyText(`assetManager.loadMaterial(${JSON.stringify(path)})`),
      },
    ],
  ]);
}

const resetsTo = computed(() => (model.chosenLook === undefined ? 'Blender’s' : 'the default look’s'));

/** A look's edits are differences from the material as it is edited outside any look. */
const below = computed(() => {
  const source = own(props.preview.details.materials, name.value ?? '');
  if (!source || model.chosenLook === undefined) return source;
  const edit = own(edits.current.materials, source.name) ?? own(edits.current.sharedMaterials, source.name);
  return own(props.preview.materials, edit?.replaceWith ?? '') ?? applyMaterialEdit(source, edit);
});
</script>

<template>
  <template v-if="name !== undefined && below">
    <div class="stack padded head">
      <div class="row" @contextmenu="openMenu($event, name)">
        <MaterialSwatch :preview="preview" :material="shown.named(name)" />
        <SelectInput
          class="grow"
          label="Material"
          :value="name"
          :options="names"
          :label-of="(each) => (edits.has(pathOf(each)) ? `${each} •` : each)"
          @update="inspector.material = $event"
        />
        <IconButton
          :icon="RotateCcw"
          :label="`Reset the whole material to ${resetsTo}`"
          :disabled="!edits.has(pathOf(name))"
          @click="edits.set(pathOf(name), undefined)"
        />
        <IconButton
          :icon="Ellipsis"
          label="More for this material"
          aria-haspopup="menu"
          @click="openMenu($event, name)"
        />
      </div>
      <MessageBox
        v-if="model.chosenLook !== undefined"
        tone="info"
        :text="`Changes here belong to the look “${model.chosenLook}”.`"
      />
      <MessageBox v-else-if="usersOf(name)" tone="info" :text="`Shared by ${counted(usersOf(name) ?? 0, 'model')}.`">
        <button title="Changes then apply to this model alone" @click="breakAway(name)">Make its own</button>
      </MessageBox>
      <MessageBox v-else-if="edits.has(['materials', name, 'isOwn'])" tone="info" text="This model’s own copy.">
        <button title="Drops this model’s edits of it" @click="edits.set(['materials', name], undefined)">
          Share again
        </button>
      </MessageBox>
    </div>
    <MaterialForm :key="name" :below="below" :path="pathOf(name)" :resets-to="resetsTo" />
  </template>
  <EmptyState v-else text="This model has no meshes, and so no materials." />
</template>

<style scoped>
.head {
  padding-bottom: 6px;
}
</style>
