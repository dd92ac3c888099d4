import { cached } from '@common/collections';
import type { ReadContext } from '../reader';
import { describeLostImage, roughnessOf, withUvSets } from '../shared/classicMaterial';
import type { ClassicMaterial, MapUse } from '../shared/classicTypes';
import { holdsGloss } from '../shared/gloss';
import { tinted } from '../shared/lamps';
import type { FbxDocument, FbxObject } from './document';
import { PhysicalValues, slotOf } from './physical';
import { FbxTextures, imageNodeBelow, isTexture } from './textures';

const SHARPEST = 100;

/** The slots of the physical materials and the classic ones. Of those that have an image, the first counts. */
const SLOTS: [MapUse, string[]][] = [
  ['color', ['basecolor', 'color', 'diffusecolor']],
  ['opacity', ['opacity', 'geometryopacity', 'cutout', 'alpha', 'transparentcolor', 'transparencyfactor']],
  ['normal', ['normal', 'norm', 'geometrynormal', 'normalcamera', 'bump']],
  ['roughness', ['specularroughness', 'roughness', 'glossiness', 'shininessexponent', 'shininess']],
  ['metallic', ['metalness', 'basemetalness', 'metallic', 'reflectionfactor']],
  [
    'emissive',
    ['emissioncolor', 'emitcolor', 'emissive', 'emission', 'emissionweight', 'emissivecolor', 'emissivefactor'],
  ],
  ['occlusion', ['ao', 'ambientocclusion']],
];

/** Stingray lights Maya's viewport with these, so they are no part of the surface. */
const VIEWPORT_SLOTS = ['globaldiffusecube', 'globalspecularcube', 'brdflut'];

/** Blender's importer reads these as we do. The two classic properties contradict each other from tool to tool. */
function opacityOf(material: FbxObject): number {
  const opacity = 1 - (material.number('TransparencyFactor') ?? 0);
  if (opacity > 0 && opacity < 1) return opacity;
  return material.number('Opacity') ?? (opacity || 1 - (material.vector('TransparentColor')?.[0] ?? 0) || 1);
}

function classicSurface(material: FbxObject, { isFromBlender, isLegacy }: FbxDocument): Partial<ClassicMaterial> {
  const isPrincipled = isFromBlender && !isLegacy;
  const strength = material.number('EmissiveFactor') ?? 1;
  return {
    color: material.vector('DiffuseColor'),
    opacity: opacityOf(material),
    roughness: roughnessOf(material.number('ShininessExponent') ?? material.number('Shininess'), SHARPEST),
    metallic: isPrincipled ? material.number('ReflectionFactor') : 0,
    emissive: tinted(material.vector('EmissiveColor') ?? [0, 0, 0], strength),
    // Other tools leave the factor at zero beside a map that does glow.
    emissiveScale: isPrincipled ? [strength, strength, strength] : undefined,
  };
}

export class FbxMaterials {
  private readonly materials = new Map<FbxObject, ClassicMaterial>();
  private readonly textures: FbxTextures;

  constructor(
    private readonly document: FbxDocument,
    private readonly context: ReadContext,
  ) {
    this.textures = new FbxTextures(document, context);
  }

  /** `loose` is the texture that FBX 6 connects to the model. That of the material's first user counts. */
  classicOf(material: FbxObject, uvNames: string[], loose?: FbxObject): ClassicMaterial {
    const classic = cached(this.materials, material, () => {
      const values = new PhysicalValues(material);
      const { maps, glowSlot } = this.mapsOf(material, values);
      maps.color ??= loose && this.textures.mapOf(loose);
      const surface = values.isPhysical
        ? values.surface(maps, glowSlot, this.context.warn)
        : classicSurface(material, this.document);
      return { name: material.name || 'material', maps, ...surface };
    });
    return withUvSets(classic, (uvName) => uvNames.indexOf(uvName));
  }

  private mapsOf(material: FbxObject, values: PhysicalValues): { maps: ClassicMaterial['maps']; glowSlot?: string } {
    const { warn } = this.context;
    const links = material.inputs
      .filter(({ object }) => isTexture(object))
      .map(({ object, property }) => ({ object, slot: slotOf(property), label: property.replace(/^.*\|/, '') }))
      .filter(({ slot }) => !values.isSwitchedOff(slot) && !VIEWPORT_SLOTS.includes(slot));
    const [maps, used] = [{} as ClassicMaterial['maps'], new Set<FbxObject>()];
    let glowSlot: string | undefined;
    for (const [use, slots] of SLOTS) {
      const link = slots.flatMap((slot) => links.filter((each) => each.slot === slot)).at(0);
      if (!link) continue;
      used.add(link.object);
      const { texture, isAltered } = imageNodeBelow(link.object);
      const subject = `The ${link.label} of "${material.name}"`;
      if (!texture) {
        warn(`${subject} is no image file, so it is left out. Bake it into one.`);
        continue;
      }
      if (isAltered)
        warn(`${subject} is made of layers or nodes, and only their first image is used. Bake them into one.`);
      const map = this.textures.mapOf(texture);
      if (link.slot.startsWith('shininess')) map.isGloss = holdsGloss(map.image, this.document.isFromBlender);
      maps[use] = values.adjust(map, use);
      if (use === 'emissive') glowSlot = link.slot;
    }
    const hasUse = (slot: string): boolean => SLOTS.some(([, slots]) => slots.includes(slot));
    for (const { label } of links.filter(({ object, slot }) => !used.has(object) || !hasUse(slot)))
      warn(describeLostImage(material.name, label));
    return { maps, glowSlot };
  }
}
