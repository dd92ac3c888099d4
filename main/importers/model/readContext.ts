import { posix, resolve } from 'node:path';
import { required } from '@common/collections';
import type { ImageChoice } from '@common/edits/details';
import { own } from '@common/edits/patch';
import type { MaterialDefinition } from '@common/materials/definition';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { decodeText } from '@main/base/decodeText';
import { isRemote } from '@main/formats/shared/nearby';
import { readJ3md } from '@main/formats/j3md/read';
import type { ReadContext } from '@main/formats/reader';
import { definitionsInJar, isDefinitionFile } from '@main/store/definitions';
import type { ListKind } from '@main/store/dependencies';
import { namesakePattern } from '@main/store/imageIndex';
import { withoutExtension } from '@main/store/outputNames';
import { examineImage } from '@main/textures/examine';
import type { ImportContext } from '../importer';

export function readList({ read }: ImportContext, pattern: string, kind: ListKind): string[] {
  return JSON.parse(decodeText(required(read(pattern, kind)).bytes)) as string[];
}

/** The list of jars and each jar that is searched become dependencies, so that a changed or added one is noticed. */
function definitionInJars(context: ImportContext, path: string): Uint8Array | undefined {
  for (const jar of readList(context, resolve(context.assetsRoot, '*.jar'), 'jars')) {
    const file = context.read(jar, 'game');
    const found = file && definitionsInJar(resolve(context.folder, jar), file.bytes)[path];
    if (found) return found;
  }
  return undefined;
}

function gameDefinition(context: ImportContext, path: string): MaterialDefinition | undefined {
  if (!isDefinitionFile(path) || path.split('/').includes('..')) return undefined;
  const bytes =
    context.read(resolve(context.assetsRoot, `./${path}`), 'game')?.bytes ?? definitionInJars(context, path);
  return bytes && readJ3md(decodeText(bytes), path);
}

export function readContextOf(context: ImportContext, choices: Map<string, ImageChoice>): ReadContext {
  const { folder, source, bytes, read, warn } = context;
  return {
    name: withoutExtension(posix.basename(source)).normalize(),
    folder: posix.dirname(source),
    bytes,
    // On Windows, merely looking at a path like `//host/share` reaches the network.
    readFile: (path, ...how) =>
      isRemote(path) ? undefined : read(resolve(folder, posix.dirname(source), path), ...how),
    findFiles: (extension) =>
      readList(context, `*${extension}`, 'listing').map((path) =>
        posix.relative(`/${posix.dirname(source)}`, `/${path}`),
      ),
    findImages: (name) => readList(context, namesakePattern(name), 'namesakes'),
    chosenFile: (image) => own(context.settings.images, image)?.file,
    offerChoice: (choice) => void choices.set(choice.image, choice),
    examine: examineImage,
    findDefinition: (path) => stockDefinition(path) ?? gameDefinition(context, path),
    warn,
  };
}
