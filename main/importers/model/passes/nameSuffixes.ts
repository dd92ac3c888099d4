/** The endings of object names that Godot's importer knows. They count only where physics is asked for. */
import { DEFAULT_COLLIDER } from '@common/physics/collider';
import {
  childrenOf,
  createNode,
  geometriesOf,
  ownGeometriesOf,
  parentsIn,
  removeChildren,
  subtree,
} from '@common/scene/tree';
import type { Scene, SceneNode, Spatial } from '@common/scene/types';
import type { PassContext } from '../draft';

/** Blender puts the number of a copy after the suffix. */
const SUFFIX = /-(noimp|(conv)?col(only)?)(?:\.\d+)?$/i;

function suffixOf({ name, derivedName }: Spatial): RegExpExecArray | null {
  return derivedName ? null : SUFFIX.exec(name);
}

export function dropUnwanted(scene: Scene, { warn, settings }: PassContext): void {
  if (!settings.physics) return;
  for (const [spatial, parent] of parentsIn(scene.root)) {
    if (suffixOf(spatial)?.[1].toLowerCase() !== 'noimp') continue;
    const dropped = new Set(subtree(spatial));
    const others = geometriesOf(scene.root).filter((geometry) => !dropped.has(geometry));
    if (others.some(({ skin }) => skin?.joints.some((joint) => dropped.has(joint)))) {
      warn(`"${spatial.name}" is imported all the same, because its bones move a mesh that is.`);
      continue;
    }
    removeChildren(scene, parent, [spatial]);
    scene.skins = scene.skins.filter(({ joints }) => !joints.some((joint) => dropped.has(joint)));
  }
}

/** Leaves a node in the object's place, which remembers the mesh but does not show it. */
function hideMesh({ clips }: Scene, spatial: Spatial, parent: SceneNode): void {
  const own: Spatial[] = ownGeometriesOf(spatial);
  const children = childrenOf(spatial).filter((child) => !own.includes(child));
  const { name, transform, userData, collider, constraint } = spatial;
  const hidden = spatial.kind === 'node' ? spatial : { ...createNode(name), transform, userData, collider, constraint };
  Object.assign(hidden, { children, unseen: spatial.kind === 'node' ? createNode(name, own) : spatial });
  parent.children[parent.children.indexOf(spatial)] = hidden;
  for (const clip of clips) {
    clip.tracks = clip.tracks.filter((track) => track.kind === 'transform' || !own.includes(track.target));
    for (const track of clip.tracks) if (track.kind === 'transform' && track.target === spatial) track.target = hidden;
  }
}

export function addSuffixColliders(scene: Scene, { settings: { physics } }: PassContext): void {
  if (!physics) return;
  for (const [spatial, parent] of parentsIn(scene.root)) {
    const [, suffix, convex, only] = (suffixOf(spatial) ?? []) as (string | undefined)[];
    if (!suffix || suffix.toLowerCase() === 'noimp' || spatial.isPart) continue;
    spatial.collider ??= { ...DEFAULT_COLLIDER, shape: convex ? 'hull' : 'mesh' };
    if (only) hideMesh(scene, spatial, parent);
  }
}
