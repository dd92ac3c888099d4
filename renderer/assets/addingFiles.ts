import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { describeAddedFiles, folderOfAll, type AddedFiles, type Conflict, type ConflictChoice } from '@common/addFiles';
import type { RequestInput } from '@common/ipc/contract';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';
import { useNotices } from '../ui/notices';
import { useAssetList } from './assetList';
import { useExclusion } from './exclusion';
import { noFilter } from './filters';

const IMAGE = /\.(png|jpe?g|webp|tga|bmp|ktx2|dds)$/i;

/** Copies files into the open project, and asks before it replaces any. */
export const useAddingFiles = defineStore('addingFiles', () => {
  const [studio, list, notices, exclusion] = [useStudio(), useAssetList(), useNotices(), useExclusion()];
  const running = ref(0);
  /** The first of these is on screen. */
  const questions = shallowRef<{ conflicts: Conflict[]; answer(choice?: ConflictChoice): void }[]>([]);
  /** The folder that files which are being dragged would go into. */
  const dropTarget = ref<string>();
  const canAdd = computed(() => studio.project?.assetsRoot !== undefined);
  /** The files that were added last, which are brought into sight as soon as they are listed. */
  let awaited = new Set<string>();

  function selectAwaited(): void {
    const sources = awaited.size ? list.all.flatMap(({ source }) => (awaited.has(source) ? source : [])) : [];
    if (!sources.length) return;
    awaited = new Set();
    list.search = '';
    list.filter = noFilter();
    if (sources.length > 1) list.chooseFolder(folderOfAll(sources));
    list.select(sources[0]);
  }

  function whyNoAssets({ copied, replaced }: AddedFiles): string {
    if (!copied.length || replaced.length) return '';
    if (copied.every(exclusion.isExcluded)) return ' That folder is excluded.';
    const isPassedOver = (path: string): boolean => IMAGE.test(path) && !studio.layerBelow(path)?.looseImages;
    return copied.every(isPassedOver) ? ' An image is listed only in a folder that has “Images are assets”.' : '';
  }

  function tell(added: AddedFiles): void {
    const present = [...added.copied, ...added.unchanged];
    if (present.length || added.skipped.length || !added.warnings.length)
      notices.confirm(describeAddedFiles(added) + whyNoAssets(added));
    const [first, ...others] = added.warnings;
    if (first)
      notices.warn(others.length > 2 ? `${first} (And ${others.length} more like it.)` : added.warnings.join(' '));
    awaited = new Set(present);
    selectAwaited();
  }

  async function send(request: RequestInput<'addFiles'>): Promise<void> {
    running.value++;
    const result = await ask('addFiles', request).finally(() => running.value--);
    if (!('conflicts' in result)) return tell(result);
    const { conflicts } = result;
    const choice = await new Promise<ConflictChoice | undefined>(
      (answer) => (questions.value = [...questions.value, { conflicts, answer }]),
    );
    if (choice) await send({ ...request, answer: { choice, conflicts: conflicts.map(({ path }) => path) } });
  }

  /** Without a choice, nothing is copied. */
  function answer(choice?: ConflictChoice): void {
    questions.value.at(0)?.answer(choice);
    questions.value = questions.value.slice(1);
  }

  async function choose(what: 'files' | 'folder', into = list.folder): Promise<void> {
    if (!canAdd.value) return notices.warn('Open a project first. Files are added to its export folder.');
    const paths = await ask('chooseFilesToAdd', what);
    if (paths.length) await send({ paths, into });
  }

  /** A project opens, as does anything while there is none to add it to. */
  async function takeDrop(paths: string[], into: string): Promise<void> {
    if (!paths.length) return;
    if (!canAdd.value || (paths.length === 1 && (await ask('isProject', paths[0])))) await ask('openFolder', paths[0]);
    else await send({ paths, into });
  }

  watch(() => list.all, selectAwaited);
  watch(
    () => studio.project?.folder,
    () => {
      awaited = new Set();
      while (questions.value.length) answer();
    },
  );

  return {
    canAdd,
    isBusy: computed(() => running.value > 0),
    conflicts: computed(() => questions.value.at(0)?.conflicts),
    dropTarget,
    answer,
    choose,
    takeDrop,
  };
});
