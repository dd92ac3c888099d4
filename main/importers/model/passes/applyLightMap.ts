import { LIGHT_MAPPED, PBR_LIGHTING, type Material, type SourceImage, type Texture } from '@common/scene/material';
import { choicesOf, geometriesOf, replaceMaterials, subtree } from '@common/scene/tree';
import type { Mesh, Scene, Surroundings } from '@common/scene/types';
import { replaceMeshes } from '@main/meshes/replace';
import type { PassContext } from '../draft';
import definition from '../../../../resources/shaders/LightMapped.j3md?raw';
import shader from '../../../../resources/shaders/LightMapped.frag?raw';

/** The light map has all the occlusion that Cycles shows. */
const OCCLUSION = ['LightMap', 'LightMapAsAOMap', 'AoPackedInMRMap', 'SeparateTexCoord'];

/** Block compression would show in smooth light, and mipmaps would mix the light of different faces. */
function mapOf(image: SourceImage): Texture {
  const source = { image, role: 'data', format: 'rgba8' } as const;
  return { source, wrapS: 'EdgeClamp', wrapT: 'EdgeClamp', minFilter: 'BilinearNoMipMaps', magFilter: 'Bilinear' };
}

function lightMapped(material: Material, { lightMap, lightDirections }: Surroundings): Material {
  if (!lightMap) return material;
  const parameters = Object.fromEntries(
    Object.entries(material.parameters).filter(([name]) => !OCCLUSION.includes(name)),
  );
  parameters.LightMap = mapOf(lightMap);
  if (lightDirections) parameters.LightDirectionMap = mapOf(lightDirections);
  return { ...material, definition: LIGHT_MAPPED, parameters };
}

function withLastUvsSecond(mesh: Mesh): Mesh {
  const [last, [first = last, ...others]] = [mesh.uvs[mesh.uvs.length - 1], mesh.uvs.slice(0, -1)];
  return { ...mesh, uvs: [first, last, ...others] };
}

/** Static objects get materials of their own even while the bake is still to come, so that edits find the same names. */
export function applyLightMap({ root, surroundings }: Scene, { settings }: PassContext): void {
  const [all, isBaked] = [geometriesOf(root), settings.bakeLight && surroundings?.lightMap];
  if (!isBaked) for (const each of subtree(root)) if (each.kind === 'node' && each.light) delete each.light.isBaked;
  if (!settings.bakeLight || !surroundings) return;
  const still = all.filter(({ isStatic }) => isStatic);
  const ofOthers = new Set(all.filter(({ isStatic }) => !isStatic).flatMap(choicesOf));
  replaceMaterials(still, (material) => {
    if (material.definition !== PBR_LIGHTING) return material;
    const name = ofOthers.has(material) ? `${material.name}_Baked` : material.name;
    return lightMapped({ ...material, name }, surroundings);
  });
  const mapped = still.filter((each) => choicesOf(each).some(({ definition: path }) => path === LIGHT_MAPPED));
  replaceMeshes(mapped, ({ mesh }) => withLastUvsSecond(mesh));
}

export function writeLightMapShader(_: Scene, { draft }: PassContext): void {
  if (!draft.materials.some(({ material }) => material.definition === LIGHT_MAPPED)) return;
  draft.copies.push(
    { path: LIGHT_MAPPED.replace(/j3md$/, 'frag'), bytes: Buffer.from(shader) },
    { path: LIGHT_MAPPED, bytes: Buffer.from(definition) },
  );
}
