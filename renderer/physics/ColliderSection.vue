<script setup lang="ts">
import { computed } from 'vue';
import { own, sameJson } from '@common/edits/patch';
import {
  BODY_KINDS,
  DEFAULT_COLLIDER,
  editedCollider,
  GROUP_COUNT,
  SHAPE_KINDS,
  type Collider,
} from '@common/physics/collider';
import type { Preview } from '@common/preview';
import { resolveSettings } from '@common/settings/resolve';
import { useEdits } from '../edits/edits';
import { useAssetList } from '../assets/assetList';
import FormField from '../ui/FormField.vue';
import FormSection from '../ui/FormSection.vue';
import NumberInput from '../ui/NumberInput.vue';
import SelectInput from '../ui/SelectInput.vue';

const NUMBERS = [
  { key: 'mass', label: 'Mass', min: 0.001, onlyDynamic: true },
  { key: 'friction', label: 'Friction', min: 0, range: [0, 1] },
  { key: 'restitution', label: 'Bounciness', min: 0, range: [0, 1] },
  { key: 'linearDamping', label: 'Damping', min: 0, max: 1, onlyDynamic: true },
  { key: 'angularDamping', label: 'Turn damping', min: 0, max: 1, onlyDynamic: true },
  { key: 'margin', label: 'Margin', min: 0 },
] as const;

const props = defineProps<{ preview: Preview; id: string }>();
const [edits, list] = [useEdits(), useAssetList()];

const path = computed(() => ['objects', props.id, 'collider']);
const source = computed(() => own(props.preview.details.colliders, props.id));
const edit = computed(() => own(edits.current.objects, props.id)?.collider);
const collider = computed(() => editedCollider(source.value, edit.value));
const isWritten = computed(() => resolveSettings(list.inherited, edits.current.settings).physics);
const numbers = computed(() =>
  NUMBERS.filter((each) => !('onlyDynamic' in each) || collider.value?.kind === 'dynamic'),
);

const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

function set<Key extends keyof Collider>(key: Key, value: Collider[Key] | undefined, isFinal = true): Promise<void> {
  const isUnchanged = sameJson(value, (source.value ?? DEFAULT_COLLIDER)[key]);
  return edits.set([...path.value, key], isUnchanged ? undefined : value, isFinal);
}

/** A collider that the source lacks exists by its kind, so that is saved even when it is the default. */
function setKind(kind: Collider['kind'] | undefined): Promise<void> {
  if (!kind) return edits.set(path.value, source.value ? null : undefined);
  const changed = { ...edit.value, kind: kind === source.value?.kind ? undefined : kind };
  return edits.set(path.value, sameJson(changed, {}) ? undefined : changed);
}

function toggleGroup(groups: number[], group: number): Promise<void> {
  const toggled = groups.includes(group) ? groups.filter((other) => other !== group) : [...groups, group];
  return set(
    'groups',
    toggled.sort((a, b) => a - b),
  );
}

function field(key: keyof Collider, label: string) {
  return { label, overridden: edits.has([...path.value, key]), onReset: () => set(key, undefined) };
}
</script>

<template>
  <FormSection title="Physics" help="physics#where-bodies-come-from">
    <FormField
      label="Body"
      hint="Static stands still, dynamic falls, kinematic follows its animation, and a ghost only notices."
      :overridden="collider?.kind !== source?.kind"
      @reset="setKind(source?.kind)"
    >
      <SelectInput
        class="grow"
        label="Body"
        :value="collider?.kind"
        :options="[undefined, ...BODY_KINDS]"
        :label-of="(kind) => capitalized(kind ?? 'none')"
        @update="setKind"
      />
    </FormField>
    <template v-if="collider">
      <FormField v-bind="field('shape', 'Shape')">
        <SelectInput
          class="grow"
          label="Shape"
          :value="collider.shape"
          :options="SHAPE_KINDS"
          :label-of="capitalized"
          @update="set('shape', $event)"
        />
      </FormField>
      <FormField v-for="number in numbers" :key="number.key" v-bind="field(number.key, number.label)">
        <NumberInput
          :label="number.label"
          :value="collider[number.key]"
          :min="number.min"
          :max="'max' in number ? number.max : undefined"
          :range="'range' in number ? [...number.range] : undefined"
          @update="(value, isFinal) => set(number.key, value, isFinal)"
        />
      </FormField>
      <FormField v-bind="field('groups', 'Groups')">
        <div class="groups grow">
          <button
            v-for="number in GROUP_COUNT"
            :key="number"
            :aria-label="`Group ${number}`"
            :aria-pressed="collider.groups.includes(number - 1)"
            @click="toggleGroup(collider.groups, number - 1)"
          >
            {{ number }}
          </button>
        </div>
      </FormField>
      <template v-if="!isWritten">
        <p class="muted">Bodies need Minie in the game, so they are written only with the setting Physics.</p>
        <button @click="edits.set(['settings', 'physics'], true)">Turn it on for this asset</button>
      </template>
    </template>
  </FormSection>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: repeat(8, 1fr);
  gap: 1px;
}

.groups button {
  min-width: 0;
  height: 18px;
  padding: 0;
  justify-content: center;
  font-size: 10px;
}

.groups button[aria-pressed='true'] {
  background: var(--accent);
  color: var(--on-accent);
}
</style>
