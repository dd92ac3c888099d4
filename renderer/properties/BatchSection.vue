<script setup lang="ts">
import { useEdits } from '../edits/edits';
import CheckInput from '../ui/CheckInput.vue';
import FormSection from '../ui/FormSection.vue';

defineProps<{ members: string[] }>();
const edits = useEdits();

const pathOf = (id: string): string[] => ['objects', id, 'keepApart'];
</script>

<template>
  <FormSection title="Merged objects" help="game-speed#batching-a-level">
    <p class="muted">Tick an object that the game needs by itself.</p>
    <label v-for="id in members" :key="id" class="row">
      <CheckInput
        :value="edits.has(pathOf(id))"
        :label="`Keep ${id} apart`"
        @update="(isOn) => edits.set(pathOf(id), isOn || undefined)"
      />
      <span class="clipped">{{ id }}</span>
    </label>
  </FormSection>
</template>
