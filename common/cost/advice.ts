import * as z from 'zod/mini';
import type { ImportSettings } from '../settings/table';
import { byteSize, counted } from '../text';

interface Remedy<Value> {
  value: Value;
  /** From this amount on, the setting is worth suggesting. */
  least: number;
  action: string;
  describe(amount: number): string;
}

export const SUGGESTED_TEXTURE_SIZE = 2048;

/** The settings that make an asset cheaper, in the order in which they are suggested. */
export const REMEDIES = {
  batch: {
    value: true,
    least: 200,
    action: 'Batch',
    describe: (draws) => `Merging what does not move would save ${counted(draws, 'draw')}.`,
  },
  textures: {
    value: 'dds',
    least: 4e6,
    action: 'Compress',
    describe: (bytes) => `Uncompressed textures take ${byteSize(bytes)}. DDS needs a fraction of that.`,
  },
  maxTextureSize: {
    value: SUGGESTED_TEXTURE_SIZE,
    least: 8e6,
    action: 'Limit',
    describe: (bytes) => `Textures of at most ${SUGGESTED_TEXTURE_SIZE} pixels would save ${byteSize(bytes)}.`,
  },
  lod: {
    value: 'generate',
    least: 50_000,
    action: 'Generate',
    describe: (triangles) => `${counted(triangles, 'triangle')} have no levels of detail for far away.`,
  },
  bones: {
    value: 'deform',
    least: 16,
    action: 'Leave out',
    describe: (bones) => `${counted(bones, 'bone')} deform nothing, but are posed in each frame.`,
  },
  keepClips: {
    value: false,
    least: 40,
    action: 'Drop all',
    describe: (clips) => `The game loads ${counted(clips, 'clip')}. Drop them, then tick those that it plays.`,
  },
} satisfies { [Key in keyof ImportSettings]?: Remedy<ImportSettings[Key]> };

type RemedyName = keyof typeof REMEDIES;
const NAMES = Object.keys(REMEDIES) as RemedyName[];

/** For each setting, how much of the asset it would help with: draws, bytes, triangles, bones or clips. */
export type Savings = Partial<Record<RemedyName, number>>;

export const adviceSchema = z.object({
  setting: z.enum(NAMES),
  value: z.union([z.boolean(), z.number(), z.string()]),
  amount: z.number(),
});

export type Advice = z.infer<typeof adviceSchema>;

export function adviceFor(savings: Savings, settings: ImportSettings): Advice[] {
  return NAMES.flatMap((setting) => {
    const [{ value, least }, amount = 0] = [REMEDIES[setting], savings[setting]];
    return amount >= least && settings[setting] !== value ? { setting, value, amount } : [];
  });
}

export function describeAdvice({ setting, amount }: Advice): string {
  return REMEDIES[setting].describe(amount);
}
