import { computed, reactive, watch } from 'vue';
import { labelOfId, ROOT_ID } from '@common/scene/ids';
import { findAll, typesIn, type Query, type SpatialType } from '@common/scene/query';
import { ancestorsOf, childrenOf, parentsIn, type Parents } from '@common/scene/tree';
import type { Spatial } from '@common/scene/types';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';

export interface Line {
  spatial: Spatial;
  parent?: Spatial;
  id: string;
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
        id: model.ids.get(spatial) ?? '',
        type: typesOf(spatial)[0],
        parent: parents.value.get(spatial),
      };
    };
    if (isSearching.value) {
      const text = search.text.trim();
      const below = [...model.ids].find(([, id]) => id === search.belowId)?.[0];
      const query = { ...search, below, pattern: /[*?]/.test(text) ? text : `*${text}*` };
      return findAll(scene, query).map((spatial) => lineOf(spatial, 0));
    }
    const treeFrom = (spatial: Spatial, depth: number): Line[] => {
      const line = lineOf(spatial, depth);
      // Skeletons start folded: they are long, and seldom what one looks for.
      if (childrenOf(spatial).length) line.isExpanded = expanded.get(line.id) ?? line.type !== 'bone';
      return [line, ...(line.isExpanded ? childrenOf(spatial).flatMap((child) => treeFrom(child, depth + 1)) : [])];
    };
    return treeFrom(scene.root, 0);
  });

  watch(
    () => model.selected,
    (spatial) =>
      spatial && ancestorsOf(spatial, parents.value).forEach((node) => expanded.set(model.ids.get(node), true)),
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
    belowLabel: computed(() => (search.belowId === ROOT_ID ? 'the model' : labelOfId(search.belowId))),
    searchBelowSelection: () =>
      (search.belowId = model.selectedId === search.belowId ? ROOT_ID : (model.selectedId ?? ROOT_ID)),
    clearSearch: () => Object.assign(search, NO_SEARCH),
    setExpanded: ({ id }: Line, isExpanded: boolean) => expanded.set(id, isExpanded),
  };
}
