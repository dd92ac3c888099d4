import { computed, reactive, watch } from 'vue';
import { groupBy } from '@common/collections';
import { labelOfId, ROOT_ID } from '@common/scene/ids';
import { findAll, toRegExp, typesIn, type Query, type SpatialType } from '@common/scene/query';
import { ancestorsOf, childrenOf, parentsIn, subtree, type Parents } from '@common/scene/tree';
import type { Spatial } from '@common/scene/types';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';

export interface Line {
  /** Absent for an object that is left out. */
  spatial?: Spatial;
  parent?: Spatial;
  id: string;
  name: string;
  type: SpatialType;
  depth: number;
  /** Undefined where there is nothing to expand. */
  isExpanded?: boolean;
}

type Search = Required<Pick<Query, 'scope' | 'order'>> & { text: string; type?: SpatialType; belowId: string };

const NO_SEARCH: Search = { text: '', type: undefined, belowId: ROOT_ID, scope: 'descendants', order: 'depthFirst' };

/** The outliner's lines: the tree or, during a search, what it finds. */
export function useOutline() {
  const model = useOpenModel();
  const list = useAssetList();
  const search = reactive({ ...NO_SEARCH });
  const expanded = reactive(new Map<string | undefined, boolean>());
  const parents = computed((): Parents => (model.preview ? parentsIn(model.preview.scene.root) : new Map()));
  const isSearching = computed(() =>
    Object.entries(NO_SEARCH).some(([key, value]) => search[key as keyof Search] !== value),
  );

  const lines = computed((): Line[] => {
    const scene = model.preview?.scene;
    if (!scene) return [];
    const typesOf = typesIn(scene);
    const lineOf = (spatial: Spatial, depth: number): Line => {
      return {
        spatial,
        depth,
        name: spatial.name,
        id: model.ids.get(spatial) ?? '',
        type: typesOf(spatial)[0],
        parent: parents.value.get(spatial),
      };
    };
    const leftOut = groupBy(model.preview?.model.leftOut ?? [], ({ parent }) => parent);
    const leftOutBelow = ({ id: parentId, spatial: parent, depth }: Line): Line[] =>
      (leftOut.get(parentId) ?? []).map(({ id, type }) => ({
        id,
        type,
        parent,
        name: labelOfId(id),
        depth: depth + 1,
      }));
    if (isSearching.value) {
      const text = search.text.trim();
      const below = [...model.ids].find(([, id]) => id === search.belowId)?.[0];
      const query = { ...search, below, pattern: /[*?]/.test(text) ? text : `*${text}*` };
      const matches = ({ name, type }: Line): boolean =>
        toRegExp(query.pattern).test(name) && type === (search.type ?? type);
      const holders = search.scope === 'children' ? [below ?? scene.root] : subtree(below ?? scene.root);
      const gone = leftOut.size ? holders.flatMap((holder) => leftOutBelow(lineOf(holder, -1))).filter(matches) : [];
      return [...findAll(scene, query).map((spatial) => lineOf(spatial, 0)), ...gone];
    }
    const treeFrom = (spatial: Spatial, depth: number): Line[] => {
      const line = lineOf(spatial, depth);
      // Skeletons start folded: they are long, and seldom what one looks for.
      const gone = leftOutBelow(line);
      if (childrenOf(spatial).length || gone.length) line.isExpanded = expanded.get(line.id) ?? line.type !== 'bone';
      if (!line.isExpanded) return [line];
      return [line, ...childrenOf(spatial).flatMap((child) => treeFrom(child, depth + 1)), ...gone];
    };
    return treeFrom(scene.root, 0);
  });

  /** Where a selection made with Shift starts. */
  let anchor: string | undefined;

  function select(id: string, how: 'only' | 'toggle' | 'range' = 'only'): void {
    const all = lines.value.map((line) => line.id);
    const from = anchor !== undefined && model.selectedIds.has(anchor) ? anchor : (model.selectedId ?? id);
    const ends = [all.indexOf(from), all.indexOf(id)];
    const others = [...model.selectedIds].filter((other) => other !== id);
    if (how === 'range' && ends[0] >= 0) model.selectIds(id, all.slice(Math.min(...ends), Math.max(...ends) + 1));
    else if (how === 'toggle') model.selectIds(model.selectedIds.has(id) ? others.at(-1) : id, others);
    else model.selectIds(id);
    anchor = how === 'range' ? from : id;
  }

  function selectAll(): void {
    const all = lines.value.map(({ id }) => id).filter((id) => id !== ROOT_ID);
    model.selectIds(all.find((id) => id === model.selectedId) ?? all.at(0), all);
  }

  watch(
    () => model.selected,
    (spatial) =>
      spatial && ancestorsOf(spatial, parents.value).forEach((node) => expanded.set(model.ids.get(node), true)),
  );
  // A search must not hide what has just been chosen elsewhere.
  watch(
    () => model.selectedId,
    (id) => id !== undefined && !lines.value.some((line) => line.id === id) && Object.assign(search, NO_SEARCH),
  );
  watch(
    () => list.active?.source,
    () => {
      expanded.clear();
      search.belowId = ROOT_ID;
    },
  );

  return {
    search,
    lines,
    isSearching,
    select,
    selectAll,
    belowLabel: computed(() => (search.belowId === ROOT_ID ? 'the model' : labelOfId(search.belowId))),
    searchBelowSelection: () =>
      (search.belowId = model.selectedId === search.belowId ? ROOT_ID : (model.selectedId ?? ROOT_ID)),
    clearSearch: () => Object.assign(search, NO_SEARCH),
    setExpanded: ({ id }: Line, isExpanded: boolean) => expanded.set(id, isExpanded),
  };
}
