<script setup lang="ts">
import {
  ChevronRight,
  CircleAlert,
  CircleDot,
  Folder as FolderIcon,
  FolderCog,
  FolderRoot,
  FolderX,
} from '@lucide/vue';
import { computed, reactive, useTemplateRef, watch, type Component } from 'vue';
import { required } from '@common/collections';
import { foldersOf, namesPath } from '@common/settings/folders';
import { baseName } from '@common/text';
import { useStudio } from '../project/studio';
import { indexAfterKey, useVirtualRows } from '../ui/virtualRows';
import { useAddingFiles } from './addingFiles';
import { useAssetList } from './assetList';
import { useExclusion } from './exclusion';
import { describeCounts, linesOf, type Folder } from './folderTree';
import { openFolderMenu } from './menus';

const ROW_HEIGHT = 22;

const [studio, list, exclusion, adding] = [useStudio(), useAssetList(), useExclusion(), useAddingFiles()];
const scroller = useTemplateRef<HTMLElement>('scroller');
const expanded = reactive(new Set<string>());

const lines = computed(() => linesOf(required(list.folders.get('')), expanded));
const chosenIndex = computed(() => lines.value.findIndex(({ path }) => path === list.folder));
const { rows, listStyle } = useVirtualRows(
  scroller,
  () => lines.value,
  ROW_HEIGHT,
  () => chosenIndex.value,
);
watch(
  () => list.folder,
  (chosen) => foldersOf(chosen).forEach((path) => expanded.add(path)),
  { immediate: true },
);

const nameOf = ({ path }: Folder): string => baseName(path) || (studio.project?.name ?? '');
const isOpen = ({ path, children }: Folder): boolean | undefined =>
  children.length ? !path || expanded.has(path) : undefined;
const hasSettings = ({ path }: Folder): boolean =>
  Object.keys(studio.project?.folders ?? {}).some((rule) => namesPath(rule, path));

function iconOf(folder: Folder): Component {
  if (!folder.path) return FolderRoot;
  return exclusion.isExcluded(folder.path) ? FolderX : hasSettings(folder) ? FolderCog : FolderIcon;
}

function labelOf(folder: Folder): string {
  const marks = [exclusion.isExcluded(folder.path) && 'excluded', hasSettings(folder) && 'has settings'];
  return [nameOf(folder), describeCounts(folder), ...marks].filter(Boolean).join(', ');
}

function toggle({ path }: Folder): void {
  if (!expanded.delete(path)) expanded.add(path);
  else if (list.folder.startsWith(`${path}/`)) list.chooseFolder(path);
}

function navigate(event: KeyboardEvent): void {
  const index = indexAfterKey(event, chosenIndex.value, lines.value.length);
  const chosen = lines.value[Math.max(0, chosenIndex.value)];
  if (index !== undefined) list.chooseFolder(lines.value[index].path);
  else if (event.key === 'ArrowRight' && isOpen(chosen)) list.chooseFolder(lines.value[chosenIndex.value + 1].path);
  else if (event.key === 'ArrowRight') expanded.add(chosen.path);
  else if (event.key === 'ArrowLeft' && chosen.path && isOpen(chosen)) expanded.delete(chosen.path);
  else if (event.key === 'ArrowLeft') list.chooseFolder(chosen.parent?.path ?? '');
  else if (event.key === 'Enter') list.chooseFolder(chosen.path);
  else return;
  event.preventDefault();
}

function openMenu(event: MouseEvent, path: string): void {
  list.chooseFolder(path);
  openFolderMenu(event, path);
}
</script>

<template>
  <div
    ref="scroller"
    class="tree"
    role="tree"
    aria-label="Folders"
    tabindex="0"
    :aria-activedescendant="`folder-${chosenIndex}`"
    @keydown="navigate"
    @contextmenu="openMenu($event, list.folder)"
  >
    <div :style="listStyle">
      <div
        v-for="{ item, index, style } in rows"
        :id="`folder-${index}`"
        :key="item.path"
        class="row choice line"
        role="treeitem"
        :class="{
          chosen: item.path === list.inspectedFolder,
          listed: index === chosenIndex,
          target: item.path === adding.dropTarget,
        }"
        :style="[style, { paddingLeft: `${item.path ? Math.min(item.depth - 1, 8) * 12 + 2 : 6}px` }]"
        :data-folder="item.path"
        :title="labelOf(item)"
        :aria-label="labelOf(item)"
        :aria-level="item.depth + 1"
        :aria-selected="index === chosenIndex"
        :aria-expanded="isOpen(item)"
        @click="list.chooseFolder(item.path)"
        @dblclick="toggle(item)"
        @contextmenu="openMenu($event, item.path)"
      >
        <span v-if="item.path" class="twist muted" @click.stop="toggle(item)" @dblclick.stop>
          <ChevronRight v-if="item.children.length" :style="{ rotate: isOpen(item) ? '90deg' : '0deg' }" />
        </span>
        <component :is="iconOf(item)" class="muted" />
        <span class="clipped grow" :class="{ muted: !item.assets || exclusion.isExcluded(item.path) }">
          {{ nameOf(item) }}
        </span>
        <span v-if="item.due" class="row count due"><CircleDot />{{ item.due }}</span>
        <span v-if="item.failed" class="row count failed"><CircleAlert />{{ item.failed }}</span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.tree {
  flex: none;
  max-height: 30%;
  padding: 4px;
  overflow: hidden auto;
  border-bottom: 1px solid var(--frame);
}

.line {
  gap: 5px;
  padding-right: 8px;
}

.listed:not(.chosen) {
  background: var(--raised);
}

.target {
  outline: 1.5px solid var(--accent);
  outline-offset: -1.5px;
}

.twist {
  display: flex;
  flex: 0 0 14px;
  align-items: center;
  height: 100%;
  margin-right: -2px;
}

.count {
  flex: none;
  gap: 2px;
  font-size: 11px;
}

.count > svg.lucide {
  width: 11px;
  height: 11px;
}

.due {
  color: var(--accent-text);
}

.failed {
  color: var(--bad);
}
</style>
