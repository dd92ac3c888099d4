import { cached } from '@common/collections';
import type { SourceImage } from '@common/scene/material';
import type { ReadContext } from '../reader';
import { roughnessOf, type ClassicMap, type ClassicMaterial, type MapUse } from '../shared/classicMaterial';
import { tinted } from '../shared/lamps';
import { imageNearby } from '../shared/nearby';
import type { FbxDocument, FbxObject } from './document';
import { asText, childOf, textOf } from './records';

const SHARPEST = 100;

/** The classic properties, and those of Maya's and 3ds Max's physical materials, which come after a "|". */
const MAP_USES: [RegExp, MapUse][] = [
  [/^(DiffuseColor|TEX_color_map|base_?color(_map)?)$/i, 'color'],
  [/^(TransparentColor|TransparencyFactor|opacity(_map)?|cutout_map)$/i, 'opacity'],
  [/^(NormalMap|Bump|TEX_normal_map|normalCamera|bump_map|norm_map)$/i, 'normal'],
  [/^(ShininessExponent|Shininess|(TEX_)?roughness_map|specularRoughness)$/i, 'roughness'],
  [/^(ReflectionFactor|TEX_metallic_map|metalness(_map)?)$/i, 'metallic'],
  [/^(EmissiveColor|EmissiveFactor|TEX_emissive_map|emissionColor|emit_color_map)$/i, 'emissive'],
  [/^(TEX_)?ao_map$/i, 'occlusion'],
];

function embeddedIn(video: FbxObject | undefined): Uint8Array | undefined {
  const values = childOf(video?.record, 'Content')?.values ?? [];
  const bytes = values[0] instanceof Uint8Array ? values[0] : Buffer.from(values.map(asText).join(''), 'base64');
  return bytes.length ? bytes : undefined;
}

function pathsOf(object: FbxObject | undefined): string[] {
  return ['RelativeFilename', 'FileName', 'Filename'].map((name) => textOf(object?.record, name)).filter(Boolean);
}

/** Blender's importer reads these as we do. The two classic properties contradict each other from tool to tool. */
function opacityOf(material: FbxObject): number {
  const opacity = 1 - (material.number('TransparencyFactor') ?? 0);
  if (opacity > 0 && opacity < 1) return opacity;
  return material.number('Opacity') ?? (opacity || 1 - (material.vector('TransparentColor')?.[0] ?? 0) || 1);
}

export class FbxMaterials {
  private readonly materials = new Map<FbxObject, ClassicMaterial>();
  private readonly images = new Map<string, SourceImage>();

  constructor(
    private readonly document: FbxDocument,
    private readonly context: ReadContext,
  ) {}

  /** `uvNames` and `loose` are the first user's: its UV maps, and the texture that FBX 6 connects to the model. */
  classicOf(material: FbxObject, uvNames: string[], loose?: FbxObject): ClassicMaterial {
    return cached(this.materials, material, () => {
      const physical = (pattern: RegExp): string =>
        [...material.properties.keys()].find((key) => pattern.test(key)) ?? '';
      const { isFromBlender, isLegacy } = this.document;
      const maps = this.mapsOf(material, uvNames);
      return {
        name: material.name || 'material',
        maps: { color: loose && this.mapOf(loose, uvNames), ...maps },
        color: material.vector(physical(/\|base_?color$/i)) ?? material.vector('DiffuseColor'),
        opacity: opacityOf(material),
        roughness:
          material.number(physical(/\|(specular)?roughness$/i)) ??
          roughnessOf(material.number('ShininessExponent') ?? material.number('Shininess'), SHARPEST),
        metallic:
          material.number(physical(/\|metal(lic|ness)$/i)) ??
          (isFromBlender && !isLegacy ? material.number('ReflectionFactor') : 0),
        emissive: tinted(material.vector('EmissiveColor') ?? [0, 0, 0], material.number('EmissiveFactor') ?? 1),
      };
    });
  }

  private mapsOf(material: FbxObject, uvNames: string[]): ClassicMaterial['maps'] {
    const maps: ClassicMaterial['maps'] = {};
    for (const { object, property } of material.inputs) {
      const layers = object.type === 'Texture' ? [object] : object.connected('Texture');
      if (!layers.length) continue;
      const name = property.split('|').at(-1) ?? '';
      const use = MAP_USES.find(([pattern]) => pattern.test(name))?.[1];
      if (use) maps[use] ??= this.mapOf(layers[0], uvNames);
      else
        this.context.warn(
          `The engine's material has no place for the ${name} image of "${material.name}", so it is left out.`,
        );
      if (layers.length > 1)
        this.context.warn(`Of the layered ${name} images of "${material.name}", only the first is used.`);
    }
    return maps;
  }

  private mapOf(texture: FbxObject, uvNames: string[]): ClassicMap {
    const paths = [texture, texture.connected('Video').at(0)].flatMap(pathsOf);
    // An image that is used twice is embedded once.
    const videos = this.document.objects.filter(
      (each) => each.type === 'Video' && pathsOf(each).some((path) => paths.includes(path)),
    );
    const load = (): SourceImage => imageNearby(paths, this.context, videos.map(embeddedIn).find(Boolean));
    return {
      image: cached(this.images, paths.join(), load),
      set: Math.max(0, uvNames.indexOf(texture.text('UVSet'))),
      scale: texture.vector('Scaling'),
      offset: texture.vector('Translation'),
      isClamped: ['WrapModeU', 'WrapModeV'].map((name) => texture.number(name) === 1),
    };
  }
}
