import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { applyPatches, inverseOf, own, sameJson, valueAt, type Patch } from '@common/edits/patch';
import { noEdits, type AllEdits } from '@common/edits/schema';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import { useStudio } from '../project/studio';

/** One step of the history, for one or several assets. Patches, so that undoing it leaves later changes on disk alone. */
type Step = { source: string; patches: Patch[]; inverse: Patch[] }[];

/** The edits of the active asset, and the history of all. */
export const useEdits = defineStore('edits', () => {
  const [list, model, studio] = [useAssetList(), useOpenModel(), useStudio()];
  const saved = shallowRef<AllEdits>(noEdits());
  /** What a drag in progress would change. It shows at once, and is saved when the drag ends. */
  const draft = shallowRef<Patch[]>([]);
  const done = shallowRef<Step[]>([]);
  const undone = shallowRef<Step[]>([]);
  const current = computed(() => applyPatches(saved.value, draft.value));
  /** False from choosing an asset until its edits have arrived. */
  const isLoaded = shallowRef(false);
  let turn = 0;

  async function reload(): Promise<void> {
    const [ownTurn, source] = [++turn, list.active?.source];
    // A sidecar that cannot be read fails its asset, which is where the user learns of it.
    const edits: AllEdits = source ? await ask('loadEdits', source).catch(noEdits) : noEdits();
    if (ownTurn !== turn) return;
    if (!sameJson(edits, saved.value)) saved.value = edits;
    isLoaded.value = true;
  }

  async function send(changes: { source: string; patches: Patch[] }[]): Promise<void> {
    turn++;
    saved.value = applyPatches(
      saved.value,
      changes.find(({ source }) => source === list.active?.source)?.patches ?? [],
    );
    try {
      await ask('changeEdits', JSON.parse(JSON.stringify(changes)) as typeof changes);
    } finally {
      void reload();
    }
  }

  async function commit(step: Step): Promise<void> {
    draft.value = [];
    const changes = step.filter(({ patches, inverse }) => !sameJson(patches, inverse));
    if (!changes.length) return;
    await send(changes);
    done.value = [...done.value, changes];
    undone.value = [];
  }

  async function change(patches: Patch[], isFinal = true): Promise<void> {
    const source = list.active?.source;
    if (!isFinal) draft.value = patches;
    else if (source) await commit([{ source, patches, inverse: inverseOf(saved.value, patches) }]);
  }

  /** Changes several assets in one step. `patchesFor` is given each one's edits. */
  async function changeEach(
    sources: string[],
    patchesFor: (edits: AllEdits, source: string) => Patch[],
  ): Promise<void> {
    const before = await Promise.all(sources.map((source) => ask('loadEdits', source)));
    await commit(
      sources.map((source, i) => {
        const patches = patchesFor(before[i], source);
        return { source, patches, inverse: inverseOf(before[i], patches) };
      }),
    );
  }

  function changeSelected(patches: Patch[]): Promise<void> {
    const sources = list.selected.filter(({ status }) => status !== 'removed').map(({ source }) => source);
    return changeEach(sources, () => patches);
  }

  async function travel(from: typeof done, to: typeof done, direction: 'patches' | 'inverse'): Promise<void> {
    const step = from.value.at(-1);
    if (!step) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, step];
    if (!step.some(({ source }) => source === list.active?.source)) list.select(step[0].source);
    await send(step.map((each) => ({ source: each.source, patches: each[direction] })));
  }

  watch(
    () => list.active?.source,
    () => ([saved.value, draft.value, isLoaded.value] = [noEdits(), [], false]),
    { flush: 'sync' },
  );
  // Deleting a look, or undoing its creation, leaves nothing to show under its name.
  watch(current, ({ looks }) => {
    const look = model.chosenLook;
    if (look !== undefined && !own(looks, look) && !model.preview?.details.variants.includes(look))
      model.chosenLook = undefined;
  });
  watch(() => `${list.active?.source} ${list.active?.revision}`, reload, { immediate: true });
  watch(
    () => studio.project?.folder,
    () => ([done.value, undone.value] = [[], []]),
  );

  return {
    current,
    isLoaded,
    canUndo: computed(() => done.value.length > 0),
    canRedo: computed(() => undone.value.length > 0),
    has: (path: string[]): boolean => valueAt(current.value, path) !== undefined,
    set: (path: string[], value: unknown, isFinal = true) => change([{ path, value }], isFinal),
    change,
    changeEach,
    changeSelected,
    undo: () => travel(done, undone, 'inverse'),
    redo: () => travel(undone, done, 'patches'),
  };
});
