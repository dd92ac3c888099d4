<script setup lang="ts">
import { Folder, FolderRoot } from '@lucide/vue';
import { computed } from 'vue';
import { pathNamedBy } from '@common/settings/folders';
import type { FormRow, Origin } from '@common/settings/form';
import CheckInput from '../ui/CheckInput.vue';
import FormField from '../ui/FormField.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';

const props = defineProps<{ row: FormRow; ownerName: string }>();
/** An undefined value takes the owner's own one back. */
const emit = defineEmits<{ update: [value: unknown] }>();

function nameOf(origin: Origin): string {
  if (typeof origin === 'string')
    return { own: props.ownerName, project: 'the project', default: 'the default' }[origin];
  const folder = pathNamedBy(origin.rule);
  return folder === undefined ? `the folders ${origin.rule}` : `the folder ${folder}`;
}

const labels = computed(() => new Map(props.row.choices));
const caption = computed(() => {
  const { origin } = props.row;
  if (origin === 'default') return 'This is the default';
  return `${origin === 'own' ? 'Set for' : 'From'} ${nameOf(origin)}`;
});
const resetsTo = computed(() => {
  const { origin } = props.row.inherited;
  return origin === 'default' ? nameOf(origin) : `the value of ${nameOf(origin)}`;
});

const set = (value: unknown): void => emit('update', value === props.row.inherited.value ? undefined : value);
</script>

<template>
  <FormField
    :label="row.label"
    :hint="`${row.hint ?? ''}\n${caption}.`"
    :resets-to="resetsTo"
    :overridden="row.origin === 'own'"
    :aria-description="caption"
    @reset="emit('update', undefined)"
  >
    <div class="column grow">
      <div class="row input">
        <SelectInput
          v-if="labels.size"
          class="grow"
          :label="row.label"
          :value="row.value"
          :options="[...labels.keys()]"
          :label-of="(option) => labels.get(option) ?? String(option)"
          @update="set"
        />
        <CheckInput v-else-if="typeof row.value === 'boolean'" :label="row.label" :value="row.value" @update="set" />
        <NumberInput v-else :label="row.label" :min="row.min" :value="Number(row.value)" @update="set" />
      </div>
      <span v-if="row.origin !== 'own' && row.origin !== 'default'" class="row muted origin" :title="caption">
        <component :is="row.origin === 'project' ? FolderRoot : Folder" />
        <span class="clipped">{{ caption.replace(/the folders? /, '') }}</span>
      </span>
    </div>
  </FormField>
</template>

<style scoped>
.input {
  min-height: 24px;
}

.origin {
  gap: 4px;
  margin-top: 1px;
  font-size: 11px;
}

.origin > svg.lucide {
  width: 11px;
  height: 11px;
}
</style>
