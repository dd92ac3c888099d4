<script setup lang="ts">
import { ArrowLeft, X } from '@lucide/vue';
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { computed, ref } from 'vue';
import IconButton from '../ui/IconButton.vue';
import SearchInput from '../ui/SearchInput.vue';
import { useHelp } from './help';
import { CONTENTS, pageOf, searchManual } from './manual';
import ManualPage from './ManualPage.vue';

defineProps<{ address: string }>();
const help = useHelp();
const query = ref('');
const found = computed(() => (query.value.trim() ? searchManual(query.value) : undefined));
</script>

<template>
  <DialogRoot open @update:open="help.close">
    <DialogPortal>
      <DialogOverlay class="help-shade" />
      <DialogContent class="panel help-dialog" :aria-describedby="undefined">
        <div class="toolbar heading">
          <DialogTitle class="title">Manual</DialogTitle>
          <SearchInput
            v-model="query"
            class="search"
            label="Search the manual"
            @keydown.enter="found?.length && help.open(found[0].address)"
          />
          <IconButton :icon="ArrowLeft" label="Back" :disabled="!help.canGoBack" @click="help.back" />
          <span class="grow" />
          <IconButton :icon="X" label="Close the manual" @click="help.close" />
        </div>
        <div class="sides">
          <nav v-if="found" class="scroll column" aria-label="Search results">
            <button
              v-for="entry in found"
              :key="entry.address"
              class="quiet result"
              :aria-pressed="entry.address === address"
              @click="help.open(entry.address)"
            >
              <span class="clipped">{{ entry.title }}</span><small class="clipped muted">{{ entry.page }}</small>
            </button>
            <p v-if="!found.length" class="muted padded">Nothing matches.</p>
          </nav>
          <nav v-else class="scroll column" aria-label="Contents">
            <template v-for="{ title, entries } in CONTENTS" :key="title">
              <h3 v-if="CONTENTS.length > 1" class="muted">{{ title }}</h3>
              <button
                v-for="entry in entries"
                :key="entry.address"
                class="quiet"
                :aria-pressed="entry.address === pageOf(address)"
                @click="help.open(entry.address)"
              >
                <span class="clipped">{{ entry.title }}</span>
              </button>
            </template>
          </nav>
          <ManualPage :address="address" />
        </div>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.help-shade {
  position: fixed;
  z-index: 5;
  inset: 0;
  background: #0008;
}

.panel.help-dialog {
  position: fixed;
  z-index: 5;
  inset: 0;
  width: min(1040px, 94%);
  height: 92%;
  margin: auto;
  border: 1px solid var(--line);
  box-shadow: 0 12px 40px #0008;
}
</style>

<style scoped>
.heading {
  height: 42px;
}

.title {
  flex: 0 0 200px;
  padding-left: 8px;
  font-size: 13px;
  font-weight: 600;
}

.search {
  flex: 0 1 260px;
}

.sides {
  display: flex;
  flex: 1;
  min-height: 0;
}

nav.scroll {
  flex: 0 0 210px;
  padding: 6px;
  border-right: 1px solid var(--frame);
}

nav h3 {
  padding: 10px 8px 2px;
  font-size: 11px;
}

nav button {
  justify-content: start;
  padding: 0 8px;
}

nav button:not([aria-pressed='true']) {
  color: var(--text);
}

nav .result {
  flex-direction: column;
  align-items: stretch;
  justify-content: center;
  gap: 0;
  height: 38px;
  text-align: left;
}
</style>
