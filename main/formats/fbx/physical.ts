/** Stingray, Arnold, Standard Surface, OpenPBR and 3ds Max's materials keep their values in properties after a "|". */
import type { Vec3 } from '@common/math/transform';
import type { Warn } from '@main/base/errors';
import type { ClassicMap, ClassicMaterial, MapUse } from '../shared/classicTypes';
import { tinted } from '../shared/lamps';
import type { FbxObject } from './document';

/** The engine has no refraction, and clear glass would vanish. */
const LEAST_GLASS_OPACITY = 0.2;
const NITS_OF_WHITE = 1000;
const LEAST_UNNOTICED_WEIGHT = 0.75;
const GLTF_ALPHA = { mask: 2, blend: 3 };

/** The tools spell one name as `base_color` and as `baseColor`. */
const plainName = (property: string): string => property.replace(/^.*\||_/g, '').toLowerCase();

/** What a texture is connected to, such as `color` for `Maya|TEX_color_map`. */
export const slotOf = (property: string): string =>
  plainName(property.replace('TEX_', '')).replace(/(map|\.shader)$/, '');

export class PhysicalValues {
  private readonly values = new Map<string, number[]>();

  constructor(private readonly material: FbxObject) {
    for (const [key, { values }] of material.properties) {
      const numbers = values.filter((value) => typeof value === 'number');
      if (key.includes('|') && numbers.length && !this.values.has(plainName(key)))
        this.values.set(plainName(key), numbers);
    }
  }

  get isPhysical(): boolean {
    return this.values.has('basecolor');
  }

  /** It is 3ds Max's glTF material. */
  private get isGltf(): boolean {
    return this.values.has('alphamode');
  }

  isSwitchedOff(slot: string): boolean {
    return this.number(`use${slot}map`, `${slot}mapon`, `${slot}.connected`) === 0;
  }

  /** What the material adds to the texture's own settings. */
  adjust(map: ClassicMap, use: MapUse): ClassicMap {
    const [scale, offset] = [this.values.get('uvscale') ?? [], this.values.get('uvoffset') ?? []];
    return {
      ...map,
      scale: [0, 1].map((axis) => (map.scale?.[axis] ?? 1) * (scale.at(axis) ?? 1)),
      offset: [0, 1].map((axis) => (map.offset?.[axis] ?? 0) + (offset.at(axis) ?? 0)),
      ...(use === 'roughness' && this.isGloss() && { isGloss: true }),
      ...(use === 'normal' && { flips: ['red', 'green'].map((name) => this.number(`normalflip${name}`) === 1) }),
    };
  }

  /** `glowSlot` is the slot of the glow map, if there is one. */
  surface(maps: ClassicMaterial['maps'], glowSlot: string | undefined, warn: Warn): Partial<ClassicMaterial> {
    const weight = this.number('base', 'baseweight') ?? 1;
    if (maps.color && weight < LEAST_UNNOTICED_WEIGHT)
      warn(`The base weight of "${this.material.name}" does not darken its image. Set its colour in the Material tab.`);
    const roughness = this.number('specularroughness', 'roughness', 'glossiness');
    return {
      color: tinted(this.color('basecolor') ?? [1, 1, 1], weight),
      roughness: roughness !== undefined && this.isGloss() ? 1 - roughness : roughness,
      metallic: this.number('metalness', 'metallic', 'basemetalness'),
      isUnlit: this.number('unlit') === 1,
      isDoubleSided: this.number('doublesided') === 1,
      alphaMode: this.alphaMode(),
      opacity: this.opacity(maps, warn),
      ...this.glow(glowSlot),
    };
  }

  private number(...names: string[]): number | undefined {
    return names.map((name) => this.values.get(name)).find(Boolean)?.[0];
  }

  private color(...names: string[]): Vec3 | undefined {
    const values = names.map((name) => this.values.get(name) ?? []).find(({ length }) => length >= 3);
    return values?.slice(0, 3) as Vec3 | undefined;
  }

  private isGloss(): boolean {
    return (this.number('roughnessinv', 'useglossiness') ?? Number(this.values.has('glossiness'))) === 1;
  }

  private alphaMode(): ClassicMaterial['alphaMode'] {
    if (this.isSwitchedOff('opacity')) return 'opaque';
    if (!this.isGltf) return this.number('maskthreshold');
    if (this.number('alphamode') === GLTF_ALPHA.mask) return this.number('alphacutoff') ?? 0.5;
    return this.number('alphamode') === GLTF_ALPHA.blend ? 'blended' : 'opaque';
  }

  private opacity(maps: ClassicMaterial['maps'], warn: Warn): number {
    const [red, green, blue] = this.color('opacity', 'geometryopacity') ?? [];
    const own = red === undefined ? this.number('opacity', 'geometryopacity') : (red + (green ?? 0) + (blue ?? 0)) / 3;
    const ofColor = this.alphaMode() === 'blended' && !maps.color ? this.values.get('basecolor')?.at(3) : undefined;
    const isGlass = this.number('enabletransmission') !== 0;
    const transmission = (isGlass && this.number('transmission', 'transmissionweight', 'transparency')) || 0;
    if (transmission > 0)
      warn(`The engine does not refract, so "${this.material.name}" is only see-through. Tune it in the Material tab.`);
    // Stingray's opacity map is the alpha of its colour map.
    const opacity = this.number('useopacitymap') === 1 ? 1 : (own ?? ofColor ?? 1);
    return Math.min(opacity, Math.max(1 - transmission, LEAST_GLASS_OPACITY));
  }

  private glow(slot: string | undefined): Pick<ClassicMaterial, 'emissive' | 'emissiveScale'> {
    const color = this.color('emissioncolor', 'emitcolor', 'emissive') ?? [0, 0, 0];
    const luminance = (this.number('emissionluminance') ?? NITS_OF_WHITE) / NITS_OF_WHITE;
    const strength = (this.number('emission', 'emissionweight', 'emissiveintensity') ?? 1) * luminance;
    const isWeightMap = !this.isGltf && (slot === 'emission' || slot === 'emissionweight');
    return {
      emissive: tinted(color, strength),
      emissiveScale: isWeightMap ? tinted(color, luminance) : [strength, strength, strength],
    };
  }
}
