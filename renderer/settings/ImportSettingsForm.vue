<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { formRows, type Owner } from '@common/settings/form';
import type { FormView } from '@common/settings/setting';
import type { ImportSettings } from '@common/settings/table';
import { useStudio } from '../project/studio';
import SettingRow from './SettingRow.vue';

/** The form edits the owner's own `values`, which lie over those of its folders and of the project. */
const props = defineProps<{ owner: Owner; values?: Partial<ImportSettings>; asset?: FormView['asset'] }>();
/** An undefined value takes the setting out of the owner's. */
defineEmits<{ update: [key: keyof ImportSettings, value: unknown] }>();

const studio = useStudio();
const rows = computed(() => {
  const { defaults, folders = {}, androidRoot } = studio.project ?? {};
  const facts = { asset: props.asset, hasAndroidRoot: androidRoot !== undefined };
  return formRows({ defaults, folders }, props.owner, props.values, facts);
});
const common = computed(() => rows.value.filter(({ isCommon }) => isCommon));
const more = computed(() => rows.value.filter(({ isCommon }) => !isCommon));
const ownerName = computed(() =>
  props.owner.source ? 'this asset' : props.owner.rule ? 'this folder' : 'the project',
);

const showsMore = ref(false);
const ownerKey = computed(() => JSON.stringify(props.owner));
// Every new project shares its materials, which is no reason to unfold its defaults.
const overridden = computed(() =>
  more.value.filter(({ key, origin }) => origin === 'own' && (key !== 'sharedMaterials' || ownerKey.value !== '{}')),
);
/** What the user has unfolded stays so for the next asset. What unfolded by itself does not. */
let isWanted = false;
watch(
  [ownerKey, () => overridden.value.length],
  ([owner, count], [ownerBefore]) =>
    (showsMore.value = count > 0 || (owner === ownerBefore ? showsMore.value : isWanted)),
  { immediate: true },
);

function toggleMore(): void {
  isWanted = showsMore.value = !showsMore.value;
}
</script>

<template>
  <SettingRow
    v-for="row in common"
    :key="row.key"
    v-bind="{ row, ownerName }"
    @update="$emit('update', row.key, $event)"
  />
  <button v-if="more.length" type="button" class="quiet more" :aria-expanded="showsMore" @click="toggleMore">
    <ChevronRight :style="{ rotate: showsMore ? '90deg' : '0deg' }" /> More settings
  </button>
  <SettingRow
    v-for="row in showsMore ? more : []"
    :key="row.key"
    v-bind="{ row, ownerName }"
    @update="$emit('update', row.key, $event)"
  />
</template>

<style scoped>
.more {
  align-self: start;
  gap: 3px;
  margin-left: -4px;
  padding: 0 6px 0 0;
}
</style>
