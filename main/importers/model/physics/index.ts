import type { ImportSettings } from '@common/settings/table';
import { subtree } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { quotedNames } from '@common/text';
import type { Warn } from '@main/base/errors';
import { buildBodies } from './buildBodies';
import { buildJoints } from './buildJoints';
import type { HullCache } from './hullCache';

/** A game without Minie cannot run a model that has a body, so they are written only on request. */
export async function addPhysics(scene: Scene, settings: ImportSettings, hulls: HullCache, warn: Warn): Promise<void> {
  const asking = subtree(scene.root).filter(({ collider, constraint }) => collider ?? constraint);
  if (!asking.length) return;
  if (!settings.physics)
    return warn(`The physics of ${quotedNames(asking)} is left out. Turn on the setting "Physics".`);
  await buildBodies(scene, hulls, warn);
  buildJoints(scene, settings.scale, warn);
}
