<script setup lang="ts">
import { ask } from '../bridge';
import OrphanCard from '../edits/OrphanCard.vue';
import { useStudio } from '../project/studio';
import { useAssetList } from './assetList';

const studio = useStudio();
const list = useAssetList();
</script>

<template>
  <section v-if="studio.orphanedEdits.length" class="stack orphans" aria-label="Edits of missing files">
    <OrphanCard
      v-for="from in studio.orphanedEdits"
      :key="from"
      :text="`${from} is gone, and its edits are kept.`"
      :candidates="list.all.flatMap(({ source, status }) => (status === 'removed' ? [] : source))"
      @reassign="ask('moveEdits', { from, to: $event })"
      @drop="ask('moveEdits', { from })"
    />
  </section>
</template>

<style scoped>
.orphans {
  flex: none;
  max-height: 35%;
  padding: 6px;
  overflow: auto;
}
</style>
