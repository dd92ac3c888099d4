/** The endings of object names that Godot's importer knows. They count only where physics is asked for. */
import { DEFAULT_COLLIDER } from '@common/physics/collider';
import { geometriesOf, parentsIn, removeChildren, subtree } from '@common/scene/tree';
import type { Scene, Spatial } from '@common/scene/types';
import type { PassContext } from '../draft';
import { removeMesh } from './hiddenObjects';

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

export function addSuffixColliders(scene: Scene, { settings: { physics } }: PassContext): void {
  if (!physics) return;
  for (const [spatial, parent] of parentsIn(scene.root)) {
    const [, suffix, convex, only] = (suffixOf(spatial) ?? []) as (string | undefined)[];
    if (!suffix || suffix.toLowerCase() === 'noimp' || spatial.isPart) continue;
    spatial.collider ??= { ...DEFAULT_COLLIDER, shape: convex ? 'hull' : 'mesh' };
    if (only) removeMesh(scene, spatial, parent);
  }
}
