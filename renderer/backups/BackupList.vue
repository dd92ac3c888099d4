<script setup lang="ts">
import { ArchiveRestore } from '@lucide/vue';
import { ref } from 'vue';
import type { BackupInfo } from '@common/ipc/state';
import { baseName, counted, listed } from '@common/text';
import { ask } from '../bridge';
import EmptyState from '../ui/EmptyState.vue';
import { useLatest } from '../ui/latest';
import { useNotices } from '../ui/notices';

const MOST_NAMED = 30;

const notices = useNotices();
const restores = ref(0);
const {
  value: backups,
  error,
  isLoading,
} = useLatest(
  () => restores.value,
  () => ask('listBackups'),
);

const when = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

/** Models say more than the materials and textures that go with them. */
function summaryOf({ files }: BackupInfo): string {
  const telling = [/\.j3o$/, /\.j3m$/, /./]
    .map((kind) => files.filter((path) => kind.test(path)))
    .find(({ length }) => length);
  return listed(telling?.map(baseName) ?? []);
}

async function restore({ id }: BackupInfo): Promise<void> {
  const { length } = await ask('restoreBackup', id);
  notices.confirm(length ? `Restored ${counted(length, 'file')}.` : 'Those files are in place already.');
  restores.value++;
}
</script>

<template>
  <div v-if="backups?.length" class="stack padded">
    <p class="muted">
      What was replaced or removed at each time. Restoring makes a backup too, so it can be taken back.
    </p>
    <div v-for="backup in backups" :key="backup.id" class="card row" role="group" :aria-label="summaryOf(backup)">
      <div class="column grow" :title="[backup.root, ...backup.files.slice(0, MOST_NAMED)].join('\n')">
        <span class="clipped">{{ summaryOf(backup) }}</span>
        <span class="muted clipped">
          {{ when(backup.time) }} · {{ counted(backup.files.length, 'file') }} in {{ baseName(backup.root)
          }}{{ backup.isYours ? ' · kept for good' : '' }}
        </span>
      </div>
      <button @click="restore(backup)"><ArchiveRestore /> Restore</button>
    </div>
  </div>
  <EmptyState
    v-else
    :busy="isLoading"
    :text="isLoading ? undefined : (error ?? 'Nothing has been replaced or removed yet.')"
  />
</template>
