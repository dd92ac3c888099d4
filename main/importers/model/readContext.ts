import { posix, resolve } from 'node:path';
import type { MaterialDefinition } from '@common/materials/definition';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { decodeText } from '@main/base/decodeText';
import type { Warn } from '@main/base/errors';
import { isRemote } from '@main/formats/shared/nearby';
import { readJ3md } from '@main/formats/j3md/read';
import type { ReadContext } from '@main/formats/reader';
import type { BuildRequest } from './build';
import { definitionsInJar, isDefinitionFile, jarsOf } from '@main/store/definitions';
import type { DependencyLog } from '../dependencyLog';
import { withoutExtension } from '@main/store/outputNames';

type Place = Pick<BuildRequest, 'folder' | 'source' | 'assetsRoot'>;

function gameDefinition(
  { folder, assetsRoot }: Place,
  path: string,
  log: DependencyLog,
): MaterialDefinition | undefined {
  if (!isDefinitionFile(path) || path.split('/').includes('..')) return undefined;
  const inJars = () => jarsOf(folder, assetsRoot).map((jar) => definitionsInJar(jar)[path]);
  const bytes = log.read(resolve(assetsRoot, `./${path}`), 'game')?.bytes ?? inJars().find(Boolean);
  return bytes && readJ3md(decodeText(bytes), path);
}

export function readContextOf(place: Place, bytes: Uint8Array, log: DependencyLog, warn: Warn): ReadContext {
  const { folder, source } = place;
  return {
    name: withoutExtension(posix.basename(source)).normalize(),
    bytes,
    // On Windows, merely looking at a path like `//host/share` reaches the network.
    readFile: (path, kind) =>
      isRemote(path) ? undefined : log.read(resolve(folder, posix.dirname(source), path), kind),
    findFiles: (extension) =>
      log.list(extension).map((path) => posix.relative(`/${posix.dirname(source)}`, `/${path}`)),
    findDefinition: (path) => stockDefinition(path) ?? gameDefinition(place, path, log),
    warn,
  };
}
