/** The optional file in which a project says how its user data and material parameters are to be edited. */
import * as z from 'zod/mini';
import type { UserValue } from '../scene/types';
import { own } from './patch';

export const PROPERTIES_FILE = 'jme-studio.properties.json';

const PROPERTY_TYPES = ['int', 'float', 'boolean', 'string', 'color', 'assetPath', 'node', 'list', 'map'] as const;

export interface PropertyDescription {
  type?: (typeof PROPERTY_TYPES)[number];
  description?: string;
  min?: number;
  max?: number;
  step?: number;
  choices?: (string | number)[];
  extensions?: string[];
  element?: PropertyDescription;
  fields?: Record<string, PropertyDescription>;
}

const explained = <Schema extends z.ZodMiniType>(schema: Schema, description: string) =>
  z.optional(schema).check(z.describe(description));

const property: z.ZodMiniType<PropertyDescription> = z
  .lazy(() =>
    z.strictObject({
      type: explained(
        z.enum(PROPERTY_TYPES),
        'A color is a list of four linear floats; an assetPath or node is a string.',
      ),
      description: explained(z.string(), 'Shown as a tooltip.'),
      min: explained(z.number(), 'With max, gives a slider.'),
      max: explained(z.number(), 'With min, gives a slider.'),
      step: explained(z.number().check(z.positive()), 'Values are multiples of this.'),
      choices: explained(z.array(z.union([z.string(), z.number()])), 'The only values that can be picked.'),
      extensions: explained(z.array(z.string()), 'For an assetPath: the kinds of file to offer, such as "ogg".'),
      element: explained(property, 'For a list or map: what each item is.'),
      fields: explained(z.record(z.string(), property), 'For a map: what the items with these keys are.'),
    }),
  )
  .register(z.globalRegistry, { id: 'property' });

export const propertiesSchema = z.looseObject({
  userData: explained(z.record(z.string(), property), 'By user data key.'),
  materialParameters: explained(z.record(z.string(), property), 'By material parameter name.'),
});

export type PropertyDescriptions = z.infer<typeof propertiesSchema>;

export function propertiesJsonSchema(): string {
  return `${JSON.stringify(z.toJSONSchema(propertiesSchema), null, 2)}\n`;
}

export function describeItem({ fields, element }: PropertyDescription = {}, key = ''): PropertyDescription | undefined {
  return own(fields, key) ?? element;
}

/** What a new value of the description starts as. */
export function blankUserValue({ choices = [], min = 0, fields = {}, ...rest }: PropertyDescription): UserValue {
  const first = choices.at(0);
  const { type = typeof first === 'number' || rest.max !== undefined ? 'float' : 'string' } = rest;
  if (type === 'int' || type === 'float') return { type, value: Number(first ?? min) };
  if (type === 'boolean') return { type, value: false };
  if (type === 'list') return { type, value: [] };
  if (type === 'color') return { type: 'list', value: [1, 1, 1, 1].map((value) => ({ type: 'float', value })) };
  if (type !== 'map') return { type: 'string', value: String(first ?? '') };
  return {
    type,
    value: Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, blankUserValue(field)])),
  };
}
