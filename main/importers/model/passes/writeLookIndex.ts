import { placeLookLight } from '@common/edits/lookLights';
import { own, stableJson } from '@common/edits/patch';
import { isBlended } from '@common/scene/material';
import type { Scene } from '@common/scene/types';
import type { PassContext } from '../draft';

/** Writes `<model>.looks.json`, which says what the game changes on a copy of the model to give it each look. */
export function writeLookIndex(_: Scene, { draft, edits, stem }: PassContext): void {
  if (!draft.looks.length) return;
  const blended = new Set(draft.materials.filter(({ material }) => isBlended(material)).map(({ path }) => path));
  const looks = Object.entries(draft.details.looks).map(([name, slots]) => {
    const { lights = [], controls = [] } = own(edits.looks, name) ?? {};
    const materials = Object.entries(slots)
      .filter(([geometry, { path }]) => path !== draft.details.slots[geometry].path)
      .map(([geometry, { path }]) => [geometry, { path, bucket: blended.has(path) ? 'Transparent' : 'Inherit' }]);
    const look = {
      materials: Object.fromEntries(materials) as object,
      lights: lights.map(placeLookLight).map(({ light, ...place }) => ({ ...light, ...place })),
      controls: controls.map(({ className, node }) => ({ className, node })),
    };
    return [name, look];
  });
  const index = { version: 1, model: draft.files[0].path, looks: Object.fromEntries(looks) as object };
  draft.lookIndex = { path: `${stem}.looks.json`, bytes: Buffer.from(`${stableJson(index, 2)}\n`) };
}
