<script setup lang="ts">
import MessageBox from '../ui/MessageBox.vue';
import AppLogo from './AppLogo.vue';
import { useStudio } from './studio';

defineProps<{ title: string; text: string }>();
const studio = useStudio();
</script>

<template>
  <main class="scroll screen">
    <div class="start">
      <AppLogo class="logo" />
      <h1>{{ title }}</h1>
      <p class="muted lead">{{ text }}</p>
      <MessageBox v-if="studio.problem" tone="bad" :text="studio.problem" />
      <slot />
    </div>
  </main>
</template>

<style scoped>
.screen {
  display: grid;
  place-items: center;
}

.start {
  display: flex;
  flex-direction: column;
  gap: 14px;
  width: 560px;
  padding: 36px 40px;
  border-radius: 10px;
  background: var(--panel);
}

.logo {
  width: 48px;
}

h1 {
  font-size: 22px;
  font-weight: 650;
}

.lead {
  margin: -6px 0 6px;
  font-size: 13px;
  line-height: 1.5;
}
</style>
