<script setup lang="ts">
import { Pause, Play, Plus, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { createEffect, PRESET_NAMES, type Preset } from '@common/effects/presets';
import { isStock } from '@common/effects/stock';
import { labelOfId, ownersIn, ROOT_ID } from '@common/scene/ids';
import type { Preview } from '@common/preview';
import { counted } from '@common/text';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import FormField from '../ui/FormField.vue';
import IconButton from '../ui/IconButton.vue';
import SelectInput from '../ui/SelectInput.vue';
import TextInput from '../ui/TextInput.vue';
import EffectForm from './EffectForm.vue';
import { useEffects } from './effects';

const props = defineProps<{ preview: Preview }>();
const [model, edits, playing] = [useOpenModel(), useEdits(), useEffects()];
const [preset, chosen] = [ref<Preset>('Flame'), ref<string>()];

const effects = computed(() => edits.current.effects ?? {});
const names = computed(() => Object.keys(effects.value).sort());
const name = computed(() => names.value.find((each) => each === chosen.value) ?? names.value.at(0));

/** The objects and bones that the artist knows, by id. */
const objects = computed(() => {
  const ownerOf = ownersIn(props.preview.scene);
  return new Map(
    [...model.ids].map(([spatial, id]) => [
      id,
      model.ids.get(spatial.kind === 'geometry' ? ownerOf(spatial) : spatial) ?? id,
    ]),
  );
});
const host = computed(() => objects.value.get(model.selectedId ?? '') ?? ROOT_ID);

function add(): Promise<void> {
  let free: string = preset.value;
  for (let number = 2; names.value.includes(free); number++) free = `${preset.value} ${number}`;
  chosen.value = free;
  return edits.set(['effects', free], createEffect(preset.value, host.value));
}

async function rename(from: string, to: string): Promise<void> {
  if (names.value.includes(to)) throw new Error(`There is an effect called “${to}” already.`);
  if (!to) return;
  const followers = names.value.filter((other) => other !== from && effects.value[other].volume.source === from);
  chosen.value = to;
  await edits.change([
    { path: ['effects', to], value: effects.value[from] },
    { path: ['effects', from] },
    ...followers.map((other) => ({ path: ['effects', other, 'volume', 'source'], value: to })),
  ]);
}
</script>

<template>
  <div class="padded stack">
    <div class="row">
      <SelectInput class="grow" label="Preset" :value="preset" :options="PRESET_NAMES" @update="preset = $event" />
      <button class="add" aria-label="Add the effect" @click="add">
        <Plus /><span class="clipped">Add to {{ labelOfId(host) }}</span>
      </button>
    </div>
    <p v-if="!names.length" class="muted">Select an object or bone, and give it a flame, smoke or sparks.</p>
    <div v-else class="column" role="group" aria-label="Effects">
      <div v-for="each in names" :key="each" class="row line">
        <button class="quiet name" :aria-pressed="each === name" @click="chosen = each">
          <span class="clipped">{{ each }}</span>
          <span v-if="!isStock(effects[each])" class="muted">needs the helper</span>
        </button>
        <IconButton :icon="Trash2" :label="`Delete ${each}`" @click="edits.set(['effects', each], undefined)" />
      </div>
      <div class="row line">
        <span class="muted grow count">{{ counted(playing.particleCount, 'particle') }}</span>
        <IconButton
          :icon="playing.isPaused ? Play : Pause"
          :label="playing.isPaused ? 'Play effects' : 'Pause effects'"
          @click="playing.isPaused = !playing.isPaused"
        />
      </div>
    </div>
    <FormField v-if="name !== undefined" label="Name">
      <TextInput label="Name of the effect" :value="name" @update="rename(name, $event.trim())" />
    </FormField>
  </div>
  <EffectForm
    v-if="name !== undefined"
    :key="name"
    :name="name"
    :effect="effects[name]"
    :objects="[...new Set(objects.values())]"
  />
</template>

<style scoped>
.line {
  gap: 2px;
}

.count {
  padding-left: 11px;
}

.add {
  max-width: 60%;
}

button.name {
  flex: 1;
  justify-content: space-between;
}

button.name[aria-pressed='false'] {
  color: var(--text);
}
</style>
