<script setup lang="ts">
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { computed, useTemplateRef } from 'vue';
import type { Conflict, ConflictChoice } from '@common/addFiles';
import { baseName, byteSize, counted } from '@common/text';
import { describeDate } from './orders';

const props = defineProps<{ conflicts: Conflict[] }>();
defineEmits<{ answer: [choice?: ConflictChoice] }>();
const keepBoth = useTemplateRef('keepBoth');

const title = computed(() => {
  const { length } = props.conflicts;
  return length > 1
    ? `The project has other versions of ${counted(length, 'file')}`
    : `The project has another version of ${baseName(props.conflicts[0].path)}`;
});
const describe = ({ bytes, modified }: Conflict['added']): string => `${byteSize(bytes)} · ${describeDate(modified)}`;
</script>

<template>
  <DialogRoot open @update:open="$emit('answer')">
    <DialogPortal>
      <DialogOverlay class="conflict-shade" />
      <DialogContent class="conflict-dialog stack" @open-auto-focus.prevent="keepBoth?.focus()">
        <DialogTitle class="title clipped">{{ title }}</DialogTitle>
        <div class="files" tabindex="0" role="group" aria-label="Files that differ">
          <table>
            <thead class="muted">
              <tr>
                <th>File</th>
                <th>In the project</th>
                <th>New</th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="{ path, present, added } in conflicts" :key="path">
                <td class="selectable path">{{ path }}</td>
                <td class="muted">{{ describe(present) }}</td>
                <td class="muted">{{ describe(added) }}</td>
              </tr>
            </tbody>
          </table>
        </div>
        <DialogDescription class="muted">
          Replaced files go into the backups. To keep both, the new file gets a number, or its model gets a folder of
          its own.
        </DialogDescription>
        <div class="row buttons">
          <button @click="$emit('answer')">Cancel</button>
          <span class="grow" />
          <button @click="$emit('answer', 'skip')">Skip</button>
          <button @click="$emit('answer', 'replace')">Replace</button>
          <button ref="keepBoth" class="primary" @click="$emit('answer', 'keepBoth')">Keep both</button>
        </div>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.conflict-shade {
  position: fixed;
  inset: 0;
  background: #0008;
}

.conflict-dialog {
  position: fixed;
  top: 50%;
  left: 50%;
  width: 640px;
  padding: 16px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
  box-shadow: 0 12px 40px #0008;
  translate: -50% -50%;
}
</style>

<style scoped>
.title {
  font-size: 13px;
  font-weight: 600;
}

.files {
  max-height: 240px;
  margin: 6px 0;
  overflow: hidden auto;
  border-radius: 4px;
  background: var(--well);
}

table {
  width: 100%;
  border-spacing: 0;
}

th,
td {
  padding: 4px 8px;
  font-weight: normal;
  text-align: left;
  white-space: nowrap;
}

th {
  position: sticky;
  top: 0;
  border-bottom: 1px solid var(--line);
  background: var(--well);
}

.path {
  width: 100%;
  white-space: normal;
}

.buttons {
  margin-top: 8px;
}
</style>
