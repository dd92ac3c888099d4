import { Pose } from '@common/animation/pose';
import { cached, required } from '@common/collections';
import {
  identityMatrix,
  identityTransform,
  invert,
  keepsShape,
  matricesAgree,
  multiply,
  type Matrix,
} from '@common/math/transform';
import { ancestorsOf, createNode, geometriesOf, parentsIn, subtree, treesAround } from '@common/scene/tree';
import type { Parents } from '@common/scene/tree';
import type { Geometry, Influences, Mesh, Scene, SceneNode, Skin, Spatial } from '@common/scene/types';
import { replaceMeshes } from '@main/meshes/replace';
import { transformMesh } from '@main/meshes/transform';
import type { PassContext } from '../draft';

/** The engine rounds the count up to the next ten, and its shader takes 255 at most. */
const MOST_JOINTS_ON_GPU = 249;

/** Skins that have to share one armature, because their bones are in each other's trees. */
interface Rig {
  skins: Skin[];
  host: SceneNode;
  /** The host's children that the bones are in. */
  tops: SceneNode[];
}

/**
 * A source's skin may use any nodes as bones, and its meshes may be anywhere. The engine wants an unbroken tree of
 * bones under one node, one bind matrix for each bone, and the meshes under that node with no transform of their own.
 */
export function buildArmatures(scene: Scene, { warn }: PassContext): void {
  const rigs = findRigs(scene.skins, parentsIn(scene.root));
  separateHosts(rigs);
  const skinned = geometriesOf(scene.root).filter(({ skin }) => skin);
  const members = rigs.map((rig) => skinned.filter(({ skin }) => skin && rig.skins.includes(skin)));
  scene.skins = rigs.map((rig, i) => buildArmature(rig, members[i]));
  rigs.forEach(({ host }, i) => moveUnderHost(scene, host, members[i]));
  for (const { host, joints } of scene.skins.filter((skin) => skin.joints.length > MOST_JOINTS_ON_GPU)) {
    warn(
      `The armature "${host?.name}" has ${joints.length} bones. Over ${MOST_JOINTS_ON_GPU}, the engine skins on the CPU, which is slower.`,
    );
  }
}

function rigOf(skins: Skin[], parents: Parents): Rig {
  const joints = skins.flatMap((skin) => skin.joints);
  return { skins, ...treesAround(joints, parents) };
}

function findRigs(skins: Skin[], parents: Parents): Rig[] {
  const reachesInto = (inner: Rig, outer: Rig): boolean =>
    inner.tops.some((top) => [top, ...ancestorsOf(top, parents)].some((node) => outer.tops.includes(node)));
  let rigs: Rig[] = [];
  for (const skin of skins) {
    const own = rigOf([skin], parents);
    const entangled = rigs.filter((rig) => reachesInto(rig, own) || reachesInto(own, rig));
    const merged = rigOf([...entangled.flatMap((rig) => rig.skins), skin], parents);
    rigs = [...rigs.filter((rig) => !entangled.includes(rig)), merged];
  }
  return rigs;
}

/** A skinning control claims every skinned mesh below it, so one with another armature below gets a node to itself. */
function separateHosts(rigs: Rig[]): void {
  const crowded = rigs.filter((rig) => {
    const below = new Set(subtree(rig.host));
    return rigs.some((other) => other !== rig && below.has(other.host));
  });
  for (const rig of crowded) {
    const host = { ...createNode(`${rig.tops[0].name}_Armature`, [...rig.tops]), derivedName: true };
    rig.host.children = [...rig.host.children.filter((child) => !host.children.includes(child)), host];
    rig.host = host;
  }
}

function weightPerJoint({ joints, weights }: Influences): Map<number, number> {
  const totals = new Map<number, number>();
  for (let i = 0; i < weights.length; i++)
    if (weights[i]) totals.set(joints[i], (totals.get(joints[i]) ?? 0) + weights[i]);
  return totals;
}

/** The engine turns normals by the skinning matrix itself, so a mirror or stretch in it has to go into the mesh. */
function withoutDistortion(mesh: Mesh, skin: Skin, totals: Map<number, number>, rest: Pose): [Mesh, Matrix[]] {
  const atRest = (index: number): Matrix => multiply(rest.world(skin.joints[index]), skin.inverseBinds[index]);
  const byWeight = [...totals].sort((a, b) => b[1] - a[1]).map(([index]) => atRest(index));
  const undo = byWeight.length && !keepsShape(byWeight[0]) ? invert(byWeight[0]) : undefined;
  const cured = undo ? byWeight.filter((matrix) => keepsShape(multiply(matrix, undo))) : [];
  if (!undo || cured.length <= byWeight.filter(keepsShape).length) return [mesh, skin.inverseBinds];
  return [transformMesh(mesh, byWeight[0]), skin.inverseBinds.map((bind) => multiply(bind, undo))];
}

function buildArmature({ skins, host }: Rig, geometries: Geometry[]): Skin {
  const [rest, parents] = [new Pose(host), parentsIn(host)];
  const listed = new Set(
    skins.flatMap((skin) => skin.joints).flatMap((joint) => [joint, ...ancestorsOf(joint, parents)]),
  );
  const joints = subtree(host).filter((node): node is SceneNode => node !== host && listed.has(node as SceneNode));
  const inverseBinds: (Matrix | undefined)[] = [];
  const standIns = new Map<SceneNode, number[]>();

  /** A bone that is bound in two ways gets a child, in the same place, for the second. */
  const indexFor = (joint: SceneNode, bind: Matrix): number => {
    const indices = cached(standIns, joint, () => [joints.indexOf(joint)]);
    const match = indices.find((index) => matricesAgree((inverseBinds[index] ??= bind), bind));
    if (match !== undefined) return match;
    const standIn = { ...createNode(`${joint.name}_bind`), derivedName: true };
    joint.children.push(standIn);
    inverseBinds[joints.length] = bind;
    indices.push(joints.length);
    return joints.push(standIn) - 1;
  };

  const rebind = (geometry: Geometry): Mesh => {
    const [skin, influences] = [required(geometry.skin), required(geometry.mesh.influences)];
    const totals = weightPerJoint(influences);
    const [mesh, binds] = withoutDistortion(geometry.mesh, skin, totals, rest);
    const indices = skin.joints.map((joint, i) => (totals.has(i) ? indexFor(joint, binds[i]) : 0));
    return { ...mesh, influences: { ...influences, joints: influences.joints.map((index) => indices[index]) } };
  };
  replaceMeshes(geometries, rebind, ({ skin }) => skin);

  const bindOfUnweighted = (joint: SceneNode): Matrix =>
    skins.map((skin) => skin.inverseBinds[skin.joints.indexOf(joint)] as Matrix | undefined).find(Boolean) ??
    invert(rest.world(joint)) ??
    identityMatrix();
  const armature = { host, joints, inverseBinds: joints.map((joint, i) => inverseBinds[i] ?? bindOfUnweighted(joint)) };
  for (const geometry of geometries) geometry.skin = armature;
  return armature;
}

function moveUnderHost(scene: Scene, host: SceneNode, geometries: Geometry[]): void {
  const parents = parentsIn(scene.root);
  const fixed = new Set<Spatial | undefined>([
    scene.root,
    ...scene.skins.flatMap((skin) => [skin.host, ...skin.joints]),
  ]);
  // An object with several materials moves as a whole, unless something else depends on where it is.
  const isWholeObject = (node: SceneNode): boolean =>
    !fixed.has(node) &&
    !node.light &&
    node.children.every((child) => child.derivedName && geometries.includes(child as Geometry));
  const objects = new Set<Spatial>(
    geometries.map((geometry) => {
      const parent = required(parents.get(geometry));
      return isWholeObject(parent) ? parent : geometry;
    }),
  );
  for (const object of objects) {
    for (const spatial of subtree(object)) spatial.transform = identityTransform();
    const parent = required(parents.get(object));
    if (parent === host) continue;
    parent.children.splice(parent.children.indexOf(object), 1);
    host.children.push(object);
  }
  for (const clip of scene.clips) {
    clip.tracks = clip.tracks.filter((track) => track.kind === 'morph' || !objects.has(track.target));
  }
}
