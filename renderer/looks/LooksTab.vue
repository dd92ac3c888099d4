<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { own } from '@common/edits/patch';
import type { Preview } from '@common/preview';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import FormField from '../ui/FormField.vue';
import IconButton from '../ui/IconButton.vue';
import TextInput from '../ui/TextInput.vue';
import LookEditor from './LookEditor.vue';
import { useLookNames } from './lookNames';

const props = defineProps<{ preview: Preview }>();
const [model, edits, names] = [useOpenModel(), useEdits(), useLookNames()];

const isFromSource = (name: string): boolean => props.preview.details.variants.includes(name);

async function add(): Promise<void> {
  let number = 1;
  while (names.value.includes(`Look ${number}`)) number++;
  const saving = edits.set(['looks', `Look ${number}`], { created: true });
  model.chosenLook = `Look ${number}`;
  await saving;
}

async function rename(from: string, to: string): Promise<void> {
  if (names.value.includes(to)) throw new Error(`There is a look called “${to}” already.`);
  if (!to) return;
  const saving = edits.change([
    { path: ['looks', to], value: own(edits.current.looks, from) },
    { path: ['looks', from] },
  ]);
  model.chosenLook = to;
  await saving;
}
</script>

<template>
  <div class="padded stack">
    <div class="column" role="group" aria-label="Looks">
      <div v-for="name in [undefined, ...names]" :key="name ?? ''" class="row line">
        <button class="quiet name" :aria-pressed="model.chosenLook === name" @click="model.chosenLook = name">
          <span class="clipped">{{ name ?? 'Default' }}</span>
          <span v-if="name !== undefined && isFromSource(name)" class="muted">from the file</span>
        </button>
        <IconButton
          v-if="name !== undefined && edits.has(['looks', name])"
          :icon="Trash2"
          :label="isFromSource(name) ? `Drop the edits of ${name}` : `Delete ${name}`"
          @click="edits.set(['looks', name], undefined)"
        />
      </div>
    </div>
    <button @click="add"><Plus /> Add a look</button>
    <p v-if="!names.length" class="muted">
      A look dresses the same mesh differently: other material values, lights, and controls of your game. The mesh is
      stored once.
    </p>
    <FormField v-if="model.chosenLook !== undefined && !isFromSource(model.chosenLook)" label="Name">
      <TextInput label="Name of the look" :value="model.chosenLook" @update="rename(model.chosenLook, $event.trim())" />
    </FormField>
  </div>
  <LookEditor v-if="model.chosenLook !== undefined" :name="model.chosenLook" :preview="preview" />
</template>

<style scoped>
.line {
  gap: 2px;
}

button.name {
  flex: 1;
  justify-content: space-between;
}

button.name[aria-pressed='false'] {
  color: var(--text);
}
</style>
