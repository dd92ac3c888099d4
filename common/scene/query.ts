import { childrenOf, jointsOf, subtree } from './tree';
import type { Scene, Spatial } from './types';

export const SPATIAL_TYPES = ['node', 'geometry', 'bone', 'armature', 'light', 'camera'] as const;
export type SpatialType = (typeof SPATIAL_TYPES)[number];

/** Whatever is left out does not narrow the search. */
export interface Query {
  name?: string;
  /** Text is matched against the whole name, in any case, with `*` for any run of characters and `?` for one. */
  pattern?: string | RegExp;
  type?: SpatialType;
  /** Where to search: the root, unless given. It is never among the results itself. */
  below?: Spatial;
  scope?: 'descendants' | 'children';
  order?: 'depthFirst' | 'breadthFirst';
}

/** The types of a spatial, the most telling first. */
export function typesIn(scene: Scene): (spatial: Spatial) => SpatialType[] {
  const [joints, hosts] = [jointsOf(scene), new Set(scene.skins.map(({ host }) => host))];
  return (spatial) => {
    if (spatial.kind === 'geometry') return ['geometry'];
    const isBone = joints.has(spatial);
    const special = [
      isBone && 'bone',
      (spatial.light ?? spatial.probe) && 'light',
      spatial.camera && 'camera',
      hosts.has(spatial) && 'armature',
    ];
    return [...special, !isBone && 'node'].filter(Boolean) as SpatialType[];
  };
}

export function toRegExp(pattern: string | RegExp): RegExp {
  if (typeof pattern !== 'string') return pattern;
  const literal = pattern.replace(/[.+^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${literal.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'isu');
}

function breadthFirst(top: Spatial): Spatial[] {
  const found = [top];
  for (const spatial of found) for (const child of childrenOf(spatial)) found.push(child);
  return found;
}

export function findAll(
  scene: Scene,
  { name, pattern, type, below = scene.root, scope, order }: Query = {},
): Spatial[] {
  const candidates =
    scope === 'children' ? childrenOf(below) : (order === 'breadthFirst' ? breadthFirst : subtree)(below).slice(1);
  const [expression, typesOf] = [pattern === undefined ? undefined : toRegExp(pattern), typesIn(scene)];
  return candidates.filter(
    (spatial) =>
      (name === undefined || spatial.name === name) &&
      (!expression || spatial.name.search(expression) >= 0) &&
      (!type || typesOf(spatial).includes(type)),
  );
}
