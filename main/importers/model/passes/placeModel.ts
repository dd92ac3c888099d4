import { Pose } from '@common/animation/pose';
import { mapKeys } from '@common/animation/tracks';
import { boxCenter, isEmptyBox } from '@common/bounds/box';
import type { ImportSettings } from '@common/settings/table';
import type { Vec3 } from '@common/math/transform';
import { boxOfTree } from '@common/scene/extent';
import { partsOf } from '@common/scene/parts';
import { subtree } from '@common/scene/tree';
import type { Scene, SceneNode, Spatial } from '@common/scene/types';
import type { PassContext } from '../draft';

/** Gives the point that is to become the origin, in the scene's space. */
export function anchorOf(node: SceneNode, origin: ImportSettings['origin'], pose: Pose): Vec3 {
  const box = origin === 'keep' ? undefined : boxOfTree(node, pose);
  if (!box || isEmptyBox(box)) return [...node.transform.translation];
  const [x, y, z] = boxCenter(box);
  return [x, origin === 'bottom' ? box.min[1] : y, z];
}

/** Puts the point `zero` at the node's origin and scales about it, in the clips too. Parts are left where they are. */
export function moveChildren({ clips }: Scene, node: SceneNode, zero: Vec3, scale: number): void {
  const move = (point: Vec3): Vec3 => point.map((value, axis) => (value - zero[axis]) * scale) as Vec3;
  const resize = (size: Vec3): Vec3 => size.map((value) => value * scale) as Vec3;
  const children = new Set<Spatial>(node.children.filter((child) => !child.isPart));
  for (const child of children) {
    const { translation, rotation, scale: size } = child.transform;
    child.transform = { translation: move(translation), rotation, scale: resize(size) };
  }
  for (const track of clips.flatMap(({ tracks }) => tracks)) {
    if (track.kind !== 'transform' || !children.has(track.target)) continue;
    track.translation &&= mapKeys(track.translation, 3, move);
    track.scale &&= mapKeys(track.scale, 3, resize);
  }
}

/** Applies the scale and origin settings below the root, or each part, whose own transform is left for the game to set. */
export function placeModel(scene: Scene, { settings, warn }: PassContext): void {
  const { scale, origin } = settings;
  if (scene.unitScale && scale === 1)
    warn(
      `One unit is ${scene.unitScale} m in Blender, and 1 m in the game. Set "Scale" to ${scene.unitScale} to get the size that Blender shows.`,
    );
  if (scale === 1 && origin === 'keep') return;
  const { root } = scene;
  const [parts, pose] = [partsOf(scene), new Pose(root)];
  const anchors = parts.map((part) => anchorOf(part, origin, pose));
  moveChildren(scene, root, anchorOf(root, parts.length ? 'keep' : origin, pose), scale);
  parts.forEach((part, i) => {
    const zero = anchors[i].map((value, axis) => value - part.transform.translation[axis]) as Vec3;
    moveChildren(scene, part, zero, scale);
    part.transform.translation = anchors[i].map((value) => value * scale) as Vec3;
  });
  for (const spatial of subtree(root)) {
    if (spatial.kind === 'node' && spatial.light && 'range' in spatial.light) spatial.light.range *= scale;
  }
}
