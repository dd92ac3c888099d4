import { subtree } from '@common/scene/tree';
import type { Scene, UserValue } from '@common/scene/types';
import { fitsInUserData } from '@main/formats/j3o/userData';
import type { PassContext } from '../draft';

/** A list or map too large for the engine's user data is kept as JSON text. */
export function fitUserData(scene: Scene, { warn }: PassContext): void {
  for (const { name, userData } of subtree(scene.root)) {
    for (const [key, item] of Object.entries(userData)) {
      if (fitsInUserData(item)) continue;
      userData[key] = { type: 'string', value: JSON.stringify(plain(item)) };
      warn(`The property "${key}" of "${name}" has more items than the engine can save, so it is kept as JSON text.`);
    }
  }
}

function plain(item: UserValue): unknown {
  if (item.type === 'list') return item.value.map(plain);
  if (item.type !== 'map') return item.value;
  return Object.fromEntries(Object.entries(item.value).map(([key, value]) => [key, plain(value)]));
}
