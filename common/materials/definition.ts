import { isTexture, PLAIN_SAMPLING, type ParameterValue } from '../scene/material';

/** A `.j3md`, as far as an editor needs it. */
export interface MaterialDefinition {
  path: string;
  parameters: ParameterDefinition[];
}

export interface ParameterDefinition {
  name: string;
  /** As the engine spells it: `Float`, `Color`, `Texture2D`… */
  type: string;
  fallback?: ParameterValue;
  comment?: string;
  /** Heads a run of parameters in the form. */
  section?: string;
  range?: [min: number, max: number];
}

const COMPONENTS: Record<string, number | undefined> = { Vector2: 2, Vector3: 3, Vector4: 4, Color: 4 };

/** The engine sets these itself, for skinning, morphs and shadows. */
const SET_BY_ENGINE =
  /^(NumberOf(Bones|MorphTargets|TargetsBuffers)|BoundDrawBuffer|FilterMode|HardwareShadows|Shadow(Map\d|MapSize|Intensity)|Splits|FadeInfo|Light(Pos|Dir)|PCFEdge)$/;

/** What a parameter that is not set starts from in the editor. Undefined for types that a `.j3m` cannot hold. */
export function blankValueOf({ type, fallback }: ParameterDefinition): ParameterValue | undefined {
  if (type.startsWith('Texture')) {
    return { source: '', ...PLAIN_SAMPLING };
  }
  if (fallback !== undefined) return fallback;
  if (type === 'Boolean') return false;
  if (type === 'Float' || type === 'Int') return 0;
  const size = COMPONENTS[type];
  return size ? Array.from({ length: size }, (_, i) => Number(type === 'Color' && i === 3)) : undefined;
}

export function isEditable(parameter: ParameterDefinition): boolean {
  return blankValueOf(parameter) !== undefined && !SET_BY_ENGINE.test(parameter.name);
}

/** One parameter that the definition lacks, or of the wrong form, makes the engine refuse the whole model. */
export function acceptsValue(definition: MaterialDefinition, name: string, value: ParameterValue): boolean {
  const type = definition.parameters.find((parameter) => parameter.name === name)?.type;
  if (type === undefined) return false;
  if (isTexture(value)) return type.startsWith('Texture');
  if (Array.isArray(value)) return value.length === COMPONENTS[type];
  return typeof value === 'boolean'
    ? type === 'Boolean'
    : type === 'Float' || (type === 'Int' && Number.isInteger(value));
}
