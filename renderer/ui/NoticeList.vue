<script setup lang="ts">
import { X } from '@lucide/vue';
import IconButton from './IconButton.vue';
import MessageBox from './MessageBox.vue';
import { useNotices } from './notices';

const notices = useNotices();
</script>

<template>
  <div class="notices stack" role="status">
    <div v-for="{ text, tone } in notices.shown" :key="text" class="notice">
      <MessageBox :tone="tone" :text="text">
        <IconButton :icon="X" label="Dismiss" @click="notices.dismiss(text)" />
      </MessageBox>
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 16px;
  left: 50%;
  z-index: 20;
  max-width: 520px;
  translate: -50%;
  pointer-events: auto;
}

.notice {
  border-radius: 5px;
  background: var(--panel);
  box-shadow: 0 4px 18px #0006;
}
</style>
