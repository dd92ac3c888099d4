import { geometriesOf, jointsOf, materialsOf, replaceMaterials, subtree } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { listed } from '@common/text';
import { uniqueNames } from '@main/base/names';
import type { PassContext } from '../draft';

interface Named {
  name: string;
  derivedName?: boolean;
}

/** Code finds objects, bones and clips by name, and edits find materials so. Each kind is looked up apart, so a bone may be named like an object. */
export function makeNamesUnique(scene: Scene, { warn }: PassContext): void {
  const rename = (kind: string, things: Named[]): void => {
    const byRight = [...things.filter((thing) => !thing.derivedName), ...things.filter((thing) => thing.derivedName)];
    const renamed: string[] = [];
    uniqueNames(byRight.map(({ name }) => name)).forEach((name, i) => {
      const thing = byRight[i];
      if (name !== thing.name && !thing.derivedName) renamed.push(`"${name}"`);
      thing.name = name;
    });
    if (renamed.length) warn(`Some ${kind}s share a name, so a number tells them apart: ${listed(renamed)}.`);
  };
  const joints = jointsOf(scene);
  rename(
    'object',
    subtree(scene.root).filter((spatial) => spatial !== scene.root && !spatial.isPart && !joints.has(spatial)),
  );
  for (const skin of scene.skins) rename('bone', skin.joints);
  rename('clip', scene.clips);
  // The materials are copied, because a file's scenes share their materials.
  replaceMaterials(geometriesOf(scene.root), (material) => ({ ...material }));
  nameAfterVariants(scene);
  rename('material', materialsOf(scene.root));
}

/** Exporters often give all variants of a material the same name. */
function nameAfterVariants({ root }: Scene): void {
  for (const { material, variants = {} } of geometriesOf(root)) {
    for (const [variant, other] of Object.entries(variants)) {
      if (other !== material && other.name === material.name) other.name += `_${variant}`;
    }
  }
}
