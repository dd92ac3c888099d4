import { jointsOf, parentsIn, subtree } from './tree';
import type { Geometry, Scene, Spatial } from './types';

/** The root is named after the file, and edits of it must outlive a rename of that. */
export const ROOT_ID = ':root';
export const BONE_PREFIX = 'bone:';
const PART_PREFIX = 'part:';

/** How edits refer to spatials: by name, with bones and parts kept apart from objects that are named alike. */
export function idsIn(scene: Scene): Map<Spatial, string> {
  const joints = jointsOf(scene);
  const prefixOf = (spatial: Spatial): string =>
    joints.has(spatial) ? BONE_PREFIX : spatial.isPart ? PART_PREFIX : '';
  const idOf = (spatial: Spatial): string => (spatial === scene.root ? ROOT_ID : prefixOf(spatial) + spatial.name);
  return new Map(subtree(scene.root).map((spatial) => [spatial, idOf(spatial)]));
}

export function labelOfId(id: string): string {
  return id === ROOT_ID ? 'Whole model' : id.replace(BONE_PREFIX, '').replace(PART_PREFIX, '');
}

/** For each geometry, the object that the artist knows it as: `Car` for `Car_Paint`, and otherwise itself. */
export function ownersIn(scene: Scene): (geometry: Geometry) => Spatial {
  const parents = parentsIn(scene.root);
  return (geometry) => {
    const parent = parents.get(geometry);
    const isObject = parent && parent !== scene.root && !parent.isPart;
    return isObject && geometry.name.startsWith(`${parent.name}_`) ? parent : geometry;
  };
}
