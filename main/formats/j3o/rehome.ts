import { cached } from '@common/collections';
import { isSafeInJ3m } from '@common/materials/j3mText';
import { decodeText } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';
import { decodeJ3oFile, encodeJ3o } from './container';
import { isGeometry, objectsIn } from './graph';
import type { Savable } from './savable';

export interface Mover {
  /** The file with this asset path, if it is to come along. */
  read(path: string): Uint8Array | undefined;
  /** Its new asset path. */
  place(path: string, bytes: Uint8Array): string;
}

/** Nothing else comes along, whatever a key names. */
const CARRIED = /\.(j3o|j3m|png|jpe?g|gif|bmp|tga|dds|ktx2?|hdr|pfm|webp|wav|ogg)$/i;
const TEXTURE_LINE =
  /^(\s*\w+\s*:\s*(?:(?:Flip|Repeat|Wrap\w+|Min\w+|Mag\w+)\s+)*)(["']?)([^"'\r\n;{}]+?\.\w+)\2(?=\s*(?:$|;|}|\/\/))/gm;

/** Where the object names another asset: any kind of key, or a geometry's material. */
function pathFieldOf(object: Savable): string | undefined {
  const field = isGeometry(object) ? 'materialName' : object.type.name.endsWith('Key') ? 'name' : undefined;
  return field && typeof object.values[field] === 'string' ? field : undefined;
}

/** The asset paths in a j3o's objects, and its material definitions. */
export function pathsIn(root: Savable): string[] {
  const paths = [...objectsIn(root)].map((object) => object.values[pathFieldOf(object) ?? 'material_def']);
  return [...new Set(paths.filter((path) => typeof path === 'string'))];
}

/** Rewrites a j3o for a new place, and with it all that it names. Every other field stays as it is, known or not. `named` are the model's paths as they were. */
export function rehome(
  model: Uint8Array,
  mover: Mover,
): { bytes: Uint8Array; copies: { path: string; bytes: Uint8Array }[]; named: string[] } {
  const [moved, open] = [new Map<string, string>(), new Set<string>()];
  const copies: { path: string; bytes: Uint8Array }[] = [];
  const move = (path: string): string =>
    cached(moved, path, () => {
      const given = CARRIED.test(path) && !path.split(/[/\\]/).includes('..') ? mover.read(path) : undefined;
      if (!given) return path;
      if (open.has(path)) throw new InputError(`"${path}" links to itself.`, 'Take that link out.');
      open.add(path);
      const bytes = /\.j3o$/i.test(path)
        ? rewriteModel(decodeJ3oFile(given))
        : /\.j3m$/i.test(path)
          ? rewriteMaterial(given)
          : given;
      copies.push({ path: mover.place(path, bytes), bytes });
      return copies[copies.length - 1].path;
    });
  const rewriteMaterial = (bytes: Uint8Array): Uint8Array => {
    const text = decodeText(bytes).replace(TEXTURE_LINE, (line, head: string, _, path: string) => {
      const to = move(path);
      return to !== path && isSafeInJ3m(to) ? `${head}"${to}"` : line;
    });
    return new TextEncoder().encode(text);
  };
  const rewriteModel = ({ root, version }: ReturnType<typeof decodeJ3oFile>): Uint8Array => {
    for (const object of objectsIn(root)) {
      const field = pathFieldOf(object);
      if (field) object.values[field] = move(object.values[field] as string);
    }
    return encodeJ3o(root, version);
  };
  const file = decodeJ3oFile(model);
  const named = pathsIn(file.root);
  return { bytes: rewriteModel(file), copies, named };
}
