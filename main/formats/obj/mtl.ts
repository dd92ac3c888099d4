import { posix } from 'node:path';
import type { Vec3 } from '@common/math/transform';
import type { ReadContext } from '../reader';
import { describeLostImage, roughnessOf } from '../shared/classicMaterial';
import type { ClassicMap, ClassicMaterial, MapUse } from '../shared/classicTypes';
import { findImage } from '../shared/findImage';
import { holdsGloss } from '../shared/gloss';
import { numbersOf, statementsOf } from './statements';

const SHARPEST = 1000;

/** Blender puts metalness in `map_refl`. */
const MAP_USES = new Map<string, MapUse>([
  ['map_kd', 'color'],
  ['map_d', 'opacity'],
  ['map_ke', 'emissive'],
  ['map_ns', 'roughness'],
  ['map_pr', 'roughness'],
  ['map_refl', 'metallic'],
  ['map_pm', 'metallic'],
  ['map_bump', 'normal'],
  ['bump', 'normal'],
  ['norm', 'normal'],
  ['map_kn', 'normal'],
]);

const OPTION = /^-(\w+)((?:\s+[-+]?[\d.]+(?=\s)){1,3}|\s+\S+)\s+/;

function readMap(text: string, folder: string, context: ReadContext): ClassicMap {
  const options = new Map<string, string>();
  let rest = text;
  for (let match; (match = OPTION.exec(rest)); rest = rest.slice(match[0].length))
    options.set(match[1], match[2].trim());
  const path = rest.replace(/^"(.*)"$/, '$1').replaceAll('\\', '/');
  const wrap = options.get('clamp') === 'on' ? 'EdgeClamp' : 'Repeat';
  return {
    image: findImage(/^(\/|\w:)/.test(path) ? [path] : [posix.join(folder, path), path], context),
    scale: numbersOf(options.get('s') ?? ''),
    offset: numbersOf(options.get('o') ?? ''),
    wrap: [wrap, wrap],
  };
}

interface Library {
  folder: string;
  isFromBlender: boolean;
}

function materialOf(
  name: string,
  lines: Map<string, string>,
  { folder, isFromBlender }: Library,
  context: ReadContext,
): ClassicMaterial {
  const numbers = (keyword: string): number[] => numbersOf(lines.get(keyword) ?? '').filter(Number.isFinite);
  const color = (keyword: string): Vec3 | undefined => {
    const [r, g = r, b = r] = numbers(keyword);
    return numbers(keyword).length ? [r, g, b] : undefined;
  };
  const maps: ClassicMaterial['maps'] = {};
  for (const [keyword, rest] of lines) {
    if (keyword === 'map_ns' && lines.get('map_pr')) continue;
    const use = MAP_USES.get(keyword);
    if (use && rest) maps[use] = readMap(rest, folder, context);
    else if (/^(map_|disp$|decal$|refl$)/.test(keyword) && rest && rest !== lines.get('map_kd'))
      context.warn(describeLostImage(name, keyword));
  }
  if (maps.roughness && !lines.get('map_pr')) maps.roughness.isGloss = holdsGloss(maps.roughness.image, isFromBlender);
  return {
    name,
    maps,
    color: color('kd'),
    emissive: color('ke'),
    // Many files say "Tr 1" for opaque, against the rule, and none means a surface to be invisible.
    opacity: numbers('d').at(0) ?? (1 - (numbers('tr').at(0) ?? 0) || 1),
    roughness: numbers('pr').at(0) ?? roughnessOf(numbers('ns').at(0), SHARPEST),
    metallic: numbers('pm').at(0),
  };
}

/** A loader for each material, so that only the images in use are read. `folder` is the MTL file's, from the source. */
export function readMtl(bytes: Uint8Array, folder: string, context: ReadContext): Map<string, () => ClassicMaterial> {
  const loaders = new Map<string, () => ClassicMaterial>();
  const isFromBlender = /^#.*Blender/m.test(Buffer.from(bytes.subarray(0, 200)).toString());
  let current = new Map<string, string>();
  for (const { keyword, rest } of statementsOf(bytes)) {
    if (keyword === 'newmtl') {
      const lines = (current = new Map<string, string>());
      loaders.set(rest, () => materialOf(rest, lines, { folder, isFromBlender }, context));
    } else {
      current.set(keyword, rest);
    }
  }
  return loaders;
}
