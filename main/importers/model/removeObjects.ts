import { cached, groupBy } from '@common/collections';
import { geometriesOf, parentsIn, subtree } from '@common/scene/tree';
import type { Geometry, Scene, Spatial } from '@common/scene/types';

/** For each bone, the meshes that it moves. */
function movedMeshes(root: Spatial): Map<Spatial, Geometry[][]> {
  const moved = new Map<Spatial, Geometry[][]>();
  for (const [skin, users] of groupBy(geometriesOf(root), (geometry) => geometry.skin))
    for (const joint of skin?.joints ?? []) cached(moved, joint, () => []).push(users);
  return moved;
}

/** Takes objects out, with all below them and their tracks. Those whose bones move a mesh that stays are `needed`. */
export function removeObjects(
  scene: Scene,
  isUnwanted: (spatial: Spatial) => boolean,
): { removed: Spatial[]; needed: Spatial[] } {
  const parents = parentsIn(scene.root);
  const unwanted = subtree(scene.root).slice(1).filter(isUnwanted);
  const [removed, needed]: Spatial[][] = [[], []];
  if (!unwanted.length) return { removed, needed };

  const [moved, gone] = [movedMeshes(scene.root), new Set<Spatial>()];
  const doomed = new Set(unwanted.flatMap((top) => subtree(top)));
  for (const top of unwanted) {
    if (gone.has(top)) continue;
    const own = subtree(top);
    const skinned = new Set(own.flatMap((member) => moved.get(member) ?? []));
    const isNeeded = [...skinned].some((users) => users.some((user) => !doomed.has(user)));
    (isNeeded ? needed : removed).push(top);
    if (!isNeeded) for (const member of own) gone.add(member);
  }
  for (const parent of new Set(removed.flatMap((top) => parents.get(top) ?? [])))
    parent.children = parent.children.filter((each) => !gone.has(each));
  for (const clip of scene.clips) clip.tracks = clip.tracks.filter(({ target }) => !gone.has(target));
  scene.skins = scene.skins.filter(({ joints }) => !joints.some((joint) => gone.has(joint)));
  return { removed, needed };
}
