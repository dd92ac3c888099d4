import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { withUpdates } from '@common/assets';
import { NO_PROJECT, type StudioState } from '@common/ipc/state';
import { preferencesSchema, type Preferences } from '@common/preferences';
import { folderLayers } from '@common/settings/folders';
import { ask, onEvent } from '../bridge';

/** A mirror of the main process's state. */
export const useStudio = defineStore('studio', () => {
  const state = shallowRef<StudioState>({ ...NO_PROJECT, preferences: preferencesSchema.parse({}) });
  const part = <Key extends keyof StudioState>(key: Key) => computed(() => state.value[key]);
  const merge = (patch: Partial<StudioState>): void => void (state.value = { ...state.value, ...patch });

  /** Electron keeps no order between a reply and events, so those that overtake the first state are applied after it. */
  async function connect(): Promise<void> {
    let waiting: (() => void)[] | undefined = [];
    const inOrder = (apply: () => void): void => void (waiting ? waiting.push(apply) : apply());
    onEvent('state', (patch) => inOrder(() => merge(patch)));
    onEvent('assetsChanged', (changed) =>
      inOrder(() => merge({ assets: state.value.assets && withUpdates(state.value.assets, changed) })),
    );
    merge(await ask('getState'));
    for (const apply of waiting) apply();
    waiting = undefined;
  }

  async function prefer(changes: Partial<Preferences>): Promise<void> {
    merge({ preferences: { ...state.value.preferences, ...changes } });
    await ask('setPreferences', changes);
  }

  const project = part('project');
  const layers = computed(() => folderLayers(project.value?.defaults, project.value?.folders));

  const isTrusted = computed(() => state.value.preferences.trustedFolders.includes(state.value.project?.folder ?? ''));

  function trust(isWanted: boolean): Promise<void> {
    const others = state.value.preferences.trustedFolders.filter((folder) => folder !== project.value?.folder);
    return prefer({ trustedFolders: isWanted && project.value ? [...others, project.value.folder] : others });
  }

  const setLighting = (value: string): Promise<undefined> => ask('changeSettings', [{ path: ['lighting'], value }]);

  async function chooseAndOpen(): Promise<void> {
    const folder = await ask('choosePath', 'export');
    if (folder) await ask('openFolder', folder);
  }

  return {
    project,
    assets: part('assets'),
    progress: part('progress'),
    bake: part('bake'),
    bakeProblem: part('bakeProblem'),
    problem: part('problem'),
    orphanedEdits: part('orphanedEdits'),
    preferences: part('preferences'),
    preferencesProblem: part('preferencesProblem'),
    link: part('link'),
    forecast: part('forecast'),
    folders: part('folders'),
    warnings: part('warnings'),
    passedOver: part('passedOver'),
    /** Gives the settings of the project and of its folders, as they apply to a source. */
    layerBelow: (source = '') => layers.value(source),
    isTrusted,
    trust,
    connect,
    prefer,
    setLighting,
    chooseAndOpen,
  };
});
