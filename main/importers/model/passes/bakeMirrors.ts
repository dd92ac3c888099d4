import { quat } from 'gl-matrix';
import { mapKeys, transformTracksByTarget } from '@common/animation/tracks';
import { multiply, scalingMatrix, type Quat, type Vec3 } from '@common/math/transform';
import { childrenOf } from '@common/scene/tree';
import type { Scene, Spatial, TransformTrack } from '@common/scene/types';
import type { Warn } from '@main/base/errors';
import { replaceMeshes } from '@main/meshes/replace';
import { transformMesh } from '@main/meshes/transform';
import type { PassContext } from '../draft';

const MIRROR = scalingMatrix([-1, 1, 1]);

/**
 * jME 3.6.1 shows a mesh inside out under a mirroring scale, and no version nests such scales rightly. So every scale
 * is made positive. What remains is a mirror in X, which is handed down the tree and baked into the meshes.
 */
export function bakeMirrors(scene: Scene, { warn }: PassContext): void {
  const tracksOf = transformTracksByTarget(scene);
  const mirrored = new Set<Spatial>();
  const visit = (spatial: Spatial, isParentMirrored: boolean): void => {
    const isMirrored = unmirror(spatial, tracksOf.get(spatial) ?? [], isParentMirrored, warn);
    if (isMirrored) mirrored.add(spatial);
    for (const child of childrenOf(spatial)) visit(child, isMirrored);
  };
  visit(scene.root, false);

  const geometries = [...mirrored].filter((spatial) => spatial.kind === 'geometry').filter(({ skin }) => !skin);
  replaceMeshes(geometries, ({ mesh }) => transformMesh(mesh, MIRROR));
  for (const skin of scene.skins) {
    skin.inverseBinds = skin.inverseBinds.map((bind, i) =>
      mirrored.has(skin.joints[i]) ? multiply(MIRROR, bind) : bind,
    );
  }
}

/** The sign of each axis's scale: at rest or, where it rests at zero, in the clips. */
function signsOf({ transform }: Spatial, tracks: TransformTrack[]): Vec3 {
  const animated = (axis: number): number | undefined =>
    tracks.map(({ scale }) => scale?.find((value, i) => i % 3 === axis && value !== 0)).find(Boolean);
  return transform.scale.map((value, axis) => Math.sign(value || (animated(axis) ?? 1))) as Vec3;
}

function flipsInClips(tracks: TransformTrack[]): boolean {
  return tracks.some(({ scale }) => scale?.some((x, i) => i % 3 === 0 && x * scale[i + 1] * scale[i + 2] < 0));
}

/** Rewrites the spatial's transform and tracks, and says whether what it holds still has to be mirrored. */
function unmirror(spatial: Spatial, tracks: TransformTrack[], isParentMirrored: boolean, warn: Warn): boolean {
  const signs = signsOf(spatial, tracks);
  const flip = isParentMirrored ? -1 : 1;
  const isMirrored = flip * signs[0] * signs[1] * signs[2] < 0;

  if (isParentMirrored || signs.includes(-1)) {
    // Once the mirror in X is taken out, no axis is flipped or two are, and two flips are a half turn.
    const [, y, z] = signs;
    const halfTurn: Quat = y > 0 ? (z > 0 ? [0, 0, 0, 1] : [0, 1, 0, 0]) : z > 0 ? [0, 0, 1, 0] : [1, 0, 0, 0];
    const move = ([tx, ty, tz]: Vec3): Vec3 => [tx * flip, ty, tz];
    const turn = ([qx, qy, qz, qw]: Quat): Quat =>
      quat.multiply([0, 0, 0, 1], [qx, qy * flip, qz * flip, qw], halfTurn) as Quat;
    const resize = (scale: Vec3): Vec3 => scale.map((value, axis) => value * signs[axis]) as Vec3;
    const { translation, rotation, scale } = spatial.transform;
    spatial.transform = { translation: move(translation), rotation: turn(rotation), scale: resize(scale) };
    for (const track of tracks) {
      track.translation &&= mapKeys(track.translation, 3, move);
      track.rotation &&= mapKeys(track.rotation, 4, turn);
      track.scale &&= mapKeys(track.scale, 3, resize);
    }
  }
  if (flipsInClips(tracks)) {
    warn(
      `A clip mirrors "${spatial.name}" by its scale. For that time it may show inside out, unless it is double-sided.`,
    );
  }
  return isMirrored;
}
