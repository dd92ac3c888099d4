<script setup lang="ts">
import MessageBox from '../ui/MessageBox.vue';
import SelectInput from '../ui/SelectInput.vue';

defineProps<{ text: string; candidates: string[] }>();
defineEmits<{ reassign: [to: string]; drop: [] }>();
</script>

<template>
  <div class="stack card orphan" role="group" :aria-label="text">
    <MessageBox tone="warning" :text="text" />
    <div class="row">
      <SelectInput
        class="grow"
        label="Reassign to"
        value=""
        :options="['', ...candidates]"
        :label-of="(name) => name || 'Reassign to…'"
        @update="$emit('reassign', $event)"
      />
      <button @click="$emit('drop')">Drop</button>
    </div>
  </div>
</template>

<style scoped>
.orphan {
  flex: none;
}
</style>
