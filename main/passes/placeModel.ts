import { Pose } from '@common/animation/pose';
import { mapKeys, transformTracksByTarget } from '@common/animation/tracks';
import { boxCenter, isEmptyBox } from '@common/bounds/box';
import type { ImportSettings } from '@common/edits/importSettings';
import type { Vec3 } from '@common/math/transform';
import { boxOfTree } from '@common/scene/extent';
import { subtree } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import type { Warn } from '@main/formats/reader';

function originOf({ root }: Scene, origin: ImportSettings['origin']): Vec3 {
  const box = origin === 'keep' ? undefined : boxOfTree(root, new Pose(root));
  if (!box || isEmptyBox(box)) return [0, 0, 0];
  const [x, y, z] = boxCenter(box);
  return [x, origin === 'bottom' ? box.min[1] : y, z];
}

/** Applies the scale and origin settings below the root, whose own transform is left for the game to set. */
export function placeModel(scene: Scene, _: Warn, { scale, origin }: ImportSettings): void {
  if (scale === 1 && origin === 'keep') return;
  const zero = originOf(scene, origin);
  const move = (point: Vec3): Vec3 => point.map((value, axis) => (value - zero[axis]) * scale) as Vec3;
  const resize = (size: Vec3): Vec3 => size.map((value) => value * scale) as Vec3;
  const tracksOf = transformTracksByTarget(scene);
  for (const child of scene.root.children) {
    child.transform = {
      ...child.transform,
      translation: move(child.transform.translation),
      scale: resize(child.transform.scale),
    };
    for (const track of tracksOf.get(child) ?? []) {
      track.translation &&= mapKeys(track.translation, 3, move);
      track.scale &&= mapKeys(track.scale, 3, resize);
    }
  }
  for (const spatial of subtree(scene.root)) {
    if (spatial.kind === 'node' && spatial.light && 'range' in spatial.light) spatial.light.range *= scale;
  }
}
