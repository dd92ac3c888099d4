<script setup lang="ts">
import { computed } from 'vue';
import { groupBy } from '@common/collections';
import { applyMaterialEdit, baseOf, changeOfDefinition, differenceOf } from '@common/edits/materialEdit';
import { own, valueAt } from '@common/edits/patch';
import type { MaterialEdit } from '@common/edits/schema';
import { isEditable, type ParameterDefinition } from '@common/materials/definition';
import { acceptsRenderState, RENDER_STATE } from '@common/materials/renderState';
import { isStockDefinition, nearestStockDefinition } from '@common/materials/shading';
import type { Material, ParameterValue } from '@common/scene/material';
import { baseName } from '@common/text';
import { useEdits } from '../edits/edits';
import { useCatalog } from '../project/catalog';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import MessageBox from '../ui/MessageBox.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';
import ParameterField from './ParameterField.vue';

/** Edits the differences from `below`, which are kept at `path` in the asset's edits. */
const props = defineProps<{ below: Material; path: string[]; resetsTo: string }>();
const [edits, catalog] = [useEdits(), useCatalog()];

const edit = computed(() => valueAt(edits.current, props.path) as MaterialEdit | undefined);
const base = computed(() => baseOf(props.below, edit.value));
const material = computed(() => applyMaterialEdit(props.below, edit.value));
const definition = computed(() => catalog.definitions.find(({ path }) => path === material.value.definition));
const sections = computed(() => [
  ...groupBy(definition.value?.parameters.filter(isEditable) ?? [], ({ section }) => section ?? 'Parameters'),
]);
const strays = computed(() =>
  Object.keys(edit.value?.parameters ?? {}).filter((name) =>
    definition.value?.parameters.every((known) => known.name !== name),
  ),
);

const at = (...keys: string[]): string[] => [...props.path, ...keys];
const isOverridden = ({ name }: ParameterDefinition): boolean => edits.has(at('parameters', name));

function setParameter(
  { name, fallback, type }: ParameterDefinition,
  value: ParameterValue | undefined,
  isFinal: boolean,
): Promise<void> {
  const implied = value === undefined ? undefined : (fallback ?? (type === 'Boolean' ? false : undefined));
  return edits.set(at('parameters', name), differenceOf(own(base.value.parameters, name) ?? implied, value), isFinal);
}

async function setRenderState(keyword: string, value: string): Promise<void> {
  if (!acceptsRenderState(keyword, value))
    throw new Error(`${keyword} takes a value like “${RENDER_STATE[keyword].fallback}”.`);
  const inherited = own(base.value.renderState, keyword) ?? RENDER_STATE[keyword].fallback;
  await edits.set(at('renderState', keyword), value === inherited ? undefined : value);
}

async function setDefinition(path: string): Promise<void> {
  const to = catalog.definitions.find((each) => each.path === path);
  const changed = to && changeOfDefinition(props.below, edit.value, to);
  const kept = { ...changed, ...(edit.value?.isOwn && { isOwn: true }) };
  await edits.set(props.path, Object.keys(kept).length ? kept : undefined);
}
</script>

<template>
  <div class="padded column top">
    <FormField
      label="Use game’s .j3m"
      hint="A material that the game has already, used in place of this one."
      :overridden="edit?.replaceWith !== undefined"
      :resets-to="resetsTo"
      @reset="edits.set(at('replaceWith'), undefined)"
    >
      <TextInput
        label="Use game’s .j3m"
        placeholder="None"
        :value="edit?.replaceWith ?? ''"
        :suggestions="catalog.filesOfKind(['j3m'])"
        @update="edits.set(at('replaceWith'), $event.trim() || undefined)"
      />
    </FormField>
    <MessageBox
      v-if="edit?.replaceWith"
      tone="info"
      text="The game’s own file is used as it is. Change it in a text editor, or reset this field."
    />
    <template v-else>
      <FormField
        label="Definition"
        :hint="material.definition"
        :overridden="edit?.definition !== undefined"
        :resets-to="resetsTo"
        @reset="setDefinition(below.definition)"
      >
        <SelectInput
          class="grow"
          label="Definition"
          :value="material.definition"
          :options="catalog.definitions.map(({ path }) => path)"
          :label-of="baseName"
          @update="setDefinition"
        />
      </FormField>
      <MessageBox
        v-if="!definition"
        tone="warning"
        :text="`${material.definition} was not found. Put it in the assets root, or add its jar in the settings.`"
      />
      <MessageBox
        v-else-if="!isStockDefinition(definition.path)"
        tone="info"
        :text="`A custom shader cannot run here, so it is previewed as ${baseName(nearestStockDefinition(material))}.`"
      />
      <FormField
        v-for="name in strays"
        :key="name"
        :label="name"
        overridden
        :resets-to="resetsTo"
        @reset="edits.set(at('parameters', name), undefined)"
      >
        <span class="muted">Not in this definition</span>
      </FormField>
    </template>
  </div>
  <template v-if="!edit?.replaceWith">
    <FormSection
      v-for="([title, parameters], i) in sections"
      :key="material.definition + title"
      :title="title"
      help="editing#materials"
      :closed="i > 0 && (title === 'Advanced' || !parameters.some(({ name }) => name in material.parameters))"
      :marked="parameters.some(isOverridden)"
    >
      <ParameterField
        v-for="parameter in parameters"
        :key="parameter.name"
        :parameter="parameter"
        :value="own(material.parameters, parameter.name)"
        :overridden="isOverridden(parameter)"
        :resets-to="resetsTo"
        @update="(value, isFinal) => setParameter(parameter, value, isFinal)"
        @reset="edits.set(at('parameters', parameter.name), undefined)"
      />
    </FormSection>
    <FormSection title="Render state" help="editing#materials" closed :marked="edits.has(at('renderState'))">
      <FormField
        v-for="({ fallback, values }, keyword) in RENDER_STATE"
        :key="keyword"
        :label="keyword"
        :overridden="edits.has(at('renderState', keyword))"
        :resets-to="resetsTo"
        @reset="edits.set(at('renderState', keyword), undefined)"
      >
        <SelectInput
          v-if="Array.isArray(values)"
          class="grow"
          :label="keyword"
          :value="material.renderState[keyword] ?? fallback"
          :options="values"
          @update="setRenderState(keyword, $event)"
        />
        <TextInput
          v-else
          :label="keyword"
          :value="material.renderState[keyword] ?? fallback"
          @update="setRenderState(keyword, $event.trim())"
        />
      </FormField>
    </FormSection>
  </template>
</template>

<style scoped>
.top {
  gap: 4px;
  padding-top: 0;
}
</style>
