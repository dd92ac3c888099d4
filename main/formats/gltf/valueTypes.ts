import type { GLTF } from '@gltf-transform/core';
import { InputError, type Warn } from '@main/base/errors';

interface Kind {
  wanted: string;
  fits: (value: unknown) => boolean;
  /** The model is still of use with the default in its place. */
  hasDefault?: boolean;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isNumber = (value: unknown): boolean => typeof value === 'number' && Number.isFinite(Math.fround(value));
const isIndex = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0;
const isText = (value: unknown): boolean => typeof value === 'string';
const listOf = (fits: Kind['fits'], length?: number) => (value: unknown) =>
  Array.isArray(value) && value.every(fits) && value.length >= (length ?? 0);
const numbers = (length: number): Kind => ({ wanted: `${length} numbers`, fits: listOf(isNumber, length) });
/** A later pass repairs or refuses a transform that is out of range, and names the object. */
const placement = (length: number): Kind => ({
  ...numbers(length),
  fits: listOf((item) => item === null || typeof item === 'number', length),
});
const optional = (kind: Kind): Kind => ({ ...kind, hasDefault: true });
const oneOf = (...values: unknown[]): Kind => ({
  wanted: `one of ${values.join(', ')}`,
  fits: (value) => values.includes(value),
});

/** Each rule is for the paths that end like this, in which `[]` stands for any place in a list. The first counts. */
const RULES: [RegExp, Kind][] = [
  [/(KHR_texture_transform\.(offset|scale))$/, optional(numbers(2))],
  [/\.(baseColor|diffuse)Factor$/, optional(numbers(4))],
  [/(\.emissiveFactor|Glossiness\.specularFactor|lights\[]\.color)$/, optional(numbers(3))],
  [
    /(\.(metallic|roughness|glossiness)Factor|Texture\.(scale|strength)|transform\.rotation|ConeAngle|\.(alphaCutoff|emissiveStrength|intensity|range|aspectRatio|zfar))$/,
    optional({ wanted: 'a number', fits: isNumber }),
  ],
  [/\.(name|generator|mimeType)$/, optional({ wanted: 'text', fits: isText })],
  [/\.(yfov|znear|xmag|ymag)$/, { wanted: 'a number', fits: isNumber }],
  [/^\.(nodes|meshes)\[]\.weights$/, optional({ wanted: 'a list of numbers', fits: listOf(isNumber) })],
  [/^\.nodes\[]\.(translation|scale)$/, placement(3)],
  [/^\.nodes\[]\.rotation$/, placement(4)],
  [/^\.nodes\[]\.matrix$/, placement(16)],
  [/\.uri$/, { wanted: 'text', fits: isText }],
  [/^\.extensions(Used|Required)$/, { wanted: 'a list of names', fits: listOf(isText) }],
  [/^\.accessors\[]\.type$/, oneOf('SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4')],
  [/\.componentType$/, oneOf(5120, 5121, 5122, 5123, 5125, 5126)],
  [/(\.(children|joints)|^\.scenes\[]\.nodes)$/, { wanted: 'a list of indices', fits: listOf(isIndex) }],
  [
    /(\.(count|byteOffset|byteLength|byteStride|buffer|bufferView|index|texCoord|input|output|sampler|source|mesh|skin|camera|material|light|inverseBindMatrices)|primitives\[]\.(indices|mode)|(attributes|targets\[])\.\w+)$/,
    { wanted: 'a whole number', fits: isIndex },
  ],
  [
    /(^\.(accessors|animations|buffers|bufferViews|cameras|images|materials|meshes|nodes|samplers|scenes|skins|textures)|\.(primitives|targets|channels|samplers|lights))$/,
    { wanted: 'a list of objects', fits: listOf(isObject) },
  ],
  [
    /(Texture|\.(extensions|pbrMetallicRoughness|attributes|perspective|orthographic|sparse|spot|KHR_\w+)|channels\[]\.target)$/,
    { wanted: 'an object', fits: isObject },
  ],
];
const REQUIRED: [RegExp, string[]][] = [
  [/^\.accessors\[]$/, ['type', 'componentType', 'count']],
  [/^\.accessors\[]\.sparse$/, ['count', 'indices', 'values']],
  [/^\.animations\[]$/, ['channels', 'samplers']],
  [/\.channels\[]$/, ['sampler', 'target']],
  [/^\.animations\[]\.samplers\[]$/, ['input', 'output']],
  [/^\.bufferViews\[]$/, ['buffer', 'byteLength']],
  [/^\.meshes\[]$/, ['primitives']],
  [/\.primitives\[]$/, ['attributes']],
  [/^\.skins\[]$/, ['joints']],
  [/\.perspective$/, ['yfov', 'znear']],
  [/Texture$/, ['index']],
];
/** Nothing that the studio reads lies deeper. */
const DEEPEST = 10;

/** JSON lets anything stand anywhere, and the code that reads it counts on the types that glTF prescribes. */
export function checkValueTypes(json: GLTF.IGLTF, isRead: (extension: string) => boolean, warn: Warn): void {
  const kinds = new Map<string, Kind | undefined>();
  const visit = (value: unknown, pattern: string, path: string, depth: number): void => {
    if (depth > DEEPEST) return;
    if (Array.isArray(value))
      value.forEach((item, i) => isObject(item) && visit(item, `${pattern}[]`, `${path}[${i}]`, depth + 1));
    if (!isObject(value)) return;
    for (const [key, inner] of Object.entries(value)) {
      if (key === 'extras' || (pattern.endsWith('.extensions') && !isRead(key))) continue;
      const [ownPattern, ownPath] = [`${pattern}.${key}`, path ? `${path}.${key}` : key];
      if (!kinds.has(ownPattern)) kinds.set(ownPattern, RULES.find(([rule]) => rule.test(ownPattern))?.[1]);
      const kind = kinds.get(ownPattern);
      if (!kind || kind.fits(inner)) {
        visit(inner, ownPattern, ownPath, depth + 1);
        continue;
      }
      // Some exporters write null for what they mean to leave out.
      if (inner !== null) {
        const fault = `Its value ${ownPath} is not ${kind.wanted}`;
        if (!kind.hasDefault) throw new InputError(`${fault}.`);
        warn(`${fault}, so the default is used. Correct it and export again.`);
      }
      Reflect.deleteProperty(value, key);
    }
    const missing = REQUIRED.find(([rule]) => rule.test(pattern))?.[1].find((key) => !(key in value));
    if (missing) throw new InputError(`Its entry ${path} has no "${missing}".`);
  };
  visit(json, '', '', 0);
}
