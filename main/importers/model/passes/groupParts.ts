import { Pose } from '@common/animation/pose';
import { groupBy, required } from '@common/collections';
import { own } from '@common/edits/patch';
import type { Vec3 } from '@common/math/transform';
import { ancestorsOf, createNode, geometriesOf, parentsIn } from '@common/scene/tree';
import type { Layout, Scene, SceneNode, Spatial } from '@common/scene/types';
import { uniqueNames } from '@main/base/names';
import type { PassContext } from '../draft';
import { anchorOf, moveChildren } from './placeModel';

/** For each top-level object, the one that it is counted with: a skinned mesh and its bones cannot be parted. */
function leadersOf({ root, skins }: Scene): Map<Spatial, Spatial> {
  const parents = parentsIn(root);
  const topOf = (spatial: Spatial): Spatial => ancestorsOf(spatial, parents).at(-2) ?? spatial;
  const leaders = new Map(root.children.map((top) => [top, top]));
  const skinned = groupBy(geometriesOf(root), ({ skin }) => skin);
  for (const skin of skins) {
    const tied = [...skin.joints, ...(skinned.get(skin) ?? [])].map((each) => required(leaders.get(topOf(each))));
    for (const [top, leader] of leaders) if (tied.includes(leader)) leaders.set(top, tied[0]);
  }
  return leaders;
}

function chosenOrigin(part: SceneNode, leaders: Spatial[], layout: Layout | undefined, pose: Pose): Vec3 {
  const [{ name, transform }, other] = leaders as [Spatial, Spatial?];
  return other ? anchorOf(part, 'bottom', pose) : (own(layout?.origins, name) ?? [...transform.translation]);
}

/** Gives each model-to-be a node, at its origin. The scene stays one, for passes and edits, until it is written. */
export function groupParts(scene: Scene, { warn, settings }: PassContext): void {
  if (settings.split === 'none') return;
  const { root, layout } = scene;
  if (settings.split === 'collections' && !layout) {
    warn('It is split by top-level object, because collections are known only from a .blend or from the add-on.');
  }
  const collections = settings.split === 'collections' ? (layout?.collections ?? []) : [];
  const leaders = leadersOf(scene);
  const leaderOf = (top: Spatial): Spatial => required(leaders.get(top));
  const groups = [
    ...groupBy(
      root.children,
      (top) => collections.find(({ objects }) => objects.includes(leaderOf(top).name)) ?? leaderOf(top),
    ),
  ].filter(([, tops]) => tops.some((top) => geometriesOf(top).length));

  const names = uniqueNames(groups.map(([{ name }]) => name));
  const parts = groups.map(([, tops], i): SceneNode => ({ ...createNode(names[i], tops), isPart: true }));
  const grouped = new Set(groups.flatMap(([, tops]) => tops));
  root.children = [...parts, ...root.children.filter((top) => !grouped.has(top))];
  const pose = new Pose(root);
  const origins = groups.map(
    ([key, tops], i) =>
      ('objects' in key && key.origin) || chosenOrigin(parts[i], [...new Set(tops.map(leaderOf))], layout, pose),
  );
  parts.forEach((part, i) => {
    moveChildren(scene, part, origins[i], 1);
    part.transform.translation = origins[i];
  });
}
