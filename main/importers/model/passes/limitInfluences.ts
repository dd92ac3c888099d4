import { posesOf } from '@common/animation/pose';
import { boxDiagonal, boxFromPoints } from '@common/bounds/box';
import { clamp, required } from '@common/collections';
import { multiply, transformPoint, type Matrix, type Vec3 } from '@common/math/transform';
import { geometriesOf } from '@common/scene/tree';
import type { Influences, Mesh, Scene, Skin } from '@common/scene/types';
import { counted } from '@common/text';
import type { Warn } from '@main/base/errors';
import { replaceMeshes } from '@main/meshes/replace';
import { vertexCount } from '@main/meshes/vertices';
import type { PassContext } from '../draft';

const KEPT = 4;
const MOST_POSES = 32;
const REFIT_ROUNDS = 12;

interface Influence {
  joint: number;
  weight: number;
}

/** The engine takes exactly four weights a vertex, and skips a vertex whose first weight is zero. */
export function limitInfluences(scene: Scene, { warn }: PassContext): void {
  replaceMeshes(
    geometriesOf(scene.root).filter(({ skin }) => skin),
    ({ mesh, skin }) => limit(mesh, () => skinningPoses(scene, required(skin)), warn),
  );
}

/** The skinning matrices of each joint, for poses spread over all clips. */
function skinningPoses(scene: Scene, { host, joints, inverseBinds }: Skin): Matrix[][] {
  const poses: Matrix[][] = [];
  for (const pose of posesOf(scene, Math.max(3, Math.floor(MOST_POSES / (scene.clips.length || 1))), host)) {
    poses.push(joints.map((joint, i) => multiply(pose.world(joint), inverseBinds[i])));
  }
  const stride = Math.ceil(poses.length / (MOST_POSES + 1));
  return poses.filter((_, i) => i % stride === 0);
}

function heaviestFirst({ perVertex, joints, weights }: Influences, vertex: number): Influence[] {
  const found: Influence[] = [];
  for (let slot = vertex * perVertex; slot < (vertex + 1) * perVertex; slot++) {
    if (weights[slot] > 0) found.push({ joint: joints[slot], weight: weights[slot] });
  }
  return found.sort((a, b) => b.weight - a.weight);
}

function limit(mesh: Mesh, makePoses: () => Matrix[][], warn: Warn): Mesh {
  const count = vertexCount(mesh);
  const [joints, weights] = [new Uint16Array(count * KEPT), new Float32Array(count * KEPT)];
  let poses: Matrix[][] | undefined;
  let [refitted, worst] = [0, 0];
  for (let vertex = 0; vertex < count; vertex++) {
    let influences = heaviestFirst(required(mesh.influences), vertex);
    if (influences.length > KEPT) {
      const position = [...mesh.positions.subarray(vertex * 3, vertex * 3 + 3)] as Vec3;
      const fit = refit(influences, position, (poses ??= makePoses()));
      influences = fit.kept;
      worst = Math.max(worst, fit.error);
      refitted++;
    }
    for (let i = 0; i < influences.length; i++) {
      joints[vertex * KEPT + i] = influences[i].joint;
      weights[vertex * KEPT + i] = influences[i].weight;
    }
  }
  if (refitted) {
    const percent = ((100 * worst) / (boxDiagonal(boxFromPoints(mesh.positions)) || 1)).toFixed(2);
    warn(
      `The mesh "${mesh.name}" has ${counted(refitted, 'vertex', 'vertices')} with more bone weights than the engine's four. ` +
        `Refitted to four, they stray by up to ${percent}% of its size in the poses tried.`,
    );
  }
  return { ...mesh, influences: { perVertex: KEPT, joints, weights } };
}

/** Drops the lightest weights one by one, shifting the rest so that the vertex keeps to its path through the poses. */
function refit(influences: Influence[], position: Vec3, poses: Matrix[][]): { kept: Influence[]; error: number } {
  const kept = influences.map((influence) => ({
    ...influence,
    path: poses.flatMap((matrices) => transformPoint(matrices[influence.joint], position)),
  }));
  const miss = kept[0].path.map(() => 0);
  type Entry = (typeof kept)[number];
  const shift = (from: Entry, to: Entry, amount: number): void => {
    from.weight -= amount;
    to.weight += amount;
    for (let i = 0; i < miss.length; i++) miss[i] += amount * (to.path[i] - from.path[i]);
  };
  const settle = (from: Entry, to: Entry): void => {
    let [along, squared] = [0, 1e-12];
    for (let i = 0; i < miss.length; i++) {
      along += miss[i] * (to.path[i] - from.path[i]);
      squared += (to.path[i] - from.path[i]) ** 2;
    }
    shift(from, to, clamp(-along / squared, -to.weight, from.weight));
  };

  while (kept.length > KEPT) {
    const dropped = required(kept.pop());
    const share = dropped.weight / (1 - dropped.weight);
    for (const entry of kept) shift(dropped, entry, entry.weight * share);
    for (let round = 0; round < (kept.length > KEPT ? 2 : REFIT_ROUNDS); round++) {
      kept.forEach((from, i) => kept.slice(i + 1).forEach((to) => settle(from, to)));
    }
    kept.sort((a, b) => b.weight - a.weight);
  }
  return { kept, error: Math.max(...poses.map((_, i) => Math.hypot(...miss.slice(i * 3, i * 3 + 3)))) };
}
