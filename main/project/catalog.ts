import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { required } from '@common/collections';
import { PROPERTIES_FILE, propertiesJsonSchema, propertiesSchema } from '@common/edits/properties';
import type { MaterialDefinition } from '@common/materials/definition';
import { STOCK_DEFINITIONS } from '@common/materials/stockDefinitions';
import type { Catalog } from '@common/preview';
import { explain, InputError } from '@main/errors';
import { readJ3md } from '@main/formats/j3md/read';
import { definitionsInJar, isDefinitionFile, jarsOf } from './definitions';
import { readIfPresent, statIfPresent, writeAtomically } from './files';
import { parseJsonFile } from './jsonFile';
import { filesIn } from './scan';
import type { Workspace } from './workspace';

const SCHEMA_FILE = 'jme-studio.properties.schema.json';

export function loadCatalog(workspace: Workspace): Catalog {
  const { folder, assetsRoot, ledger } = workspace;
  const problems: string[] = [];
  const attempt = <Result>(name: string, work: () => Result): Result[] => {
    try {
      return [work()];
    } catch (error) {
      problems.push(explain(error).includes(name) ? explain(error) : `${name}: ${explain(error)}`);
      return [];
    }
  };

  const define = (path: string, read: () => Uint8Array): MaterialDefinition[] =>
    attempt(path, () => readJ3md(new TextDecoder().decode(read()), path));

  const files = filesIn(assetsRoot);
  const inJars = jarsOf(folder, assetsRoot)
    .flatMap((jar) => attempt(jar, () => definitionsInJar(jar)))
    .flatMap((entries) => Object.entries(entries).flatMap(([path, bytes]) => define(path, () => required(bytes))));
  const inRoot = files
    .filter(isDefinitionFile)
    .flatMap((path) => define(path, () => readFileSync(join(assetsRoot, path))));
  const definitions = [...STOCK_DEFINITIONS, ...inRoot, ...inJars];

  const described = readIfPresent(join(folder, PROPERTIES_FILE));
  const [properties = {}] = attempt(PROPERTIES_FILE, () =>
    described
      ? parseJsonFile(described, propertiesSchema, PROPERTIES_FILE, (message) => new InputError(message, ''))
      : {},
  );
  return {
    definitions: definitions.filter(({ path }, i) => definitions.findIndex((other) => other.path === path) === i),
    // Generated materials and textures change name or vanish with their source, so they are not on offer.
    files: files.filter((path) => !ledger.files.has(path) || path.endsWith('.j3o')),
    properties,
    problems,
  };
}

/** Starts the description file, if there is none, with its schema beside it for editors to complete by. */
export function createPropertiesFile(folder: string): string {
  const path = join(folder, PROPERTIES_FILE);
  const example = {
    $schema: `./${SCHEMA_FILE}`,
    userData: { health: { type: 'int', min: 0, max: 100 } },
    materialParameters: {},
  };
  writeAtomically(join(folder, SCHEMA_FILE), propertiesJsonSchema());
  if (!statIfPresent(path)) writeAtomically(path, `${JSON.stringify(example, null, 2)}\n`);
  return path;
}
