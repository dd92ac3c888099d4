import { required } from '@common/collections';
import { acceptsValue, type MaterialDefinition } from '@common/materials/definition';
import { isSafeInJ3m } from '@common/materials/j3mText';
import { canonicalName, isDataSlot, nearestStockDefinition } from '@common/materials/shading';
import { stockDefinition } from '@common/materials/stockDefinitions';
import {
  isBlended,
  isTexture,
  PBR_LIGHTING,
  type Material,
  type ParameterValue,
  type SourceImage,
  type Texture,
} from '@common/scene/material';
import { listed } from '@common/text';
import type { ReadContext } from '../reader';
import type * as f3b from './schema';
import { listIn, listValue } from './values';

const FACE_CULL_MODES = ['Off', 'Front', 'Back', 'FrontAndBack'];
const TRANSPARENT_BUCKET = 1;
const CLIP_THRESHOLD = 0.01;

export function plainMaterial(name: string): Material {
  return {
    name,
    definition: PBR_LIGHTING,
    parameters: { BaseColor: [0.8, 0.8, 0.8, 1], Metallic: 0, Roughness: 0.5 },
    renderState: {},
  };
}

function valueOf(parameter: f3b.Value, imageAt: (path: string) => SourceImage): ParameterValue | undefined {
  const { name = '', image } = parameter;
  if (!image?.path) return listIn(parameter) ?? parameter.float ?? parameter.int ?? parameter.boolean;
  const role = name === 'NormalMap' ? 'normal' : isDataSlot(name) ? 'data' : 'color';
  return {
    source: { image: imageAt(image.path), role },
    wrapS: 'Repeat',
    wrapT: 'Repeat',
    minFilter: 'Trilinear',
    magFilter: 'Bilinear',
  };
}

/** Like f3b's own loader, turns numbers and switches into whichever the definition wants. */
function fitted(
  definition: MaterialDefinition,
  given: string,
  value: ParameterValue,
): [string, ParameterValue] | undefined {
  const { parameters } = definition;
  const { name, type } =
    parameters.find((each) => each.name === given) ??
    parameters.find((each) => canonicalName(each.name) === canonicalName(given)) ??
    {};
  const scalar = type === 'Boolean' ? Boolean(value) : type === 'Int' ? Math.trunc(Number(value)) : Number(value);
  const converted = typeof value === 'object' ? value : scalar;
  return name && acceptsValue(definition, name, converted) ? [name, converted] : undefined;
}

export function readMaterial(
  source: f3b.Material,
  imageAt: (path: string) => SourceImage,
  context: ReadContext,
): Material {
  const { name = 'material', definition: wanted, cullsBackFaces = true, blending } = source;
  const entries = source.parameters.map((parameter) => [parameter.name ?? '', valueOf(parameter, imageAt)] as const);
  const { FaceCullMode, RenderBucket, ...given } = Object.fromEntries(
    entries.filter(([, value]) => value !== undefined),
  ) as Material['parameters'];
  const faceCull = FACE_CULL_MODES.find((_, mode) => mode === FaceCullMode) ?? (cullsBackFaces ? 'Back' : 'Off');
  const renderState = {
    ...((blending === 'blend' || RenderBucket === TRANSPARENT_BUCKET) && { Blend: 'Alpha', DepthWrite: 'Off' }),
    ...(faceCull !== 'Back' && { FaceCull: faceCull }),
  };
  if (!wanted) return { ...plainMaterial(name), renderState };

  const material: Material = { name, definition: wanted, parameters: given, renderState };
  let definition = isSafeInJ3m(wanted) ? context.findDefinition(wanted) : undefined;
  if (!definition) {
    material.definition = Object.keys(given).length ? nearestStockDefinition(material) : PBR_LIGHTING;
    context.warn(`The game has no ${wanted}, so "${name}" uses ${material.definition} until it does.`);
    definition = required(stockDefinition(material.definition));
  }
  const known = definition;
  const values = Object.entries(given).map(([slot, value]) => fitted(known, slot, value));
  const lost = Object.keys(given).filter((_, i) => !values[i]);
  if (lost.length) context.warn(`${material.definition} has no place for ${listed(lost)} of the material "${name}".`);
  const clips =
    (blending === 'clip' || blending === 'dither') && fitted(known, 'AlphaDiscardThreshold', CLIP_THRESHOLD);
  const plain = material.definition === PBR_LIGHTING && !values.length ? plainMaterial(name).parameters : {};
  return {
    ...material,
    parameters: {
      ...plain,
      ...Object.fromEntries([clips, ...values].filter((entry) => entry !== undefined && entry !== false)),
    },
  };
}

export function writeMaterial(material: Material, id: string, pathOf: (texture: Texture) => string): f3b.Material {
  const write = (value: ParameterValue): f3b.Value | undefined => {
    if (isTexture(value)) return { image: { id: pathOf(value), path: pathOf(value) } };
    if (!Array.isArray(value)) return typeof value === 'boolean' ? { boolean: value } : { float: value };
    return value.length === 4 ? { color: listValue(value)?.quadruple } : listValue(value);
  };
  return {
    id,
    name: material.name,
    definition: material.definition,
    parameters: Object.entries(material.parameters).map(([name, value]) => ({ name, ...write(value) })),
    cullsBackFaces: material.renderState.FaceCull !== 'Off',
    blending: isBlended(material) ? 'blend' : 'opaque',
  };
}
