<script setup lang="ts">
defineProps<{ value: boolean; label: string }>();
defineEmits<{ update: [value: boolean] }>();
</script>

<template>
  <input type="checkbox" :aria-label="label" :checked="value" @change="$emit('update', !value)" />
</template>
