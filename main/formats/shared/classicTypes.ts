import type { Vec3 } from '@common/math/transform';
import type { SourceImage, WrapMode } from '@common/scene/material';
import type { UvPlacement } from './uvPlacement';

export interface ClassicMap extends UvPlacement {
  image: SourceImage;
  /** What the file calls the UV map. `withUvSets` turns that into `set`. */
  uvName?: string;
  set?: number;
  wrap?: WrapMode[];
  /** It holds gloss in the place of roughness. */
  isGloss?: boolean;
  /** It holds transparency in the place of opacity: in whichever channel, or only if it has no alpha. */
  isClearWhereHigh?: 'always' | 'withoutAlpha';
  /** Whether the red and the green of a normal map point the other way. */
  flips?: boolean[];
}

export type MapUse = 'color' | 'opacity' | 'normal' | 'roughness' | 'metallic' | 'emissive' | 'occlusion';

/** What OBJ, FBX and DAE can say of a surface. A map takes the place of its value. */
export interface ClassicMaterial {
  name: string;
  color?: Vec3;
  opacity?: number;
  roughness?: number;
  metallic?: number;
  /** For the few files that say how alpha is meant. A number is the cutoff. */
  alphaMode?: 'opaque' | 'blended' | number;
  emissive?: Vec3;
  /** Multiplies the glow map. */
  emissiveScale?: Vec3;
  isUnlit?: boolean;
  isDoubleSided?: boolean;
  maps: Partial<Record<MapUse, ClassicMap>>;
}
