import { vec3 } from 'gl-matrix';
import { Pose } from '@common/animation/pose';
import { multiply, transformPoint, type Vec3 } from '@common/math/transform';
import { geometriesOf } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';

/** Where each vertex is drawn, with shape keys and skin, at a moment of a clip or at rest. */
export function drawnPoints(scene: Scene, clip?: string, time = 0, only: (geometry) => unknown = Boolean): Vec3[] {
  const pose = new Pose(scene.root).show(clip && scene.clips.find(({ name }) => name === clip), time);
  return geometriesOf(scene.root)
    .filter(only)
    .flatMap((geometry) => {
      const { mesh, skin } = geometry;
      const bones = skin?.joints.map((joint, i) => multiply(pose.world(joint), skin.inverseBinds[i]));
      return [...new Set(mesh.indices)].map((vertex) => {
        const at = (values: Float32Array) => values.subarray(vertex * 3, vertex * 3 + 3);
        const point = [...at(mesh.positions)] as Vec3;
        pose
          .morphWeights(geometry)
          .forEach((weight, key) => vec3.scaleAndAdd(point, point, at(mesh.morphTargets[key].positions), weight));
        if (!skin) return transformPoint(pose.world(geometry), point);
        const sum: Vec3 = [0, 0, 0];
        for (let slot = vertex * 4; slot < vertex * 4 + 4; slot++)
          vec3.scaleAndAdd(
            sum,
            sum,
            transformPoint(bones[mesh.influences.joints[slot]], point),
            mesh.influences.weights[slot],
          );
        return sum;
      });
    });
}

/** The furthest that a point of either set is from the other set. */
export function gapBetween(a: Vec3[], b: Vec3[]) {
  const reach = (from: Vec3[], to: Vec3[]) =>
    from.reduce(
      (worst, point) =>
        Math.max(
          worst,
          to.reduce((best, other) => Math.min(best, vec3.distance(point, other)), Infinity),
        ),
      0,
    );
  return Math.max(reach(a, b), reach(b, a));
}

export function boundsOf(points: Vec3[]) {
  return [Math.min, Math.max].flatMap((pick) => [0, 1, 2].map((axis) => pick(...points.map((point) => point[axis]))));
}
