import type { AssetState } from '@common/assets';
import { cached, compareText } from '@common/collections';
import { describeFigures, heaviestFirst, summarizeCost } from '@common/cost/cost';
import { baseName } from '@common/text';

interface Order {
  label: string;
  /** Takes the assets by folder, which then settles ties. */
  sort(assets: AssetState[]): AssetState[];
  /** What it goes by, for the asset's row. */
  figure?(asset: AssetState): string | undefined;
}

const DIGITS = 12;

/** Compared by code unit, these keys ignore case and put `wall2` before `wall10`. A collator is too slow for every update. */
export const naturalKey = (name: string): string =>
  name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(DIGITS, '0'));

function byKey(keyOf: (asset: AssetState) => string): Order['sort'] {
  const keys = new WeakMap<AssetState, string>();
  return (assets) =>
    assets
      .map((asset) => ({
        asset,
        key: cached(keys, asset, () => (asset.kind === 'lighting' ? '\uffff' : keyOf(asset))),
      }))
      .sort((a, b) => compareText(a.key, b.key))
      .map(({ asset }) => asset);
}

/** A folder's own files come before its sub-folders. */
const byFolder = byKey(({ source }) => naturalKey(source.replace(/[^/]*$/, '\0$&').replaceAll('/', '\x01')));

const largestFirst =
  (amountOf: (asset: AssetState) => number | undefined): Order['sort'] =>
  (assets) =>
    [...assets].sort((a, b) => (amountOf(b) ?? -1) - (amountOf(a) ?? -1));

const byCost = (label: string, figure: 'triangles' | 'diskBytes' | 'gpuBytes'): Order => ({
  label,
  sort: largestFirst(({ cost }) => cost?.[figure]),
  figure: ({ cost }) => cost && describeFigures(cost)[figure],
});

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'short', timeStyle: 'short' });
export const describeDate = (time: number): string => DATE.format(time);

const DEFINITIONS = {
  folder: { label: 'Folder', sort: (assets) => assets },
  name: { label: 'Name', sort: byKey(({ source }) => naturalKey(baseName(source))) },
  date: {
    label: 'Date',
    sort: largestFirst(({ kind, modified }) => (kind === 'lighting' ? undefined : modified)),
    figure: ({ modified }) => (modified === undefined ? undefined : describeDate(modified)),
  },
  triangles: byCost('Triangles', 'triangles'),
  size: byCost('Size on disk', 'diskBytes'),
  memory: byCost('GPU memory', 'gpuBytes'),
  heaviest: {
    label: 'Heaviest',
    sort: (assets) => [...heaviestFirst(assets), ...assets.filter(({ cost }) => !cost)],
    figure: ({ cost }) => cost && summarizeCost(cost),
  },
} satisfies Record<string, Order>;

export type OrderName = keyof typeof DEFINITIONS;
export const ORDERS: Record<OrderName, Order> = DEFINITIONS;

export const sortAssets = (assets: AssetState[], order: OrderName): AssetState[] =>
  ORDERS[order].sort(byFolder(assets));
