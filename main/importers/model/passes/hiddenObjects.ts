import { childrenOf, createNode, geometriesOf, ownGeometriesOf, removeChildren, subtree } from '@common/scene/tree';
import type { Scene, SceneNode, Spatial } from '@common/scene/types';
import type { PassContext } from '../draft';

/** Leaves a node in the object's place, which remembers the mesh for a collider, but does not write it. */
export function removeMesh({ clips }: Scene, spatial: Spatial, parent: SceneNode): void {
  const own: Spatial[] = ownGeometriesOf(spatial);
  const children = childrenOf(spatial).filter((child) => !own.includes(child));
  const { name, transform, userData, collider, constraint } = spatial;
  const node = spatial.kind === 'node' ? spatial : { ...createNode(name), transform, userData, collider, constraint };
  Object.assign(node, { children, unseen: spatial.kind === 'node' ? createNode(name, own) : spatial });
  parent.children[parent.children.indexOf(spatial)] = node;
  for (const clip of clips) {
    clip.tracks = clip.tracks.filter((track) => track.kind === 'transform' || !own.includes(track.target));
    for (const track of clip.tracks) if (track.kind === 'transform' && track.target === spatial) track.target = node;
  }
}

/** A hidden object stays, without its mesh, if something that is kept hangs on it, or if it has a body or a joint. */
export function leaveOutHidden(scene: Scene, { settings }: PassContext): void {
  if (settings.hiddenObjects !== 'leaveOut') return;
  const skins = new Set(geometriesOf(scene.root).map(({ skin, isHidden }) => (isHidden ? undefined : skin)));
  const movingBones = new Set<Spatial>([...skins].flatMap((skin) => skin?.joints ?? []));
  const bones = new Set<Spatial>(scene.skins.flatMap(({ joints }) => joints));
  const isNeeded = (spatial: Spatial): boolean =>
    movingBones.has(spatial) ||
    Boolean(settings.physics && (spatial.collider ?? spatial.constraint)) ||
    (!spatial.isHidden && !bones.has(spatial) && !spatial.derivedName) ||
    (!spatial.isHidden && spatial.kind === 'geometry');
  const visit = (parent: SceneNode): void => {
    const unneeded = parent.children.filter((child) => child.isHidden && !subtree(child).some(isNeeded));
    const own: Spatial[] = parent.isHidden ? ownGeometriesOf(parent) : [];
    removeChildren(
      scene,
      parent,
      unneeded.filter((child) => !own.includes(child)),
    );
    for (const child of parent.children.filter((each) => !own.includes(each))) {
      if (child.kind === 'node') visit(child);
      if (child.isHidden && ownGeometriesOf(child).length) removeMesh(scene, child, parent);
    }
  };
  visit(scene.root);
  const kept = new Set(subtree(scene.root));
  scene.skins = scene.skins.filter(({ joints }) => joints.every((joint) => kept.has(joint)));
}
