<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { SETUP_KEY } from '@common/animation/setup';
import { REST_KEY } from '@common/animation/shapeKeys';
import { own, sameJson } from '@common/edits/patch';
import type { PropertyDescription } from '@common/edits/properties';
import { applyUserDataEdit } from '@common/edits/userDataEdit';
import type { Preview } from '@common/preview';
import { BONE_PREFIX, labelOfId, ROOT_ID } from '@common/scene/ids';
import { typesIn } from '@common/scene/query';
import type { UserValue } from '@common/scene/types';
import { counted } from '@common/text';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import ColliderSection from '../physics/ColliderSection.vue';
import { useCatalog } from '../project/catalog';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import IconButton from '../ui/IconButton.vue';
import MessageBox from '../ui/MessageBox.vue';
import AddProperty from './AddProperty.vue';
import BatchSection from './BatchSection.vue';
import DrawingSection from './DrawingSection.vue';
import ValueEditor from './ValueEditor.vue';
import { needsFullWidth } from './values';

/** Written by the studio for the game, and set elsewhere. */
const OWN_KEYS = [SETUP_KEY, REST_KEY];

const props = defineProps<{ preview: Preview }>();
const [model, edits, catalog] = [useOpenModel(), useEdits(), useCatalog()];

const spatial = computed(() => model.selected ?? props.preview.scene.root);
const id = computed(() => model.ids.get(spatial.value) ?? ROOT_ID);
const isLeftOut = computed(() => props.preview.model.leftOut?.some((each) => each.id === model.selectedId));
const members = computed(() => own(props.preview.model.batches, id.value));
const source = computed(() => own(props.preview.details.userData, id.value) ?? spatial.value.userData);
const edit = computed(() => own(edits.current.objects, id.value)?.userData);
const data = computed(() => applyUserDataEdit(source.value, edit.value));
const entries = computed(() =>
  Object.keys({ ...source.value, ...edit.value })
    .filter((key) => !OWN_KEYS.includes(key))
    .map((key) => ({ key, item: own(data.value, key) })),
);

const facts = computed(() => {
  const shown = spatial.value;
  const numbers = (values: number[]): string => values.map((value) => Number(value.toFixed(3))).join(', ');
  const { translation, rotation, scale } = shown.transform;
  return [
    ['Position', numbers(translation)],
    ['Rotation (XYZW)', numbers(rotation)],
    ['Scale', numbers(scale)],
    ...(shown.kind === 'geometry'
      ? [
          ['Mesh', `${counted(shown.mesh.positions.length / 3, 'vertex', 'vertices')}${shown.skin ? ', skinned' : ''}`],
          ['Material', own(model.slots, shown.name)?.name ?? ''],
        ]
      : []),
  ];
});

const describe = (key: string): PropertyDescription | undefined => own(catalog.properties.userData, key);
const pathOf = (key: string): string[] => ['objects', id.value, 'userData', key];

/** Undefined takes the key away. */
function set(key: string, item: UserValue | undefined, isFinal = true): Promise<void> {
  return edits.set(pathOf(key), sameJson(item, own(source.value, key)) ? undefined : (item ?? null), isFinal);
}
</script>

<template>
  <template v-if="model.selectedIds.size > 1 || isLeftOut">
    <p class="row padded">
      <strong class="clipped">{{
        model.selectedIds.size > 1 ? counted(model.selectedIds.size, 'object') : labelOfId(model.selectedId ?? '')
      }}</strong>
    </p>
    <DrawingSection />
  </template>
  <template v-else>
    <div class="padded column">
      <p class="row">
        <strong class="clipped selectable">{{ spatial.name }}</strong><span class="muted">{{
          model.selected && id !== ROOT_ID ? typesIn(preview.scene)(spatial)[0] : 'the whole model'
        }}</span>
      </p>
      <FormField
        v-if="preview.model.batches && !members && id !== ROOT_ID"
        label="Keep apart"
        hint="Batching leaves it by itself, with all below it."
        ><CheckInput
          :value="edits.has(['objects', id, 'keepApart'])"
          label="Keep apart"
          @update="(isOn) => edits.set(['objects', id, 'keepApart'], isOn || undefined)"
      /></FormField>
    </div>
    <DrawingSection />
    <BatchSection v-if="members" :members="members" />
    <FormSection v-else :key="id" title="User data" help="editing#user-data">
      <MessageBox v-for="text in catalog.problems" :key="text" tone="bad" :text="text" />
      <p v-if="!entries.length" class="muted">
        None yet. Add a key here, or a custom property in Blender with Include › Custom Properties ticked.
      </p>
      <FormField
        v-for="{ key, item } in entries"
        :key="key"
        :label="key"
        :hint="describe(key)?.description"
        :wide="item && needsFullWidth(item, describe(key))"
        :overridden="edits.has(pathOf(key))"
        @reset="edits.set(pathOf(key), undefined)"
      >
        <template #actions
          ><IconButton v-if="item" :icon="X" :label="`Remove ${key}`" @click="set(key, undefined)"
        /></template>
        <ValueEditor
          v-if="item"
          :item="item"
          :label="key"
          :description="describe(key)"
          @update="(changed, isFinal) => set(key, changed, isFinal)"
        />
        <span v-else class="muted">Removed</span>
      </FormField>
      <AddProperty
        label="Add user data"
        :taken="Object.keys(data)"
        :suggestions="Object.keys(catalog.properties.userData ?? {})"
        :describe="describe"
        @add="set"
      />
    </FormSection>
    <ColliderSection v-if="!members && !id.startsWith(BONE_PREFIX)" :id="id" :preview="preview" />
    <FormSection title="Details" closed>
      <FormField v-for="[label, text] in facts" :key="label" :label="label"
        ><span class="clipped selectable" :title="text">{{ text }}</span></FormField
      >
    </FormSection>
  </template>
</template>

<style scoped>
strong {
  font-size: 13px;
  font-weight: 600;
}
</style>
