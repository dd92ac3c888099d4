import { cached } from '@common/collections';
import type { SourceImage } from '@common/scene/material';
import type { Coverage, ImageFacts, Pixels } from '@common/textures/image';
import { InputError } from '@main/base/errors';
import { hasTransparency } from './chooseFormat';
import { decodeAtOnce } from './decode';

/** Compression leaves values a little off black and white. */
const [CLEAR, SOLID] = [15, 240];
/** With more of what is visible lying in see-through areas, cutting out would show. */
const MOST_VEILED_SHARE = 0.02;
/** An edge may be soft over this share of the image's side, or else over two texels. */
const SOFT_EDGE = 1 / 256;

function coveragesOf({ width, height, data }: Pixels, channel: number): [plain: Coverage, inverted: Coverage] {
  const reach = Math.max(2, Math.round(Math.max(width, height) * SOFT_EDGE));
  const isPartial = (x: number, y: number): boolean => {
    const value =
      data[(Math.min(height - 1, Math.max(0, y)) * width + Math.min(width - 1, Math.max(0, x))) * 4 + channel];
    return value > CLEAR && value < SOLID;
  };
  const rowStep = Math.ceil(height * SOFT_EDGE);
  let [low, high, partial, veiled] = [0, 0, 0, 0];
  for (let y = 0, at = channel; y < height; y++) {
    // In a large image, some of the rows tell the size of the see-through areas well enough.
    const weight = y % rowStep ? 0 : rowStep;
    for (let x = 0; x < width; x++, at += 4) {
      if (data[at] >= SOLID) high++;
      else if (data[at] <= CLEAR) low++;
      else {
        partial++;
        if (
          weight &&
          isPartial(x - reach, y) &&
          isPartial(x + reach, y) &&
          isPartial(x, y - reach) &&
          isPartial(x, y + reach)
        )
          veiled += weight;
      }
    }
  }
  const coverage = (clear: number, solid: number): Coverage => {
    if (!solid && !partial) return 'invisible';
    // Where nothing is clear, there are no edges that partial texels could belong to.
    if ((clear ? veiled : partial) > (solid + partial) * MOST_VEILED_SHARE || partial > 2 * solid) return 'blended';
    return clear ? 'cutOut' : 'opaque';
  };
  return [coverage(low, high), coverage(high, low)];
}

function factsOf(name: string, bytes: Uint8Array): ImageFacts {
  const unknown = { hasAlpha: false, asMask: 'blended', asInvertedMask: 'blended' } as const;
  try {
    const pixels = decodeAtOnce(name, bytes);
    if (!pixels) return unknown;
    const hasAlpha = hasTransparency(pixels);
    const [asMask, asInvertedMask] = coveragesOf(pixels, hasAlpha ? 3 : 1);
    return { hasAlpha, asMask, asInvertedMask };
  } catch (error) {
    if (error instanceof InputError) return { ...unknown, problem: error.message };
    throw error;
  }
}

/** The models of a pack share a few large images, so each is decoded once. */
const FACTS = new Map<string, ImageFacts>();

export function examineImage({ name, hash, path, bytes = new Uint8Array() }: SourceImage): ImageFacts {
  return cached(FACTS, `${hash} ${path ?? name}`, () => factsOf(path ?? name, bytes));
}
