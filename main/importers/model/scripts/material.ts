import { own } from '@common/edits/patch';
import { acceptsValue } from '@common/materials/definition';
import { isSafeInJ3m } from '@common/materials/j3mText';
import { acceptsRenderState, RENDER_STATE } from '@common/materials/renderState';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { isTexture, PLAIN_SAMPLING, type Material, type ParameterValue } from '@common/scene/material';
import { copyOf } from './graph';
import { ColorRGBA, numbersIn } from './math';

const onOrOff = (isOn: unknown): string => (isOn ? 'On' : 'Off');
const wrappers = new WeakMap<Material, ScriptMaterial>();

/** `resources/scripts/jme-studio.d.ts` describes this to scripts. */
export class ScriptMaterial {
  readonly #data: Material;

  private constructor(data: Material) {
    this.#data = data;
  }

  static of(data: Material): ScriptMaterial {
    if (!wrappers.has(data)) wrappers.set(data, new ScriptMaterial(data));
    return wrappers.get(data) as ScriptMaterial;
  }

  static dataOf(material: unknown): Material {
    if (!(material instanceof ScriptMaterial)) throw new TypeError(`Expected a material, but got ${String(material)}.`);
    return material.#data;
  }

  get name(): string {
    return this.#data.name;
  }

  getName = (): string => this.#data.name;
  setName = (name: unknown): void => void (this.#data.name = String(name));
  getMaterialDefName = (): string => this.#data.definition;
  getParamNames = (): string[] => Object.keys(this.#data.parameters);
  clone = (): ScriptMaterial => ScriptMaterial.of({ ...copyOf(this.#data), path: undefined });
  toString = (): string => `${this.#data.name} (${this.#data.definition})`;

  getParamValue(name: string): unknown {
    const value = own(this.#data.parameters, name);
    if (isTexture(value)) return typeof value.source === 'string' ? value.source : value.source.image.name;
    return Array.isArray(value) ? (value.length === 4 ? new ColorRGBA(...value) : [...value]) : (value ?? null);
  }

  setColor = (name: string, ...color: unknown[]): void => this.#set(name, numbersIn(color, 4));
  setVector2 = (name: string, ...vector: unknown[]): void => this.#set(name, numbersIn(vector, 2));
  setVector3 = (name: string, ...vector: unknown[]): void => this.#set(name, numbersIn(vector, 3));
  setVector4 = this.setColor;
  setFloat = (name: string, value: unknown): void => this.#set(name, numbersIn([value], 1)[0]);
  setInt = (name: string, value: unknown): void => this.#set(name, Math.trunc(numbersIn([value], 1)[0]));
  setBoolean = (name: string, value: unknown): void => this.#set(name, Boolean(value));
  clearParam = (name: string): void => void Reflect.deleteProperty(this.#data.parameters, name);

  setTexture(name: string, path: unknown): void {
    if (typeof path !== 'string' || !isSafeInJ3m(path))
      throw new TypeError('Expected an asset path, without ; { } or ".');
    this.#set(name, { source: path, ...PLAIN_SAMPLING });
  }

  getAdditionalRenderState() {
    const { renderState } = this.#data;
    const get = (keyword: string) => (): string => own(renderState, keyword) ?? RENDER_STATE[keyword].fallback;
    const set =
      (keyword: string, spell: (value: unknown) => string = String) =>
      (value: unknown): void => {
        if (!acceptsRenderState(keyword, spell(value))) throw new TypeError(`${keyword} cannot be "${spell(value)}".`);
        renderState[keyword] = spell(value);
      };
    return {
      ...{
        getBlendMode: get('Blend'),
        setBlendMode: set('Blend'),
        getFaceCullMode: get('FaceCull'),
        setFaceCullMode: set('FaceCull'),
      },
      ...{
        setDepthWrite: set('DepthWrite', onOrOff),
        setDepthTest: set('DepthTest', onOrOff),
        setWireframe: set('Wireframe', onOrOff),
      },
    };
  }

  /** One parameter that the definition lacks would cost the game the whole model. */
  #set(name: string, value: ParameterValue): void {
    const { definition, parameters } = this.#data;
    const stock = stockDefinition(definition);
    if (!/^\w+$/.test(name) || (stock && !acceptsValue(stock, name, value)))
      throw new TypeError(`${definition} has no parameter "${name}" of that type.`);
    parameters[name] = value;
  }
}
