import { placeLookLight } from '@common/edits/lookLights';
import { own, stableJson } from '@common/edits/patch';
import type { Edits } from '@common/edits/schema';
import { isBlended, type Material } from '@common/scene/material';
import type { Assignments } from './editMaterials';

/** The text of `<model>.looks.json`: what the game changes on a copy of the model to give it each look. */
export function writeLookIndex(
  model: string,
  assignments: Assignments,
  edits: Edits,
  pathOf: (material: Material) => string,
): string {
  const looks = [...assignments].flatMap(([name, byGeometry]) => {
    if (name === undefined) return [];
    const { lights = [], controls = [] } = own(edits.looks, name) ?? {};
    const materials = [...byGeometry]
      .filter(([geometry, { material }]) => material !== geometry.material)
      .map(([geometry, { material }]) => [
        geometry.name,
        { path: pathOf(material), bucket: isBlended(material) ? 'Transparent' : 'Inherit' },
      ]);
    const look = {
      materials: Object.fromEntries(materials) as object,
      lights: lights.map(placeLookLight).map(({ light, ...place }) => ({ ...light, ...place })),
      controls: controls.map(({ className, node }) => ({ className, node })),
    };
    return [[name, look]];
  });
  return `${stableJson({ version: 1, model, looks: Object.fromEntries(looks) as object }, 2)}\n`;
}
