import { vec3 } from 'gl-matrix';
import { posesOf, type Pose } from '@common/animation/pose';
import { mapKeys, transformTracksByTarget } from '@common/animation/tracks';
import { boxDiagonal, boxFromPoints, emptyBox, transformBox, type Box } from '@common/bounds/box';
import {
  axisOf,
  combineLikeEngine,
  identityMatrix,
  identityTransform,
  isMirroring,
  matricesAgree,
  multiply,
  scalingMatrix,
  splitStretch,
  toMatrix,
  transformPoint,
  type Matrix,
  type Transform,
  type Vec3,
} from '@common/math/transform';
import { cached, required } from '@common/collections';
import { childrenOf, createNode, jointsOf, parentsIn, subtree, treesAround } from '@common/scene/tree';
import type { Geometry, Mesh, Scene, SceneNode, Spatial, TransformTrack } from '@common/scene/types';
import { replaceMeshes } from '@main/meshes/replace';
import { transformMesh } from '@main/meshes/transform';
import { vertexCount } from '@main/meshes/vertices';

type TracksOf = Map<Spatial, TransformTrack[]>;

/** This is a share of the object's own size. */
const TOLERANCE = 0.002;
const MOMENTS_PER_CLIP = 12;

/**
 * An object turned under an unevenly scaled parent is sheared, which the engine's spatials cannot be. Shear that never
 * changes is baked into the meshes. Shear that a clip changes is left to bones, which do multiply full matrices.
 */
export function removeShear(scene: Scene): void {
  const tracksOf = transformTracksByTarget(scene);
  const uneven = topmostUneven(scene.root, tracksOf);
  if (!uneven.length) return;
  const { misplaced, mirrored } = findMisplaced(scene, uneven);
  const [joints, onBones] = [jointsOf(scene), carriedByBones(scene)];
  const stretches = new Map<Geometry, Matrix>();
  for (const top of uneven) {
    const below = subtree(top);
    // What hangs on a bone cannot follow it through a mirror, and curing anything here may hang the rest on bones.
    if (!below.some((spatial) => misplaced.has(spatial) || (mirrored.has(spatial) && onBones.has(spatial)))) continue;
    const victims = below.filter((spatial) => misplaced.has(spatial) || mirrored.has(spatial));
    const reshapes = (spatial: Spatial): boolean =>
      joints.has(spatial) || (tracksOf.get(spatial) ?? []).some((t) => t.scale ?? (spatial !== top && t.rotation));
    if (below.some(reshapes)) moveOntoBones(scene, top, victims, tracksOf);
    else handStretchDown(top, identityMatrix(), tracksOf, stretches);
  }
  const stretchOf = (geometry: Geometry): Matrix => required(stretches.get(geometry));
  replaceMeshes(
    [...stretches.keys()],
    (geometry) => transformMesh(geometry.mesh, stretchOf(geometry)),
    (geometry) => stretchOf(geometry).map(Math.fround).join(),
  );
}

function isUneven(scales: ArrayLike<number>): boolean {
  for (let i = 0; i < scales.length; i += 3) {
    const x = scales[i];
    if (Math.max(Math.abs(x - scales[i + 1]), Math.abs(x - scales[i + 2])) > x * 1e-3) return true;
  }
  return false;
}

function topmostUneven(spatial: Spatial, tracksOf: TracksOf): SceneNode[] {
  if (spatial.kind !== 'node' || !spatial.children.length) return [];
  const scales = [spatial.transform.scale, ...(tracksOf.get(spatial) ?? []).map((track) => track.scale ?? [])];
  return scales.some(isUneven) ? [spatial] : spatial.children.flatMap((child) => topmostUneven(child, tracksOf));
}

function carriedByBones(scene: Scene): Set<Spatial> {
  const parents = parentsIn(scene.root);
  return new Set(scene.skins.flatMap(({ joints }) => treesAround(joints, parents).tops).flatMap((top) => subtree(top)));
}

function cornersOf({ min, max }: Box): Vec3[] {
  return Array.from({ length: 8 }, (_, i) => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]]);
}

/** What the engine's way of nesting transforms would put in the wrong place, at rest or in a clip. */
function findMisplaced(scene: Scene, uneven: SceneNode[]): { misplaced: Set<Spatial>; mirrored: Set<Spatial> } {
  const [joints, parents] = [jointsOf(scene), parentsIn(scene.root)];
  const hosts = new Set<Spatial | undefined>(scene.skins.map((skin) => treesAround(skin.joints, parents).host));
  const boxes = new Map<Mesh, Box>();
  const unitBox = boxFromPoints([-1, -1, -1, 1, 1, 1]);
  const boxOf = (spatial: Spatial): Box | undefined => {
    if (spatial.kind === 'geometry') {
      return spatial.skin ? undefined : cached(boxes, spatial.mesh, () => boxFromPoints(spatial.mesh.positions));
    }
    return hosts.has(spatial) ? unitBox : joints.has(spatial) ? undefined : emptyBox();
  };

  const [misplaced, mirrored] = [new Set<Spatial>(), new Set<Spatial>()];
  const visit = (spatial: Spatial, above: Transform, trueAbove: Matrix, pose: Pose): void => {
    const inEngine = combineLikeEngine(above, pose.local(spatial));
    const truly = multiply(trueAbove, toMatrix(pose.local(spatial)));
    const box = misplaced.has(spatial) ? undefined : boxOf(spatial);
    if (box) {
      const size = boxDiagonal(transformBox(box, truly));
      const [points, matrix] = [size ? cornersOf(box) : [[0, 0, 0] as Vec3], toMatrix(inEngine)];
      const allowed = TOLERANCE * (size || vec3.length(axisOf(truly, 3))) + 1e-6;
      const strays = (point: Vec3): boolean =>
        vec3.distance(transformPoint(matrix, point), transformPoint(truly, point)) > allowed;
      if (points.some(strays)) misplaced.add(spatial);
      if (isMirroring(truly)) mirrored.add(spatial);
    }
    for (const child of childrenOf(spatial)) visit(child, inEngine, truly, pose);
  };
  for (const pose of posesOf(scene, MOMENTS_PER_CLIP)) {
    for (const top of uneven) visit(top, identityTransform(), identityMatrix(), pose);
  }
  return { misplaced, mirrored };
}

function handStretchDown(spatial: Spatial, above: Matrix, tracksOf: TracksOf, stretches: Map<Geometry, Matrix>): void {
  const { rigid, stretch } = splitStretch(multiply(above, toMatrix(spatial.transform)));
  for (const track of tracksOf.get(spatial) ?? []) {
    track.translation &&= mapKeys<Vec3>(track.translation, 3, (key) => transformPoint(above, key));
  }
  const scale: Vec3 = [stretch[0], stretch[5], stretch[10]];
  const isPlainScale = matricesAgree(stretch, scalingMatrix(scale)) && !childrenOf(spatial).length;
  spatial.transform = isPlainScale ? { ...rigid, scale } : rigid;
  if (spatial.kind === 'geometry' && !spatial.skin && !isPlainScale) stretches.set(spatial, stretch);
  for (const child of childrenOf(spatial)) handStretchDown(child, stretch, tracksOf, stretches);
}

/** A skin that lists `top` makes an armature of everything from there down to its other joint. */
function moveOntoBones(scene: Scene, top: SceneNode, victims: Spatial[], tracksOf: TracksOf): void {
  const parents = parentsIn(top);
  for (const victim of victims) {
    const joint = victim.kind === 'node' ? victim : { ...createNode(victim.name, [victim]), derivedName: true };
    const skin = { joints: [joint, top], inverseBinds: [identityMatrix(), identityMatrix()] };
    scene.skins.push(skin);
    if (victim.kind === 'node') continue;

    const siblings = required(parents.get(victim)).children;
    siblings[siblings.indexOf(victim)] = joint;
    [joint.transform, victim.transform] = [victim.transform, joint.transform];
    for (const track of tracksOf.get(victim) ?? []) track.target = joint;
    const count = vertexCount(victim.mesh);
    const influences = { perVertex: 1, joints: new Uint16Array(count), weights: new Float32Array(count).fill(1) };
    victim.mesh = { ...victim.mesh, influences };
    victim.skin = skin;
  }
}
