/** The endings of object names that Godot's importer knows. They count only where physics is asked for. */
import { cached, groupBy } from '@common/collections';
import { DEFAULT_COLLIDER } from '@common/physics/collider';
import { geometriesOf, parentsIn, subtree } from '@common/scene/tree';
import type { Geometry, Scene, Spatial } from '@common/scene/types';
import type { PassContext } from '../draft';
import { removeMesh } from './hiddenObjects';

/** Blender puts the number of a copy after the suffix. */
const SUFFIX = /-(noimp|(conv)?col(only)?)(?:\.\d+)?$/i;

function suffixOf({ name, derivedName }: Spatial): RegExpExecArray | null {
  return derivedName ? null : SUFFIX.exec(name);
}

/** For each bone, the meshes that it moves. */
function movedMeshes(root: Spatial): Map<Spatial, Geometry[][]> {
  const moved = new Map<Spatial, Geometry[][]>();
  for (const [skin, users] of groupBy(geometriesOf(root), (geometry) => geometry.skin))
    for (const joint of skin?.joints ?? []) cached(moved, joint, () => []).push(users);
  return moved;
}

export function dropUnwanted(scene: Scene, { warn, settings }: PassContext): void {
  if (!settings.physics) return;
  const [parents, moved, dropped] = [parentsIn(scene.root), movedMeshes(scene.root), new Set<Spatial>()];
  for (const spatial of parents.keys()) {
    if (dropped.has(spatial) || suffixOf(spatial)?.[1].toLowerCase() !== 'noimp') continue;
    const own = new Set(subtree(spatial));
    const skinned = new Set([...own].flatMap((member) => moved.get(member) ?? []));
    if ([...skinned].some((users) => users.some((user) => !own.has(user) && !dropped.has(user))))
      warn(`"${spatial.name}" is imported all the same, because its bones move a mesh that is.`);
    else for (const member of own) dropped.add(member);
  }
  if (!dropped.size) return;
  for (const parent of new Set(parents.values()))
    parent.children = parent.children.filter((child) => !dropped.has(child));
  for (const clip of scene.clips) clip.tracks = clip.tracks.filter(({ target }) => !dropped.has(target));
  scene.skins = scene.skins.filter(({ joints }) => !joints.some((joint) => dropped.has(joint)));
}

export function addSuffixColliders(scene: Scene, { settings: { physics } }: PassContext): void {
  if (!physics) return;
  for (const [spatial, parent] of parentsIn(scene.root)) {
    const [, suffix, convex, only] = (suffixOf(spatial) ?? []) as (string | undefined)[];
    if (!suffix || suffix.toLowerCase() === 'noimp' || spatial.isPart) continue;
    spatial.collider ??= { ...DEFAULT_COLLIDER, shape: convex ? 'hull' : 'mesh' };
    if (only) removeMesh(scene, spatial, parent);
  }
}
