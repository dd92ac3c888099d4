import { quat, vec3 } from 'gl-matrix';
import { mapKeys } from '@common/animation/tracks';
import {
  axisOf,
  identityMatrix,
  invert,
  isMirroring,
  matricesAgree,
  multiply,
  scalingMatrix,
  splitStretch,
  transformPoint,
  type Matrix,
  type Quat,
  type Vec3,
} from '@common/math/transform';
import { required } from '@common/collections';
import { geometriesOf, jointsOf, parentsIn, subtree } from '@common/scene/tree';
import type { Scene, Spatial } from '@common/scene/types';
import { replaceMeshes } from '@main/meshes/replace';
import { transformMesh } from '@main/meshes/transform';

export const Z_UP_TO_Y_UP: Matrix = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

/** A change of a spatial's own axes: they are swapped about, and all resized alike. */
interface Change {
  matrix: Matrix;
  size: number;
  turn: Quat;
  /** For each new axis, the old one that it was. */
  sources: number[];
}

function changeOf(axes: Matrix, size: number): Change {
  // A mirror is a turn and a reflection through the origin, and that reflection cancels between parent and child.
  const sign = isMirroring(axes) ? -1 : 1;
  return {
    matrix: multiply(axes, scalingMatrix([size, size, size])),
    size,
    turn: splitStretch(multiply(axes, scalingMatrix([sign, sign, sign]))).rigid.rotation,
    sources: [0, 1, 2].map((row) => [0, 1, 2].findIndex((column) => axisOf(axes, column)[row] !== 0)),
  };
}

function converters(parent: Change, own: Change) {
  const back = quat.invert([0, 0, 0, 1], own.turn);
  return {
    translation: (value: Vec3): Vec3 => transformPoint(parent.matrix, value),
    rotation: (value: Quat): Quat =>
      quat.multiply([0, 0, 0, 1], parent.turn, quat.multiply([0, 0, 0, 1], value, back)) as Quat,
    scale: (value: Vec3): Vec3 => own.sources.map((axis) => (value[axis] * parent.size) / own.size) as Vec3,
  };
}

/**
 * Exporters convert either the vertices or only the topmost objects, which then come turned by 90 degrees and scaled
 * by 100. Of the changes that could be made within objects, this is the one that leaves those closest to untouched.
 */
function bestInnerChange(tops: Spatial[], world: Change, axes: Matrix): Change {
  const turns = isMirroring(axes) ? [axes] : [axes, Z_UP_TO_Y_UP];
  const candidates = turns.flatMap((turn) => [world.size, 1].map((size) => changeOf(turn, size)));
  const costs = candidates.map((candidate) => {
    const { rotation, scale } = converters(world, candidate);
    return tops.reduce((sum, { transform }) => {
      const size = vec3.length(scale(transform.scale)) / Math.sqrt(3) || 1;
      return sum + Math.abs(Math.log(size)) + 1 - Math.abs(rotation(transform.rotation)[3]);
    }, 0);
  });
  return candidates[
    Math.max(
      0,
      costs.findIndex((cost) => cost <= Math.min(...costs) + 1e-6),
    )
  ];
}

/** Brings a scene into metres with Y up. `axes` only swaps and negates; `metres` is the length of the file's unit. */
export function convertSpace(scene: Scene, axes: Matrix, metres: number): void {
  const world = changeOf(axes, metres);
  const inner = bestInnerChange(scene.root.children, world, axes);
  if ([world, inner].every(({ matrix }) => matricesAgree(matrix, identityMatrix()))) return;
  // Bones, lights and cameras point along an axis of their own, whichever way is up.
  const pointing = changeOf(scalingMatrix([isMirroring(axes) ? -1 : 1, 1, 1]), inner.size);
  const [joints, parents] = [jointsOf(scene), parentsIn(scene.root)];
  const changeFor = (spatial: Spatial): Change => {
    if (spatial === scene.root) return world;
    return spatial.kind === 'node' && (joints.has(spatial) || spatial.light || spatial.camera) ? pointing : inner;
  };
  const convertersFor = (spatial: Spatial) => converters(changeFor(required(parents.get(spatial))), changeFor(spatial));

  for (const spatial of subtree(scene.root).slice(1)) {
    const { translation, rotation, scale } = convertersFor(spatial);
    const old = spatial.transform;
    spatial.transform = {
      translation: translation(old.translation),
      rotation: rotation(old.rotation),
      scale: scale(old.scale),
    };
  }
  for (const track of scene.clips.flatMap(({ tracks }) => tracks)) {
    if (track.kind !== 'transform' || track.target === scene.root) continue;
    const { translation, rotation, scale } = convertersFor(track.target);
    track.translation &&= mapKeys(track.translation, 3, translation);
    track.rotation &&= mapKeys(track.rotation, 4, rotation);
    track.scale &&= mapKeys(track.scale, 3, scale);
  }
  replaceMeshes(geometriesOf(scene.root), ({ mesh }) => transformMesh(mesh, inner.matrix));
  const undo = required(invert(inner.matrix));
  for (const skin of scene.skins)
    skin.inverseBinds = skin.inverseBinds.map((bind) => multiply(pointing.matrix, multiply(bind, undo)));
}
