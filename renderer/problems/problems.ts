import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { groupByCause, namesIn, problemsOf, type Problem } from '@common/problems';
import { labelOfId } from '@common/scene/ids';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import { useInspector } from '../inspector/inspector';
import { useStudio } from '../project/studio';

/** The errors and warnings of the whole project. */
export const useProblems = defineStore('problems', () => {
  const [studio, list, model, edits, inspector] = [
    useStudio(),
    useAssetList(),
    useOpenModel(),
    useEdits(),
    useInspector(),
  ];
  const isShown = ref(false);
  /** A problem whose model is still loading. */
  const followed = shallowRef<Problem>();

  const all = computed((): Problem[] => [
    ...studio.warnings.map((text) => ({ severity: 'warning', text }) as const),
    ...list.all.flatMap(problemsOf),
  ]);

  /** An object and its material are often named alike, so the word before the name decides first. */
  function showSubjectOf({ text }: Problem): void {
    const { materials = {}, clips = [], textures = [] } = model.preview?.details ?? {};
    for (const name of namesIn(text)) {
      const isCalled = (kind: string): boolean => text.includes(`${kind} "${name}"`);
      const object = [...model.ids].find(
        ([spatial, id]) => labelOfId(id) === name || (spatial.kind === 'geometry' && spatial.mesh.name === name),
      );
      const clip = clips.find((each) => each.name === name || each.sourceName === name);
      if (Object.hasOwn(materials, name) && (isCalled('material') || !object)) return inspector.showMaterial(name);
      if (clip && (isCalled('clip') || !object)) return inspector.showClip(clip.sourceName);
      if (textures.some(({ image }) => image === name) && isCalled('image')) return inspector.show('Textures');
      if (!object) continue;
      model.selectIds(object[1]);
      return inspector.show('Object');
    }
  }

  function follow(problem: Problem): void {
    if (problem.source === undefined) return;
    if (!list.visible.some(({ source }) => source === problem.source)) list.showAll();
    list.select(problem.source);
    inspector.show('Asset');
    followed.value = problem.severity === 'warning' ? problem : undefined;
  }

  watch([followed, () => model.preview, () => list.active?.source], ([problem, preview, source]) => {
    if (!problem || (problem.source === source && !preview)) return;
    if (problem.source === source) showSubjectOf(problem);
    followed.value = undefined;
  });

  const canSilence = ({ severity, source }: Problem): boolean =>
    severity === 'warning' && source !== undefined && !/(\.j3o|^jme-studio\.json)$/i.test(source);

  function silence(problems: Problem[]): Promise<void> {
    const wanted = problems.filter(canSilence);
    return edits.changeEach([...new Set(wanted.flatMap(({ source }) => source ?? []))], ({ silenced = [] }, source) => {
      const texts = wanted.filter((problem) => problem.source === source).map(({ text }) => text);
      return [{ path: ['silenced'], value: [...new Set([...silenced, ...texts])] }];
    });
  }

  return {
    isShown,
    all,
    causes: computed(() => groupByCause(all.value)),
    errorCount: computed(() => all.value.filter(({ severity }) => severity === 'error').length),
    follow,
    canSilence,
    silence,
  };
});
