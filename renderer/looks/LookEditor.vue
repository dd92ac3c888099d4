<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import { Pose } from '@common/animation/pose';
import { boxCenter, boxDiagonal, isEmptyBox } from '@common/bounds/box';
import { own } from '@common/edits/patch';
import { JAVA_CLASS_NAME, type LookLight } from '@common/edits/schema';
import type { Vec3 } from '@common/math/transform';
import type { Preview } from '@common/preview';
import { boxOfTree } from '@common/scene/extent';
import { BONE_PREFIX, labelOfId, ROOT_ID } from '@common/scene/ids';
import { listed } from '@common/text';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';
import LightCard from './LightCard.vue';

const props = defineProps<{ name: string; preview: Preview }>();
const [model, edits] = [useOpenModel(), useEdits()];

const look = computed(() => own(edits.current.looks, props.name));
const lights = computed(() => look.value?.lights ?? []);
const controls = computed(() => look.value?.controls ?? []);
const changedMaterials = computed(() => Object.keys(look.value?.materials ?? {}));
const nodeIds = computed(() => [...model.ids.values()].filter((id) => !id.startsWith(BONE_PREFIX)));

/** Puts an item in place of the one at `index`, adds it past the end, or without an item removes that one. */
function put(part: 'lights' | 'controls', index: number, item?: object, isFinal = true): Promise<void> {
  const items: object[] = [...(look.value?.[part] ?? [])];
  items.splice(index, 1, ...(item ? [item] : []));
  return edits.set(['looks', props.name, part], items.length ? items : undefined, isFinal);
}

/** In front of the model and above it, where it is seen to work. */
function newLight(): LookLight {
  const { root } = props.preview.scene;
  const box = boxOfTree(root, new Pose(root));
  const [size, [x, y, z]] = isEmptyBox(box) ? [1, [0, 0, 0]] : [boxDiagonal(box), boxCenter(box)];
  const round = (value: number): number => Number(value.toFixed(2));
  const position = [x, y + size * 0.4, z + size * 0.6].map(round) as Vec3;
  return {
    kind: 'point',
    color: [1, 0.6, 0.25],
    intensity: 1.5,
    position,
    direction: [0, -0.55, -0.85],
    range: round(size * 4) || 1,
    angle: 35,
  };
}

async function setClass(index: number, className: string): Promise<void> {
  if (!JAVA_CLASS_NAME.test(className))
    throw new Error(`“${className}” is not the name of a Java class. Give one like com.mygame.SpinControl.`);
  await put('controls', index, { node: controls.value.at(index)?.node ?? ROOT_ID, className });
}
</script>

<template>
  <FormSection title="Materials" help="editing#looks">
    <p class="muted">
      <template v-if="changedMaterials.length">Changes {{ listed(changedMaterials) }}.</template>
      While this look is chosen, what you change in the Material tab belongs to it.
    </p>
  </FormSection>
  <FormSection title="Lights" help="editing#looks">
    <LightCard
      v-for="(light, i) in lights"
      :key="i"
      :light="light"
      @update="(changed, isFinal) => put('lights', i, changed, isFinal)"
      @remove="put('lights', i)"
    />
    <button @click="put('lights', lights.length, newLight())"><Plus /> Add a light</button>
  </FormSection>
  <FormSection title="Controls" help="in-the-game#looks">
    <div v-for="(control, i) in controls" :key="i" class="row">
      <TextInput label="Control class" :value="control.className" @update="setClass(i, $event.trim())" />
      <SelectInput
        class="node"
        label="On"
        :value="control.node"
        :options="nodeIds"
        :label-of="labelOfId"
        @update="put('controls', i, { ...control, node: $event })"
      />
      <IconButton :icon="X" label="Remove the control" @click="put('controls', i)" />
    </div>
    <TextInput
      label="Add a control class"
      placeholder="Add a class, such as com.mygame.SpinControl"
      value=""
      @update="setClass(controls.length, $event.trim())"
    />
  </FormSection>
</template>

<style scoped>
.node {
  flex: 0 0 100px;
}
</style>
