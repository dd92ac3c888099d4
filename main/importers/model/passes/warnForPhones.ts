import { recipesOf, type TextureRecipe } from '@common/scene/material';
import { geometriesOf } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { byteSize, quotedNames } from '@common/text';
import { needsPlainTexels } from '@main/textures/chooseFormat';
import { imageSize } from '@main/textures/size';
import type { PassContext } from '../draft';

/** OpenGL ES 3 promises 256 vectors to a vertex shader. A joint takes four, and the rest of the shader some twenty. */
const MOST_JOINTS = 58;
/** It promises 16 attributes. A skinned mesh takes seven, and each shape key two. */
const MOST_SHAPE_KEYS = 4;
const MOST_SHORT_INDICES = 0x10000;

function memoryOf(recipe: TextureRecipe, isKept: boolean): number {
  const { image, maxSize = Infinity, isSeeThrough, format } = recipe;
  const [width, height] = (image.bytes && imageSize(image.bytes)) ?? [0, 0];
  const halvings = Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / maxSize)));
  const perTexel = isKept || needsPlainTexels(recipe) || format === 'rgba8' ? 4 : isSeeThrough ? 1 : 0.5;
  return (((width * height) / 4 ** halvings) * perTexel * 4) / 3;
}

export function warnForPhones(scene: Scene, { warn, settings }: PassContext): void {
  if (settings.target !== 'android') return;
  const geometries = geometriesOf(scene.root);
  const tell = (found: { name: string }[], trouble: string): unknown =>
    found.length && warn(`On phones, ${quotedNames(found)} ${trouble}`);

  tell(
    geometries.filter(({ skin }) => (skin?.joints.length ?? 0) > MOST_JOINTS),
    `may be skinned on the CPU, with over ${MOST_JOINTS} joints. Set "Bones" to "Deforming only".`,
  );
  tell(
    geometries.filter(({ mesh }) => mesh.morphTargets.length > MOST_SHAPE_KEYS),
    `may be morphed on the CPU while over ${MOST_SHAPE_KEYS} shape keys are active. Merge or remove some.`,
  );
  tell(
    geometries.filter(({ mesh }) => mesh.positions.length / 3 > MOST_SHORT_INDICES),
    'may be slow or not show, since over 65,536 vertices need 32-bit indices. Split or decimate that.',
  );

  const recipes = new Map(
    geometries
      .flatMap(({ material }) => recipesOf(material))
      .map((recipe) => [recipe.image.hash + recipe.role, recipe]),
  );
  const memory = [...recipes.values()].reduce((sum, recipe) => sum + memoryOf(recipe, settings.textures === 'keep'), 0);
  if (memory > settings.phoneTextureBudget * 1e6)
    warn(
      `On phones, its textures take about ${byteSize(memory)}, over the budget of ${settings.phoneTextureBudget} MB. Lower "Largest on phones".`,
    );
}
