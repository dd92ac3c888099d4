<script setup lang="ts">
import { computed } from 'vue';
import { resolveSettings } from '@common/settings/resolve';
import type { FormView } from '@common/settings/setting';
import { SETTINGS, type ImportSettings } from '@common/settings/table';
import { useStudio } from '../project/studio';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';

/** The form edits one layer of settings, which lies over the layer `below` and the built-in values. */
const props = defineProps<{
  values?: Partial<ImportSettings>;
  below?: Partial<ImportSettings>;
  asset?: FormView['asset'];
  isFolder?: boolean;
  resetsTo: string;
}>();
/** An undefined value takes the setting out of this layer. */
const emit = defineEmits<{ update: [key: keyof ImportSettings, value: unknown] }>();

const studio = useStudio();
const rows = computed(() => {
  const values = resolveSettings(props.below, props.values);
  const view = {
    values,
    asset: props.asset,
    isFolder: props.isFolder,
    hasAndroidRoot: studio.project?.androidRoot !== undefined,
  };
  return SETTINGS.flatMap(([key, { label, hint, choices, min, shownIf, kinds = ['model'] }]) =>
    label && kinds.includes(props.asset?.kind ?? 'model') && (shownIf?.(view) ?? true)
      ? { key, label, hint, min, labels: new Map(choices), value: values[key] }
      : [],
  );
});

function set(key: keyof ImportSettings, value: unknown): void {
  emit('update', key, value === resolveSettings(props.below)[key] ? undefined : value);
}
</script>

<template>
  <FormField
    v-for="{ key, label, hint, min, labels, value } in rows"
    :key="key"
    v-bind="{ label, hint, resetsTo }"
    :overridden="values?.[key] !== undefined"
    @reset="set(key, undefined)"
  >
    <SelectInput
      v-if="labels.size"
      class="grow"
      v-bind="{ label, value, options: [...labels.keys()] }"
      :label-of="(option) => labels.get(option) ?? String(option)"
      @update="set(key, $event)"
    />
    <CheckInput v-else-if="typeof value === 'boolean'" v-bind="{ label, value }" @update="set(key, $event)" />
    <NumberInput v-else v-bind="{ label, min, value: Number(value) }" @update="set(key, $event)" />
  </FormField>
</template>
