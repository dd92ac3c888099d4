import { required } from '@common/collections';
import { placeLookLight } from '@common/edits/lookLights';
import { own, stableJson } from '@common/edits/patch';
import { bucketsIn } from '@common/scene/buckets';
import { geometriesOf } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import type { PassContext } from '../draft';
import { modelPathsOf } from './writeJ3oFiles';

/** Writes `<model>.looks.json`, which says what the game changes on a copy of the model to give it each look. */
export function writeLookIndex(scene: Scene, context: PassContext): void {
  const { draft, edits, stem } = context;
  if (!draft.looks.length) return;
  const materialAt = new Map(draft.materials.map(({ path, material }) => [path, material]));
  const [geometries, bucketOf] = [new Map(geometriesOf(scene.root).map((g) => [g.name, g])), bucketsIn(scene.root)];
  const looks = Object.entries(draft.details.looks).map(([name, slots]) => {
    const { lights = [], controls = [] } = own(edits.looks, name) ?? {};
    const materials = Object.entries(slots)
      .filter(([geometry, { path }]) => path !== draft.details.slots[geometry].path)
      .map(([geometry, { path }]) => {
        const bucket = bucketOf(required(geometries.get(geometry)), required(materialAt.get(path))) ?? 'Inherit';
        return [geometry, { path, bucket }];
      });
    const look = {
      materials: Object.fromEntries(materials) as object,
      lights: lights.map(placeLookLight).map(({ light, ...place }) => ({ ...light, ...place })),
      controls: controls.flatMap(({ className, node }) => (draft.leftOutIds?.has(node) ? [] : { className, node })),
    };
    return [name, look];
  });
  const index = { version: 1, model: modelPathsOf(scene, context)[0], looks: Object.fromEntries(looks) as object };
  draft.lookIndex = { path: `${stem}.looks.json`, bytes: Buffer.from(`${stableJson(index, 2)}\n`) };
}
