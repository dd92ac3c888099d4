import * as z from 'zod/mini';
import { compareText } from '../collections';
import { byteSize, counted } from '../text';
import { adviceSchema } from './advice';

/** What an asset costs the running game. Manifests and `probe` hold it, so it may only gain fields. */
export const costSchema = z.object({
  draws: z.number(),
  triangles: z.number(),
  bones: z.number(),
  /** The sum of the next two. */
  gpuBytes: z.number(),
  meshBytes: z.number(),
  textureBytes: z.number(),
  /** Of all its outputs, with those that other assets share. */
  diskBytes: z.number(),
  advice: z.array(adviceSchema),
});

export type Cost = z.infer<typeof costSchema>;

/** These amounts count as equally heavy, so that a level of many draws can be ranked against a large texture. */
const HEAVY = { draws: 500, triangles: 500_000, gpuBytes: 50e6 };
const MEASURES = Object.keys(HEAVY) as (keyof typeof HEAVY)[];

const weightOf = (cost: Cost): number => MEASURES.reduce((sum, key) => sum + cost[key] / HEAVY[key], 0);

/** Leaves out the assets that have no cost, since they were never imported. */
export function heaviestFirst<Asset extends { source: string; cost?: Cost }>(
  assets: Asset[],
): (Asset & { cost: Cost })[] {
  return assets
    .filter((asset): asset is Asset & { cost: Cost } => asset.cost !== undefined)
    .sort((a, b) => weightOf(b.cost) - weightOf(a.cost) || compareText(a.source, b.source));
}

export function describeFigures({ draws, triangles, bones, gpuBytes, diskBytes }: Cost) {
  return {
    draws: counted(draws, 'draw'),
    triangles: counted(triangles, 'triangle'),
    bones: counted(bones, 'bone'),
    gpuBytes: `${byteSize(gpuBytes)} of GPU memory`,
    diskBytes: `${byteSize(diskBytes)} on disk`,
  };
}

/** Two figures, for a row of a list. Triangles take the place of draws where they decide the asset's rank. */
export function summarizeCost(cost: Cost): string {
  const [heaviest] = [...MEASURES].sort((a, b) => cost[b] / HEAVY[b] - cost[a] / HEAVY[a]);
  const count = cost.draws ? [describeFigures(cost)[heaviest === 'triangles' ? heaviest : 'draws']] : [];
  return [...count, byteSize(cost.gpuBytes)].join(' · ');
}
