import { posesOf } from '@common/animation/pose';
import { morphTracksByTarget } from '@common/animation/tracks';
import { boxAround, boxCenter, boxDiagonal, boxExtents, boxFromPoints, emptyBox, mergeBoxes } from '@common/bounds/box';
import type { Box } from '@common/bounds/box';
import { groupBy } from '@common/collections';
import type { Vec3 } from '@common/math/transform';
import { extentOf } from '@common/scene/extent';
import { geometriesOf } from '@common/scene/tree';
import type { Mesh, MorphTrack, Scene } from '@common/scene/types';

const MOMENTS_PER_CLIP = 600;
/** This share of the diagonal is added, for what swings out between the moments that are looked at. */
const MARGIN = 0.01;

/** The engine culls by a mesh's bound and never updates it, so that of an animated mesh has to cover its clips. */
export function computeBounds(scene: Scene): void {
  const tracksOf = morphTracksByTarget(scene);
  const entries = [...groupBy(geometriesOf(scene.root), ({ mesh }) => mesh)].map(([mesh, users]) => {
    const corners = morphCorners(
      mesh,
      users.flatMap((user) => tracksOf.get(user) ?? []),
    );
    const { skin } = users[0];
    return { mesh, users, corners, skin, bound: skin ? emptyBox() : corners.map(boxFromPoints).reduce(mergeBoxes) };
  });

  for (const [skin, skinned] of groupBy(entries, (entry) => entry.skin)) {
    if (!skin) continue;
    const extents = skinned.map(({ users, corners }) => extentOf(users[0], corners));
    const weighted = skin.joints.filter((_, joint) =>
      skinned.some(({ mesh }) => mesh.influences?.joints.includes(joint)),
    );
    for (const pose of posesOf(scene, MOMENTS_PER_CLIP, skin.host, weighted)) {
      skinned.forEach(({ bound }, i) => extents[i](bound, pose));
    }
    for (const entry of skinned) entry.bound = withMargin(entry.bound);
  }
  for (const { mesh, users, bound } of entries) {
    const bounded = { ...mesh, bound };
    for (const user of users) user.mesh = bounded;
  }
}

function withMargin(box: Box): Box {
  return boxAround(boxCenter(box), boxExtents(box).map((extent) => extent + MARGIN * boxDiagonal(box)) as Vec3);
}

/** The lowest and highest that each coordinate gets with every shape key anywhere from 0 to 1, or to its peak. */
function morphCorners({ positions, morphTargets }: Mesh, tracks: MorphTrack[]): Float32Array[] {
  if (!morphTargets.length) return [positions];
  const peaks = morphTargets.map(() => 1);
  for (const { weights } of tracks) {
    weights.forEach((weight, i) => (peaks[i % peaks.length] = Math.max(peaks[i % peaks.length], weight)));
  }
  const [low, high] = [positions.slice(), positions.slice()];
  morphTargets.forEach((target, key) => {
    target.positions.forEach((offset, i) => ((offset < 0 ? low : high)[i] += offset * peaks[key]));
  });
  return [low, high];
}
