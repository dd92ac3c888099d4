<script setup lang="ts">
import { CircleHelp } from '@lucide/vue';
import IconButton from '../ui/IconButton.vue';
import { useHelp } from './help';

defineProps<{ topic: string; help: string }>();
const manual = useHelp();
</script>

<template>
  <IconButton class="muted" :icon="CircleHelp" :label="`Help on ${topic}`" @click="manual.open(help)" />
</template>
