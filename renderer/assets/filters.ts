import type { AssetState } from '@common/assets';

type Choices = Record<string, { label: string; takes(asset: AssetState): boolean }>;

export const KIND_FILTERS = {
  any: { label: 'Any', takes: () => true },
  model: { label: 'Models', takes: ({ kind }) => kind === 'model' },
  environment: { label: 'Environments', takes: ({ kind }) => kind === 'environment' || kind === 'lighting' },
  image: { label: 'Images', takes: ({ kind }) => kind === 'image' },
} satisfies Choices;

export const STATUS_FILTERS = {
  any: { label: 'Any', takes: () => true },
  due: { label: 'To reimport', takes: ({ due }) => due },
  new: { label: 'New', takes: ({ status }) => status === 'new' },
  changed: { label: 'Changed', takes: ({ status }) => status === 'changed' },
  current: { label: 'Up to date', takes: ({ status }) => status === 'current' },
  failed: { label: 'Failed', takes: ({ status }) => status === 'failed' },
} satisfies Choices;

export interface Filter {
  kind: keyof typeof KIND_FILTERS;
  status: keyof typeof STATUS_FILTERS;
  hasWarnings: boolean;
}

export const noFilter = (): Filter => ({ kind: 'any', status: 'any', hasWarnings: false });

export const isWithin = (folder: string, path: string): boolean => !folder || path.startsWith(`${folder}/`);

/** The words of the search may stand anywhere in the path, in any order. */
export function matcherOf({ kind, status, hasWarnings }: Filter, search: string): (asset: AssetState) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (asset) =>
    KIND_FILTERS[kind].takes(asset) &&
    STATUS_FILTERS[status].takes(asset) &&
    (!hasWarnings || asset.warnings.length > 0) &&
    words.every((word) => asset.source.toLowerCase().includes(word));
}
