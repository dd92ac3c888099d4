/** The endings of object names that Godot's importer knows. They count only where physics is asked for. */
import { DEFAULT_COLLIDER } from '@common/physics/collider';
import { parentsIn } from '@common/scene/tree';
import type { Scene, Spatial } from '@common/scene/types';
import type { PassContext } from '../draft';
import { removeObjects } from '../removeObjects';
import { removeMesh } from './hiddenObjects';

/** Blender puts the number of a copy after the suffix. */
const SUFFIX = /-(noimp|(conv)?col(only)?)(?:\.\d+)?$/i;

function suffixOf({ name, derivedName }: Spatial): RegExpExecArray | null {
  return derivedName ? null : SUFFIX.exec(name);
}

export function dropUnwanted(scene: Scene, { warn, settings }: PassContext): void {
  if (!settings.physics) return;
  const { needed } = removeObjects(scene, (spatial) => suffixOf(spatial)?.[1].toLowerCase() === 'noimp');
  for (const { name } of needed) warn(`"${name}" is imported all the same, because its bones move a mesh that is.`);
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
