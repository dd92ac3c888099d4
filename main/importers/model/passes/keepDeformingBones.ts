import { sampleKeys, TRANSFORM_CHANNELS } from '@common/animation/keys';
import { required } from '@common/collections';
import { copyTransform, decompose, matricesAgree, multiply, toMatrix, type Transform } from '@common/math/transform';
import { geometriesOf, jointsOf, parentsIn, subtree } from '@common/scene/tree';
import type { Clip, Mesh, Scene, SceneNode, Skin, Spatial, TransformTrack } from '@common/scene/types';
import { replaceMeshes } from '@main/meshes/replace';
import type { PassContext } from '../draft';

/** A bone that turns carries its children along an arc, which keys this close together follow well enough. */
const LONGEST_GAP_SECONDS = 1 / 24;
/** This much shear, as a share of a bone's size, may be lost. */
const MOST_SHEAR = 3e-3;

function trackOf({ tracks }: Clip, bone: Spatial): TransformTrack | undefined {
  return tracks.find((track): track is TransformTrack => track.kind === 'transform' && track.target === bone);
}

function transformAt(bone: Spatial, track: TransformTrack | undefined, time: number): Transform {
  const transform = copyTransform(bone.transform);
  for (const name of TRANSFORM_CHANNELS)
    if (track?.[name]) sampleKeys(name, track.times, track[name], time, transform[name]);
  return transform;
}

/** Gives undefined if the two together shear or mirror, which one bone cannot. */
function joined(above: Transform, below: Transform): Transform | undefined {
  const matrix = multiply(toMatrix(above), toMatrix(below));
  const transform = decompose(matrix);
  const axesOf = (whole: number[]): number[] => whole.slice(0, 12);
  const isExact = matricesAgree(axesOf(matrix), axesOf(toMatrix(transform)), MOST_SHEAR);
  return isExact && transform.scale.every((factor) => factor > 0) ? transform : undefined;
}

function timesOf(tracks: TransformTrack[]): number[] {
  const keys = [...new Set(tracks.flatMap(({ times }) => [...times]))].sort((a, b) => a - b);
  return keys.flatMap((time, i) => {
    const gap = (keys.at(i + 1) ?? time) - time;
    const steps = Math.max(1, Math.ceil(gap / LONGEST_GAP_SECONDS - 0.01));
    return Array.from({ length: steps }, (_, step) => time + (gap * step) / steps);
  });
}

/** Gives the track by which a child moves as before once its parent is gone, or false if there can be none. */
function joinedTrack(clip: Clip, parent: Spatial, child: Spatial): TransformTrack | undefined | false {
  const [above, below] = [trackOf(clip, parent), trackOf(clip, child)];
  const times = timesOf([above, below].filter((track) => track !== undefined));
  if (!times.length) return undefined;
  const keys = times.map((time) => joined(transformAt(parent, above, time), transformAt(child, below, time)));
  if (keys.includes(undefined)) return false;
  const track: TransformTrack = { kind: 'transform', target: child, times: Float32Array.from(times) };
  for (const name of TRANSFORM_CHANNELS) track[name] = Float32Array.from(keys.flatMap((key) => required(key)[name]));
  return track;
}

/** Hands a bone's motion on to its children. Says whether that was possible without loss. */
function passMotionOn({ clips }: Scene, bone: Spatial, children: Spatial[]): boolean {
  const rests = children.map((child) => joined(bone.transform, child.transform));
  const tracks = clips.map((clip) => children.map((child) => joinedTrack(clip, bone, child)));
  if (rests.includes(undefined) || tracks.flat().includes(false)) return false;
  children.forEach((child, i) => (child.transform = required(rests[i])));
  clips.forEach((clip, i) => {
    const others = clip.tracks.filter(({ target }) => target !== bone && !children.includes(target));
    clip.tracks = [...others, ...tracks[i].flatMap((track) => track || [])];
  });
  return true;
}

function weightedJoints({ influences }: Mesh): Set<number> {
  return new Set(influences?.joints.filter((_, i) => influences.weights[i] > 0));
}

/** Gives the bones that have no weights, are not marked Deform and carry no object, and the skins that can lose them. */
export function spareBonesOf(scene: Scene): { spare: SceneNode[]; usable: Skin[] } {
  const skinned = geometriesOf(scene.root).filter(({ skin }) => skin);
  const weighted = new Set(skinned.flatMap(({ skin, mesh }) => [...weightedJoints(mesh)].map((i) => skin?.joints[i])));
  const usable = scene.skins.filter(({ joints }) => joints.some((joint) => weighted.has(joint) || joint.deforms));
  const joints = jointsOf({ ...scene, skins: usable });
  // The nodes that keep a bone from inheriting scale are in no skin, and count as bones here.
  const isBone = (spatial: Spatial): boolean =>
    spatial.kind === 'node' &&
    (joints.has(spatial) || (Boolean(spatial.derivedName) && spatial.children.some((child) => joints.has(child))));
  const bones = subtree(scene.root)
    .filter((spatial) => spatial.kind === 'node')
    .filter(isBone);
  const all = new Set<Spatial>(bones);
  const spare = bones.filter(
    (bone) => !weighted.has(bone) && !bone.deforms && !bone.light && bone.children.every((child) => all.has(child)),
  );
  return { spare, usable };
}

/** Leaves out the bones that only steer others. */
export function keepDeformingBones(scene: Scene, { settings }: PassContext): void {
  if (settings.bones !== 'deform') return;
  const [{ spare, usable }, parents] = [spareBonesOf(scene), parentsIn(scene.root)];
  const removed = new Set<Spatial>();
  const remove = (bone: SceneNode): void => {
    if (removed.has(bone) || !passMotionOn(scene, bone, bone.children)) return;
    const parent = required(parents.get(bone));
    parent.children = parent.children.flatMap((child) => (child === bone ? bone.children : child));
    for (const child of bone.children) parents.set(child, parent);
    removed.add(bone);
  };
  // The ends of chains go first, since they cost nothing, and could keep a parent by their shear.
  for (const bone of [...spare].reverse()) if (!bone.children.length) remove(bone);
  spare.forEach(remove);

  for (const skin of usable) {
    const kept = [...skin.joints.keys()].filter((i) => !removed.has(skin.joints[i]));
    const indices = skin.joints.map((_, i) => Math.max(0, kept.indexOf(i)));
    replaceMeshes(
      geometriesOf(scene.root).filter((geometry) => geometry.skin === skin),
      ({ mesh }) => ({
        ...mesh,
        influences: mesh.influences && {
          ...mesh.influences,
          joints: mesh.influences.joints.map((i) => indices[i] ?? 0),
        },
      }),
    );
    [skin.joints, skin.inverseBinds] = [kept.map((i) => skin.joints[i]), kept.map((i) => skin.inverseBinds[i])];
  }
}
