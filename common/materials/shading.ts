import {
  isTexture,
  LIGHTING,
  PBR_LIGHTING,
  UNSHADED,
  LIGHT_MAPPED,
  type Material,
  type ParameterValue,
} from '../scene/material';

export type ShadingModel = 'PBR' | 'BAKED' | 'PHONG' | 'UNLIT';

const STOCK: Record<string, ShadingModel | undefined> = {
  [PBR_LIGHTING]: 'PBR',
  [LIGHT_MAPPED]: 'BAKED',
  [LIGHTING]: 'PHONG',
  [UNSHADED]: 'UNLIT',
};

/** What other definitions call the parameters that PBRLighting has. */
const SYNONYMS = {
  BaseColor: /^(Color|Diffuse|DiffuseColor|Albedo|AlbedoColor|Tint)$/,
  BaseColorMap: /^(ColorMap|DiffuseMap|AlbedoMap|Texture|MainTexture)$/,
  UseVertexColor: /^VertexColor$/,
};

export function canonicalName(parameter: string): string {
  return Object.entries(SYNONYMS).find(([, pattern]) => pattern.test(parameter))?.[0] ?? parameter;
}

export function isStockDefinition(definition: string): boolean {
  return STOCK[definition] !== undefined;
}

/** A custom shader cannot run in the preview, so the stock one with the most similar parameters stands in. */
export function nearestStockDefinition({ definition, parameters }: Material): string {
  if (isStockDefinition(definition)) return definition;
  const names = Object.keys(parameters).join();
  if (/Metallic|Roughness|BaseColor|Albedo/.test(names)) return PBR_LIGHTING;
  return /Diffuse|Shininess|Specular|NormalMap/.test(names) ? LIGHTING : UNSHADED;
}

/** The material in the terms of one shader: its shading model, and its parameters under PBRLighting's names. */
export function shadingOf(material: Material): {
  model: ShadingModel;
  values: Record<string, ParameterValue | undefined>;
} {
  const model = STOCK[nearestStockDefinition(material)] ?? 'PBR';
  const values: Record<string, ParameterValue | undefined> = { ...material.parameters };
  for (const [name, value] of Object.entries(material.parameters)) values[canonicalName(name)] ??= value;
  if (material.definition === LIGHTING && !values.UseMaterialColors) {
    Object.assign(values, { BaseColor: undefined, Ambient: undefined, Specular: [0, 0, 0, 1] });
  }
  if (!values.Emissive && isTexture(values.EmissiveMap)) values.Emissive = [1, 1, 1, 1];
  return { model, values };
}

/** The slots that the stock definitions mark as holding data. Every other one is decoded from sRGB. */
export function isDataSlot(slot: string, model?: ShadingModel): boolean {
  if (model === 'BAKED' && slot.startsWith('Light')) return true;
  return /^(Metallic|Roughness|MetallicRoughness|Normal|Parallax|Alpha)Map$/.test(slot);
}
