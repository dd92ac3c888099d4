import { isObject } from '../edits/patch';
import { SETTINGS, type ImportSettings } from './table';

export type Layer = Partial<ImportSettings> | undefined;

/** An asset's own settings go over `below`, which is the project's and its folders', and under `above`, which is the command line's. */
export interface SettingLayers {
  below?: Layer;
  above?: Layer;
}

function merge(lower: unknown, upper: unknown): unknown {
  if (!isObject(lower) || !isObject(upper)) return upper === undefined ? lower : upper;
  const merged = new Map(Object.entries(lower));
  for (const [name, value] of Object.entries(upper)) merged.set(name, merge(merged.get(name), value));
  return Object.fromEntries(merged);
}

/** Later layers win, value by value. That holds within each clip's and each image's settings too. */
export function resolveSettings(...layers: Layer[]): ImportSettings {
  return Object.fromEntries(
    SETTINGS.map(([key, setting]) => [key, layers.map((layer) => layer?.[key]).reduce(merge, setting.default)]),
  ) as ImportSettings;
}

/** Makes one layer of several, without the built-in values. */
export function mergeLayers(...layers: Layer[]): Layer {
  const merged = SETTINGS.map(([key]) => [key, layers.map((layer) => layer?.[key]).reduce(merge, undefined)]);
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined)) as Layer;
}

export function resolveLayers({ below, above }: SettingLayers, own?: Layer): ImportSettings {
  return resolveSettings(below, own, above);
}
