import { clamp } from '@common/collections';
import type { Coverage } from '@common/textures/image';
import type { ReadContext } from '../reader';
import type { ClassicMap, ClassicMaterial } from './classicTypes';
import { matrixOf } from './uvPlacement';

const USUAL_CUTOFF = 0.5;

export interface Transparency {
  opacity: number;
  isBlended: boolean;
  cutoff?: number;
  /** The map that gives the colour its alpha. */
  mask?: ClassicMap;
  isInverted: boolean;
}

const layoutOf = (map: ClassicMap): string => [map.set ?? 0, ...matrixOf(map)].join();

function coverageOf({ name, maps: { color, opacity } }: ClassicMaterial, context: ReadContext) {
  const mask = opacity?.image.bytes ? opacity : undefined;
  const { image, isClearWhereHigh } = mask ?? { image: color?.image, isClearWhereHigh: undefined };
  const solid = { coverage: 'opaque' as Coverage, mask: undefined, isInverted: false };
  if (!image?.bytes) return solid;
  const { hasAlpha, asMask, asInvertedMask } = context.examine(image);
  // Exporters link the colour image as the opacity whether it has an alpha or not.
  if (!hasAlpha && image.hash === color?.image.hash) return solid;
  const isInverted = isClearWhereHigh === 'always' || (isClearWhereHigh === 'withoutAlpha' && !hasAlpha);
  const coverage = isInverted ? asInvertedMask : asMask;
  if (coverage === 'invisible')
    context.warn(
      `By the image "${image.name}", nothing of "${name}" would be seen, so it is drawn solid. Check the image.`,
    );
  if (coverage === 'opaque' || coverage === 'invisible') return solid;
  if (mask && color && layoutOf(mask) !== layoutOf(color))
    context.warn(`The opacity image of "${name}" is placed like its colour image. Give both one UV map and placement.`);
  return { coverage, mask, isInverted };
}

/** These formats seldom say how alpha is meant, so the pixels decide. Blending costs the depth test, and comes last. */
export function transparencyOf(classic: ClassicMaterial, context: ReadContext): Transparency {
  const { maps, alphaMode } = classic;
  const opacity = clamp(classic.opacity ?? 1, 0, 1);
  if (alphaMode === 'opaque') return { opacity, isBlended: opacity < 1, isInverted: false };
  const { coverage, mask, isInverted } = coverageOf(classic, context);
  const factor = maps.opacity?.image.bytes ? 1 : opacity;
  const mode = coverage === 'opaque' ? 'opaque' : (alphaMode ?? (coverage === 'cutOut' ? USUAL_CUTOFF : 'blended'));
  const isBlended = factor < 1 || mode === 'blended';
  const cutoff = !isBlended && typeof mode === 'number' ? mode : undefined;
  return { opacity: factor, isBlended, cutoff, mask, isInverted };
}
