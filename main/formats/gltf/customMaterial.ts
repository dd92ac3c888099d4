import * as z from 'zod/mini';
import { acceptsValue } from '@common/materials/definition';
import { isSafeInJ3m } from '@common/materials/j3mText';
import { isDataSlot } from '@common/materials/shading';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { WRAP_MODES, type Material, type ParameterValue } from '@common/scene/material';
import { InputError, type Warn } from '@main/base/errors';
import { hashOf } from '@main/base/hash';

/** The custom property in which our Blender scripts describe a node group named `!<j3md path>`. */
export const CUSTOM_MATERIAL_KEY = 'jme_studio_material';

const image = z.object({
  name: z.string(),
  base64: z.string(),
  isData: z.boolean(),
  wrap: z.enum(WRAP_MODES),
  isPixelated: z.boolean(),
});
const description = z.object({
  definition: z.string().check(z.regex(/^[^:]+\.j3md$/i), z.refine(isSafeInJ3m)),
  parameters: z.record(
    z.string().check(z.regex(/^\w+$/)),
    z.union([z.number(), z.boolean(), z.array(z.number()), image]),
  ),
});

function toValue(slot: string, value: z.infer<typeof description>['parameters'][string]): ParameterValue {
  if (typeof value !== 'object' || Array.isArray(value)) return value;
  const bytes = new Uint8Array(Buffer.from(value.base64, 'base64'));
  const role = slot === 'NormalMap' ? 'normal' : value.isData || isDataSlot(slot) ? 'data' : 'color';
  return {
    source: { image: { name: value.name, hash: hashOf(bytes), bytes }, role },
    wrapS: value.wrap,
    wrapT: value.wrap,
    minFilter: value.isPixelated ? 'NearestNearestMipMap' : 'Trilinear',
    magFilter: value.isPixelated ? 'Nearest' : 'Bilinear',
  };
}

/** The material with the described definition and parameters. Its render state stays as the exporter gave it. */
export function withCustomDefinition(material: Material, json: unknown, warn: Warn): Material {
  const parsed = description.safeParse(JSON.parse(String(json)));
  if (!parsed.success) {
    const remedy = 'Name it like "!MatDefs/Water.j3md", or take the "!" away.';
    throw new InputError(`The node group of the material "${material.name}" names no material definition.`, remedy);
  }
  const { definition, parameters } = parsed.data;
  const stock = stockDefinition(definition);
  const values = Object.entries(parameters).flatMap(([name, given]): [string, ParameterValue][] => {
    const value = toValue(name, given);
    if (!stock || acceptsValue(stock, name, value)) return [[name, value]];
    warn(`${definition} has no parameter ${name} that takes what "${material.name}" links to it, so it is left out.`);
    return [];
  });
  return { ...material, definition, parameters: Object.fromEntries(values) };
}
