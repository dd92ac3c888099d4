import { required } from '@common/collections';
import { identityTransform } from '@common/math/transform';
import { createNode, parentsIn, subtree } from '@common/scene/tree';
import type { Scene, SceneNode, Spatial } from '@common/scene/types';
import { uniqueNames } from '@main/base/names';

export function freeName({ root }: Scene, wish: string): string {
  return required(uniqueNames([...subtree(root).map(({ name }) => name), wish]).at(-1));
}

/** A geometry can have no children, so it gets a node, like any object that has some. A skinned one has its armature's. */
export function nodeFor(scene: Scene, object: Spatial): SceneNode {
  if (object.kind === 'node') return object;
  const parent = required(parentsIn(scene.root).get(object));
  if (object.skin || parent.name === object.name.slice(0, -object.material.name.length - 1)) return parent;

  const { name, transform, userData, body, collider, isHidden, cullHint, shadowMode } = object;
  const node = { ...createNode(name, [object]), transform, userData, body, collider, isHidden, cullHint, shadowMode };
  parent.children = parent.children.map((child) => (child === object ? node : child));
  for (const track of scene.clips.flatMap(({ tracks }) => tracks))
    if (track.kind === 'transform' && track.target === object) track.target = node;
  const inner = {
    name: freeName(scene, `${name}_${object.material.name}`),
    derivedName: true,
    transform: identityTransform(),
  };
  Object.assign(object, inner, { userData: {}, body: undefined, collider: undefined });
  return node;
}
