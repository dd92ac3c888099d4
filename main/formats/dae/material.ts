import type { Vec3 } from '@common/math/transform';
import type { WrapMode } from '@common/scene/material';
import type { ReadContext } from '../reader';
import { describeLostImage, roughnessOf } from '../shared/classicMaterial';
import type { ClassicMap, ClassicMaterial } from '../shared/classicTypes';
import { findImage } from '../shared/findImage';
import { percentDecoded } from '../shared/nearby';
import {
  at,
  attribute,
  childrenOf,
  descendantsOf,
  nameOf,
  numberAt,
  numbersOf,
  type DaeDocument,
  type Element,
} from './document';

const SHARPEST = 100;
const SHADERS = ['phong', 'blinn', 'lambert', 'constant'];

const WRAPS = new Map<string | undefined, WrapMode>([
  ['CLAMP', 'EdgeClamp'],
  ['BORDER', 'EdgeClamp'],
  ['MIRROR', 'MirroredRepeat'],
]);

/** The number of the UV map that an instance gives to the textures that ask for `uvName`. */
export function boundUvSet(binding: Element | undefined, uvName: string): number {
  const input = childrenOf(binding, 'bind_vertex_input').find((each) => attribute(each, 'semantic') === uvName);
  return Number(attribute(input, 'input_set'));
}

/** COLLADA itself cannot place a texture, so exporters add the values of Maya's placement node. */
function placementOf(texture: Element | undefined, sampler: Element | undefined): Omit<ClassicMap, 'image'> {
  const extra = (name: string): Element | undefined => descendantsOf(texture, name).at(0);
  const says = (name: string, pattern: RegExp): boolean => pattern.test(extra(name)?.text.trim() ?? '');
  const wrapOf = (axis: string, inSampler: string): WrapMode => {
    if (says(`mirror${axis}`, /^(1|true)$/i)) return 'MirroredRepeat';
    if (says(`wrap${axis}`, /^(0|false)$/i)) return 'EdgeClamp';
    return WRAPS.get(at(sampler, inSampler)?.text.trim()) ?? 'Repeat';
  };
  const offset = ['offsetU', 'offsetV'].map((name) => numberAt(extra(name)) ?? 0);
  return {
    uvName: attribute(texture, 'texcoord'),
    scale: ['repeatU', 'repeatV'].map((name) => numberAt(extra(name)) || 1),
    offset,
    // Maya turns about the middle of the image, after the offset.
    degrees: numberAt(extra('rotateUV')),
    rotationPivot: offset.map((shift) => 0.5 - shift),
    wrap: [wrapOf('U', 'wrap_s'), wrapOf('V', 'wrap_t')],
  };
}

/** Exporters write RGB_ZERO beside an image with an ordinary alpha too, and then mean that alpha. */
function maskOf(map: ClassicMap | undefined, mode: string | undefined): ClassicMap | undefined {
  if (!map || !mode?.endsWith('ZERO')) return map;
  return { ...map, isClearWhereHigh: mode === 'A_ZERO' ? 'always' : 'withoutAlpha' };
}

/** A texture names a sampler, which names a surface or an image. Some exporters name the image at once. */
function mapOf(
  document: DaeDocument,
  effect: Element,
  slot: Element | undefined,
  context: ReadContext,
): ClassicMap | undefined {
  const reference = attribute(at(slot, 'texture'), 'texture');
  if (!reference) return undefined;
  const parameter = (sid?: string) =>
    descendantsOf(effect, 'newparam').find((each) => attribute(each, 'sid') === sid?.trim());
  const sampler = at(parameter(reference), 'sampler2D');
  const surface = at(parameter(at(sampler, 'source')?.text ?? ''), 'surface', 'init_from');
  const image = document.follow(at(sampler, 'instance_image')) ?? document.find(surface?.text ?? reference);
  const from = at(image, 'init_from');
  const hex = at(from, 'hex') ?? at(image, 'data');
  const path = hex ? nameOf(image ?? hex) : (from?.text.trim() ?? reference);
  return {
    image: findImage([percentDecoded(path), path], context, hex && Buffer.from(hex.text.replace(/\s/g, ''), 'hex')),
    ...placementOf(at(slot, 'texture'), sampler),
  };
}

function opacityOf(shader: Element | undefined): number {
  const transparent = at(shader, 'transparent');
  const factor = numberAt(shader, 'transparency', 'float') ?? 1;
  const [red = 1, , , alpha = 1] = numbersOf(at(transparent, 'color'));
  const mode = attribute(transparent, 'opaque') ?? 'A_ONE';
  const share = factor * (mode.startsWith('RGB') ? red : alpha);
  // Several exporters write this the wrong way round, and none means a surface to be invisible.
  return (mode.endsWith('ZERO') ? 1 - share : share) || 1;
}

export function readMaterial(document: DaeDocument, material: Element, context: ReadContext): ClassicMaterial {
  const name = nameOf(material);
  const effect = document.follow(at(material, 'instance_effect'));
  if (!effect) return { name, maps: {} };
  const shader = childrenOf(at(effect, 'profile_COMMON', 'technique')).find((child) => SHADERS.includes(child.name));
  const isUnlit = shader?.name === 'constant';
  const color = (slot: string): Vec3 | undefined => {
    const numbers = numbersOf(at(shader, slot, 'color'));
    return numbers.length >= 3 && numbers.every(Number.isFinite) ? (numbers.slice(0, 3) as Vec3) : undefined;
  };
  const map = (slot: Element | undefined): ClassicMap | undefined => mapOf(document, effect, slot, context);
  for (const slot of ['specular', 'reflective', 'ambient'].filter((each) => at(shader, each, 'texture')))
    context.warn(describeLostImage(name, slot));
  const gloss = map(at(shader, 'shininess'));
  const base = isUnlit ? 'emission' : 'diffuse';
  return {
    name,
    isUnlit,
    color: color(base),
    emissive: color('emission'),
    opacity: opacityOf(shader),
    roughness: roughnessOf(numberAt(shader, 'shininess', 'float'), SHARPEST),
    metallic: document.isFromBlender ? numberAt(shader, 'reflectivity', 'float') : 0,
    isDoubleSided: descendantsOf(effect, 'double_sided').some((flag) => numberAt(flag)),
    maps: {
      color: map(at(shader, base)),
      emissive: map(at(shader, 'emission')),
      opacity: maskOf(map(at(shader, 'transparent')), attribute(at(shader, 'transparent'), 'opaque')),
      roughness: gloss && { ...gloss, isGloss: true },
      normal: map(descendantsOf(effect, 'bump').at(0)),
    },
  };
}
