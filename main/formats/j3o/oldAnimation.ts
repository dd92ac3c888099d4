/** The engine's animation system from before 3.3, which many j3o files still have. It is only ever read. */
import { quat, vec3 } from 'gl-matrix';
import { Pose } from '@common/animation/pose';
import { mapKeys } from '@common/animation/tracks';
import { identityMatrix, invert, type Quat, type Vec3 } from '@common/math/transform';
import { createNode } from '@common/scene/tree';
import type { Clip, SceneNode, Skin, Spatial, TransformTrack } from '@common/scene/types';
import { loadKeys } from './clips';
import { savedSubtree } from './graph';
import { loadQuaternion, loadVector } from './math';
import { engineClass, isA, valuesOf, type Savable } from './savable';

export const SkeletonControl = engineClass('animation.SkeletonControl', { skeleton: 'object' });
export const AnimControl = engineClass('animation.AnimControl', { skeleton: 'object', animations: 'stringMap' });
const Skeleton = engineClass('animation.Skeleton', { rootBones: 'objectArray', boneList: 'objectArray' });
const Animation = engineClass('animation.Animation', { tracks: 'objectArray' });
const BoneTrack = engineClass('animation.BoneTrack', { boneIndex: 'int', trackSpatial: 'object' });
const Bone = engineClass('animation.Bone', {
  ...{ name: 'string', children: 'objectList', attachNode: 'object' },
  ...{ bindPos: 'object', bindRot: 'object', bindScale: 'object' },
  ...{ initialPos: 'object', initialRot: 'object', initialScale: 'object' },
} as const);

type Loaded = Map<Savable | undefined, Spatial>;

const bonesOf = (skeleton: Savable | undefined): Savable[] => valuesOf(skeleton, Skeleton).boneList ?? [];
const childBonesOf = (bone: Savable): Savable[] => valuesOf(bone, Bone).children ?? [];

export function attachmentsOf(control: Savable | undefined): (Savable | undefined)[] {
  return bonesOf(valuesOf(control, SkeletonControl).skeleton).map((bone) => valuesOf(bone, Bone).attachNode);
}

export function loadSkeleton(
  control: Savable,
  host: SceneNode,
  loaded: Loaded,
  fill: (bone: SceneNode, attachment: Savable) => void,
): Skin {
  const { skeleton } = valuesOf(control, SkeletonControl);
  const load = (saved: Savable): SceneNode => {
    const { name = '', attachNode, ...values } = valuesOf(saved, Bone);
    const { bindPos = values.initialPos, bindRot = values.initialRot, bindScale = values.initialScale } = values;
    const bone = createNode(name);
    bone.transform = {
      translation: loadVector(bindPos),
      rotation: loadQuaternion(bindRot),
      scale: bindScale ? loadVector(bindScale) : [1, 1, 1],
    };
    if (attachNode) fill(bone, attachNode);
    bone.children.push(...childBonesOf(saved).map(load));
    loaded.set(saved, bone);
    return bone;
  };
  const { rootBones = [] } = valuesOf(skeleton, Skeleton);
  for (const top of rootBones) savedSubtree(top, childBonesOf);
  host.children.push(...rootBones.map(load));
  const rest = new Pose(host);
  const joints = bonesOf(skeleton)
    .map((bone) => loaded.get(bone))
    .filter((bone) => bone?.kind === 'node');
  return { host, joints, inverseBinds: joints.map((joint) => invert(rest.world(joint)) ?? identityMatrix()) };
}

/** A bone's keys count from its bind pose. */
function fromBindPose(track: TransformTrack): TransformTrack {
  const { translation, rotation, scale } = track.target.transform;
  return {
    ...track,
    translation:
      track.translation && mapKeys<Vec3>(track.translation, 3, (key) => vec3.add(key, translation, key) as Vec3),
    rotation: track.rotation && mapKeys<Quat>(track.rotation, 4, (key) => quat.multiply(key, rotation, key) as Quat),
    scale: track.scale && mapKeys<Vec3>(track.scale, 3, (key) => vec3.multiply(key, scale, key) as Vec3),
  };
}

export function loadAnimations(control: Savable | undefined, owner: Savable, loaded: Loaded): Clip[] {
  const { skeleton, animations = [] } = valuesOf(control, AnimControl);
  return [...animations].map(([name, animation]) => ({
    name,
    tracks: (valuesOf(animation, Animation).tracks ?? []).flatMap((saved) => {
      const { boneIndex = 0, trackSpatial = owner } = valuesOf(saved, BoneTrack);
      const target = loaded.get(isA(saved, BoneTrack) ? bonesOf(skeleton)[boneIndex] : trackSpatial);
      const track = target && loadKeys(saved, target);
      return track && isA(saved, BoneTrack) ? fromBindPose(track) : (track ?? []);
    }),
  }));
}
