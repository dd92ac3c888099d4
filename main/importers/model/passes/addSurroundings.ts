import { nodesOf } from '@common/lighting/environment';
import type { SourceImage } from '@common/scene/material';
import { createNode, subtree } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { uniqueNames } from '@main/base/names';
import type { PassContext } from '../draft';

/** Adds the probe and the sky of Blender's world, or the probe of a scene with baked light. */
export async function addSurroundings({ root, surroundings }: Scene, context: PassContext): Promise<void> {
  const { settings, draft, isMainScene, warn, inform } = context;
  const { hasOwnWorld, light, sky, lightMap } = surroundings ?? {};
  if (hasOwnWorld && !settings.world && isMainScene)
    inform('It has a world of its own. The setting "world" brings that into the game, as a light probe and a sky.');
  if (!light || !(settings.world || (settings.bakeLight && lightMap))) return;

  const { lightFrom, readPanorama, skyFrom } = await import('../../environment/fromPanorama');
  const read = ({ bytes = new Uint8Array() }: SourceImage) => readPanorama(bytes, 'Its world', warn);
  const [panorama, asItIs] = [await read(light), { strength: 1, rotation: 0, sun: settings.world && settings.sun }];
  const behind = settings.world && settings.sky && sky ? (sky === light ? panorama : await read(sky)) : undefined;
  const world = createNode(
    'World',
    nodesOf({ ...lightFrom(panorama, asItIs, warn), sky: behind && skyFrom(behind, asItIs) }),
  );

  const [own, added] = [subtree(root), subtree(world)];
  const names = uniqueNames([...own, ...added].map(({ name }) => name));
  added.forEach((spatial, i) => (spatial.name = names[own.length + i]));
  root.children.push(world);
  if (draft.f3b) warn('The .f3b has no light probe or sky, since that format holds neither.');
}
