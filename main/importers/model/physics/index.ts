import { subtree } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { quotedNames } from '@common/text';
import type { PassContext } from '../draft';
import { buildBodies } from './buildBodies';
import { buildJoints } from './buildJoints';

/** A game without Minie cannot run a model that has a body, so they are written only on request. */
export async function addPhysics(scene: Scene, context: PassContext): Promise<void> {
  const { settings, warn } = context;
  const asking = subtree(scene.root).filter(({ collider, constraint }) => collider ?? constraint);
  if (!asking.length) return;
  if (!settings.physics)
    return warn(`The physics of ${quotedNames(asking)} is left out. Turn on the setting "Physics".`);
  await buildBodies(scene, context);
  buildJoints(scene, settings.scale, warn);
}
