import { defineStore } from 'pinia';
import { computed } from 'vue';
import { exclusionOf, withExclusion } from '@common/settings/folders';
import { baseName, counted } from '@common/text';
import { useEdits } from '../edits/edits';
import { useStudio } from '../project/studio';
import { useNotices } from '../ui/notices';

/** Takes assets and folders out of the project, and back in. */
export const useExclusion = defineStore('exclusion', () => {
  const [studio, edits, notices] = [useStudio(), useEdits(), useNotices()];
  const patterns = computed(() => studio.project?.exclude ?? []);
  const excludes = computed(() => exclusionOf(patterns.value));

  function set(paths: string[], isExcluded: boolean): Promise<void> {
    const changed = withExclusion(patterns.value, paths, isExcluded);
    return edits.changeProject([{ path: ['exclude'], value: changed.length ? changed : undefined }]);
  }

  async function exclude(paths: string[]): Promise<void> {
    const isMeant = exclusionOf(withExclusion([], paths, true));
    const isInGame = studio.assets?.some(({ source, outputs }) => outputs.length && isMeant(source));
    await set(paths, true);
    const [what, its] = paths.length > 1 ? [counted(paths.length, 'asset'), 'their'] : [baseName(paths[0]), 'its'];
    const outputs = isInGame ? ` The next reimport moves ${its} files out of the game, into the backups.` : '';
    notices.confirm(`Excluded ${what}.${outputs} Undo takes it back, as does Settings › Folders.`);
  }

  return {
    patterns,
    isExcluded: (path: string): boolean => path !== '' && excludes.value(path),
    exclude,
    include: (paths: string[]) => set(paths, false),
  };
});
