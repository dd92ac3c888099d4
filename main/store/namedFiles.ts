import { join } from 'node:path';
import { decodeText } from '@main/base/decodeText';
import { readIfPresent } from '@main/base/files';
import { filesIn } from '@main/base/scan';

const WORD = /"([^"\r\n]+)"|'([^'\r\n]+)'|([^\s"';{}]+)/g;

/** Gives every word of a material or a definition that may be an asset path. This works on a damaged file too. */
export function pathsNamedBy(assetsRoot: string, path: string): string[] {
  const bytes = readIfPresent(join(assetsRoot, path));
  const words = bytes ? [...decodeText(bytes).matchAll(WORD)] : [];
  return words.map((match) => (match.at(1) ?? match.at(2) ?? match[3]).replace(/^\//, ''));
}

/** Gives those of the files that a material outside them names, each with that material. */
export function namedByMaterials(assetsRoot: string, paths: string[]): Map<string, string> {
  const [candidates, named] = [new Set(paths), new Map<string, string>()];
  if (paths.every((path) => /\.j3[om]$/.test(path))) return named;
  const materials = filesIn(assetsRoot).filter((path) => /\.j3m$/i.test(path) && !candidates.has(path));
  for (const material of materials) {
    for (const path of pathsNamedBy(assetsRoot, material).filter((word) => candidates.has(word) && !named.has(word))) {
      named.set(path, material);
      // A definition in turn names its shaders.
      if (path.endsWith('.j3md')) materials.push(path);
    }
  }
  return named;
}
