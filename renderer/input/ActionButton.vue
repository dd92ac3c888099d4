<script setup lang="ts">
import type { Component } from 'vue';
import { ACTIONS, type ActionName } from '@common/input/actions';
import IconButton from '../ui/IconButton.vue';
import { useShortcuts } from './shortcuts';

withDefaults(defineProps<{ action: ActionName; icon: Component; pressed?: boolean }>(), { pressed: undefined });
const shortcuts = useShortcuts();
</script>

<template>
  <IconButton
    :icon="icon"
    :label="ACTIONS[action].label"
    :keys="shortcuts.keysOf(action)"
    :pressed="pressed"
    @click="shortcuts.perform(action)"
  />
</template>
