import {
  isTexture,
  MAG_FILTERS,
  MIN_FILTERS,
  WRAP_MODES,
  type Material,
  type ParameterValue,
  type Texture,
} from '@common/scene/material';
import * as jme from './classes';
import { setField } from './graph';
import { create, isA, valuesOf, type Savable, type Values } from './savable';

const VECTOR_SIZES = [
  [jme.Vector2f, 2],
  [jme.Vector3f, 3],
  [jme.Vector4f, 4],
] as const;

export const EMBEDDED = '(embedded)';

/** Names an image that lies in the j3o itself. */
export type ImageNamer = (image: Savable) => string;

function loadTexture(saved: Savable, nameOf: ImageNamer): Texture {
  const { key, image, wrapS, wrapT, minificationFilter, magnificationFilter } = valuesOf(saved, jme.Texture2D);
  const { name, flip_y } = valuesOf(key, jme.TextureKey);
  return {
    source: name ?? (image ? nameOf(image) : ''),
    wrapS: WRAP_MODES.find((mode) => mode === wrapS) ?? 'EdgeClamp',
    wrapT: WRAP_MODES.find((mode) => mode === wrapT) ?? 'EdgeClamp',
    minFilter: MIN_FILTERS.find((filter) => filter === minificationFilter) ?? 'BilinearNoMipMaps',
    magFilter: MAG_FILTERS.find((filter) => filter === magnificationFilter) ?? 'Bilinear',
    ...(flip_y && { flip: true }),
  };
}

/** Undefined for what a `.j3m` cannot hold, such as a matrix. */
function loadValue(saved: Savable, nameOf: ImageNamer): ParameterValue | undefined {
  const {
    varType = '',
    value_savable,
    texture = value_savable,
    value_float = 0,
    value_int = 0,
    value_bool = false,
  } = valuesOf(saved, jme.MatParam);
  if (varType.startsWith('Texture')) return texture && loadTexture(texture, nameOf);
  if (isA(value_savable, jme.ColorRGBA)) {
    const { r = 0, g = 0, b = 0, a = 0 } = valuesOf(value_savable, jme.ColorRGBA);
    return [r, g, b, a];
  }
  const size = VECTOR_SIZES.find(([type]) => isA(value_savable, type))?.[1];
  const { x = 0, y = 0, z = 0, w = 0 } = valuesOf(size ? value_savable : undefined, jme.Vector4f);
  if (size) return [x, y, z, w].slice(0, size);
  return new Map<string, ParameterValue>([
    ['Float', value_float],
    ['Int', value_int],
    ['Boolean', value_bool],
  ]).get(varType);
}

export function loadMaterial(saved: Savable | undefined, nameOf: ImageNamer = () => EMBEDDED): Material {
  const { name = '', material_def = '', parameters = [], render_state } = valuesOf(saved, jme.Material);
  const {
    blendMode = 'Off',
    cullMode = 'Back',
    depthWrite = true,
    depthTest = true,
    wireframe,
  } = valuesOf(render_state, jme.RenderState);
  const values = [...parameters].flatMap(([parameter, each]): [string, ParameterValue][] => {
    const value = loadValue(each, nameOf);
    return value === undefined ? [] : [[parameter, value]];
  });
  return {
    name,
    definition: material_def,
    parameters: Object.fromEntries(values),
    renderState: {
      ...(blendMode !== 'Off' && { Blend: blendMode }),
      ...(cullMode !== 'Back' && { FaceCull: cullMode }),
      ...(!depthWrite && { DepthWrite: 'Off' }),
      ...(!depthTest && { DepthTest: 'Off' }),
      ...(wireframe && { Wireframe: 'On' }),
    },
  };
}

function saveParameter(name: string, value: ParameterValue, isWhole: boolean): Savable {
  const parameter = (varType: string, values: Values<typeof jme.MatParam.fields>): Savable =>
    create(varType === 'Texture2D' ? jme.MatParamTexture : jme.MatParam, { name, varType, ...values });
  if (typeof value === 'boolean') return parameter('Boolean', { value_bool: value });
  if (typeof value === 'number')
    return isWhole ? parameter('Int', { value_int: value }) : parameter('Float', { value_float: value });
  if (!isTexture(value)) {
    const [x, y, z, w] = value;
    const saved =
      value.length === 4
        ? create(jme.ColorRGBA, { r: x, g: y, b: z, a: w })
        : value.length === 2
          ? create(jme.Vector2f, { x, y })
          : create(jme.Vector3f, { x, y, z });
    return parameter(`Vector${value.length}`, { value_savable: saved });
  }
  const { source, wrapS, wrapT, minFilter, magFilter, flip } = value;
  const key = create(jme.TextureKey, {
    name: typeof source === 'string' ? source : '',
    flip_y: flip,
    generate_mips: true,
  });
  const texture = create(jme.Texture2D, {
    key,
    wrapS,
    wrapT,
    minificationFilter: minFilter,
    magnificationFilter: magFilter,
  });
  return parameter('Texture2D', { value_savable: texture, texture });
}

/** Writes into a saved material where `after` differs from `before`, and leaves all else as it is. */
export function updateMaterial(
  saved: Savable,
  before: Material,
  after: Material,
  isInt: (name: string) => boolean,
): void {
  const { parameters: old, render_state } = valuesOf(saved, jme.Material);
  const parameters = new Map(old);
  for (const name of Object.keys({ ...before.parameters, ...after.parameters })) {
    if (!Object.hasOwn(after.parameters, name)) parameters.delete(name);
    else if (after.parameters[name] !== before.parameters[name])
      parameters.set(name, saveParameter(name, after.parameters[name], isInt(name)));
  }
  setField(saved, 'parameters', 'stringMap', parameters);
  setField(saved, 'name', 'string', after.name || undefined);
  if (!render_state) return;
  const states = [
    ['Blend', 'blendMode', 'applyBlendMode'],
    ['FaceCull', 'cullMode', 'applyCullMode'],
    ['DepthWrite', 'depthWrite', 'applyDepthWrite'],
    ['DepthTest', 'depthTest'],
    ['Wireframe', 'wireframe', 'applyWireFrame'],
  ];
  for (const [keyword, field, ...switches] of states.filter(
    ([each]) => after.renderState[each] !== before.renderState[each],
  )) {
    if (field.endsWith('Mode')) setField(render_state, field, 'string', after.renderState[keyword]);
    else setField(render_state, field, 'boolean', after.renderState[keyword] === 'On');
    for (const name of switches) setField(render_state, name, 'boolean', true);
  }
}
