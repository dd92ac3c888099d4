import type { Document, Material, Primitive } from '@gltf-transform/core';
import { quotedNames } from '@common/text';
import type { Warn } from '@main/base/errors';
import { floatsOf } from './accessors';
import { isFromOurScripts } from './blenderNotes';

const BEFORE_BLENDER_4_1 = /^Khronos glTF Blender I\/O v([0-3]\.|4\.0\.)/;

/** A material that takes its colour from the vertices alone is exported as plain white. */
const hasOwnColor = (material: Material): boolean =>
  material.getBaseColorTexture() !== null || material.getBaseColorFactor().some((value, i) => i < 3 && value < 1);

function tintedMaterial(primitive: Primitive): Material[] {
  const [material, colors] = [primitive.getMaterial(), primitive.getAttribute('COLOR_0')];
  return material && colors && hasOwnColor(material) && floatsOf(colors).some((value) => value < 1) ? [material] : [];
}

/**
 * Before 4.1, Blender exports vertex colours whether or not the material reads them, and the file does not say which.
 * So they tint, as glTF demands, and the artist is told. Our own scripts see the material, and leave unread ones out.
 */
export function warnOfStrayColors(document: Document, generator: string | undefined, warn: Warn): void {
  const root = document.getRoot();
  if (!BEFORE_BLENDER_4_1.test(generator ?? '')) return;
  if (root.listScenes().some((scene) => isFromOurScripts(scene.getExtras()))) return;
  const tinted = new Set(root.listMeshes().flatMap((mesh) => mesh.listPrimitives().flatMap(tintedMaterial)));
  if (!tinted.size) return;
  const names = quotedNames([...tinted].map((material) => ({ name: material.getName() || 'unnamed' })));
  warn(
    `Vertex colours tint the material ${names}, and Blender before 4.1 exports them even where it does not show them. If the tint is wrong, untick Vertex Colors in the export, or use the .blend file or the add-on.`,
  );
}
