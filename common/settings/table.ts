import * as z from 'zod/mini';
import { QUALITIES, TARGETS, TEXTURE_MODES } from '../textures/options';

export const ORIGINS = ['keep', 'bottom', 'center'] as const;
export const SPLITS = ['none', 'objects', 'collections'] as const;
export const LOD_MODES = ['none', 'names', 'generate'] as const;
export const IMAGE_FORMATS = ['bc1', 'bc3', 'bc7', 'rgba8'] as const;

const oneOf = <const Values extends readonly string[]>(values: Values) =>
  z.enum(values, `must be one of ${values.map((value) => `"${value}"`).join(', ')}`);
const seconds = z.number('must be a number of seconds').check(z.minimum(0, 'must not be negative'));
const yesOrNo = z.boolean('must be true or false');
const pixels = z.int('must be a whole number of pixels').check(z.minimum(1, 'must be at least 1'));

const clipSettings = z.partial(
  z.looseObject({
    name: z.string('must be text').check(z.minLength(1, 'must not be empty')),
    start: seconds,
    end: seconds,
    loop: yesOrNo,
  }),
);
const imageSettings = z.partial(z.looseObject({ format: oneOf(IMAGE_FORMATS), maxSize: pixels }));

/** The same in the project's defaults and in an asset's overrides. Clips and images go by their names in the source. */
export const importSettingsSchema = z.partial(
  z.looseObject({
    scale: z.number('must be a number').check(z.positive('must be above zero')),
    origin: oneOf(ORIGINS),
    split: oneOf(SPLITS),
    wholeScene: yesOrNo,
    physics: yesOrNo,
    f3b: yesOrNo,
    lod: oneOf(LOD_MODES),
    textures: oneOf(TEXTURE_MODES),
    target: oneOf(TARGETS),
    quality: oneOf(QUALITIES),
    maxTextureSize: pixels,
    phoneTextureSize: pixels,
    phoneTextureBudget: z.number('must be a number of megabytes').check(z.positive('must be above zero')),
    loopClips: yesOrNo,
    renewIcon: yesOrNo,
    clips: z.record(z.string(), clipSettings),
    images: z.record(z.string(), imageSettings),
  }),
);

export type PartialSettings = z.infer<typeof importSettingsSchema>;
export type ClipSettings = z.infer<typeof clipSettings>;

const BUILT_IN = {
  scale: 1,
  origin: 'keep' as (typeof ORIGINS)[number],
  split: 'none' as (typeof SPLITS)[number],
  wholeScene: true,
  physics: false,
  f3b: false,
  lod: 'none' as (typeof LOD_MODES)[number],
  textures: 'dds' as (typeof TEXTURE_MODES)[number],
  target: 'desktop' as (typeof TARGETS)[number],
  quality: 'balanced' as (typeof QUALITIES)[number],
  maxTextureSize: 16384,
  phoneTextureSize: 2048,
  phoneTextureBudget: 16,
  loopClips: true,
  renewIcon: false,
  clips: {} as Record<string, ClipSettings | undefined>,
  images: {} as Record<string, z.infer<typeof imageSettings> | undefined>,
};

export type ImportSettings = typeof BUILT_IN;

function mergeByName<Value extends object>(
  layers: (Record<string, Value | undefined> | undefined)[],
): Record<string, Value> {
  const merged = new Map<string, Value>();
  for (const [name, value] of layers.flatMap((layer) => Object.entries(layer ?? {}))) {
    merged.set(name, { ...merged.get(name), ...value } as Value);
  }
  return Object.fromEntries(merged);
}

/** Later layers win, value by value. */
export function resolveSettings(...layers: (Partial<ImportSettings> | undefined)[]): ImportSettings {
  const last = (key: keyof ImportSettings) =>
    layers.reduce<unknown>((value, layer) => layer?.[key] ?? value, BUILT_IN[key]);
  return {
    ...(Object.fromEntries(
      (Object.keys(BUILT_IN) as (keyof ImportSettings)[]).map((key) => [key, last(key)]),
    ) as ImportSettings),
    clips: mergeByName(layers.map((layer) => layer?.clips)),
    images: mergeByName(layers.map((layer) => layer?.images)),
  };
}
