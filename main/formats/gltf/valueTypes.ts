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

/** All the paths that differ only in their places in lists. The rules are looked up once for each. */
class Pattern {
  readonly kind?: Kind;
  readonly required: string[];
  readonly holdsExtensions: boolean;
  private readonly members = new Map<string, Pattern>();
  private ofItems?: Pattern;

  constructor(private readonly text: string) {
    this.kind = RULES.find(([rule]) => rule.test(text))?.[1];
    this.required = REQUIRED.find(([rule]) => rule.test(text))?.[1] ?? [];
    this.holdsExtensions = text.endsWith('.extensions');
  }

  get item(): Pattern {
    return (this.ofItems ??= new Pattern(`${this.text}[]`));
  }

  member(key: string): Pattern {
    let member = this.members.get(key);
    if (!member) this.members.set(key, (member = new Pattern(`${this.text}.${key}`)));
    return member;
  }
}

type Step = string | number;

const pathOf = (steps: Step[]): string =>
  steps.map((step, i) => (typeof step === 'number' ? `[${step}]` : i ? `.${step}` : step)).join('');

/** JSON lets anything stand anywhere, and the code that reads it counts on the types that glTF prescribes. */
export function checkValueTypes(json: GLTF.IGLTF, isRead: (extension: string) => boolean, warn: Warn): void {
  const steps: Step[] = [];
  const enter = (step: Step, value: unknown, pattern: Pattern): void => {
    if (typeof value !== 'object' || steps.length === DEEPEST) return;
    steps.push(step);
    if (isObject(value)) visit(value, pattern);
    else if (Array.isArray(value))
      for (let i = 0; i < value.length; i++) if (isObject(value[i])) enter(i, value[i], pattern.item);
    steps.pop();
  };
  const visit = (object: Record<string, unknown>, pattern: Pattern): void => {
    for (const key in object) {
      if (key === 'extras' || (pattern.holdsExtensions && !isRead(key))) continue;
      const value = object[key];
      const member = pattern.member(key);
      const { kind } = member;
      if (!kind || kind.fits(value)) {
        enter(key, value, member);
        continue;
      }
      // Some exporters write null for what they mean to leave out.
      if (value !== null) {
        const fault = `Its value ${pathOf([...steps, key])} is not ${kind.wanted}`;
        if (!kind.hasDefault) throw new InputError(`${fault}.`);
        warn(`${fault}, so the default is used. Correct it and export again.`);
      }
      Reflect.deleteProperty(object, key);
    }
    const missing = pattern.required.find((key) => !(key in object));
    if (missing) throw new InputError(`Its entry ${pathOf(steps)} has no "${missing}".`);
  };
  visit(json as unknown as Record<string, unknown>, new Pattern(''));
}
