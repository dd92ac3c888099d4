import { join } from 'node:path';
import { PROPERTIES_FILE, propertiesJsonSchema, propertiesSchema } from '@common/edits/properties';
import { KNOWN_DEFINITIONS, stockDefinition } from '@common/materials/stockDefinitions';
import type { Catalog } from '@common/preview';
import { explain } from '@main/base/errors';
import { jarsOf, loadDefinitions } from '@main/store/definitions';
import { readIfPresent, statIfPresent, writeAtomically } from '@main/base/files';
import { parseJsonFile } from '@main/base/jsonFile';
import { filesIn } from '@main/base/scan';
import type { Root } from '@main/store/root';

const SCHEMA_FILE = 'jme-studio.properties.schema.json';

export function loadCatalog({ folder, assetsRoot, ledger }: Root): Catalog {
  const { definitions, problems } = loadDefinitions([assetsRoot, ...jarsOf(folder, assetsRoot)]);
  const mainOutputs = new Set([...ledger.assets.values()].map(({ outputs }) => outputs[0]));
  let properties: Catalog['properties'] = {};
  try {
    const described = readIfPresent(join(folder, PROPERTIES_FILE));
    if (described) properties = parseJsonFile(described, propertiesSchema, PROPERTIES_FILE, Error);
  } catch (error) {
    problems.push(explain(error));
  }
  return {
    definitions: [...KNOWN_DEFINITIONS, ...definitions.filter(({ path }) => !stockDefinition(path))],
    // A model's materials and textures are its own affair, so of the outputs only models and loose images are on offer.
    files: filesIn(assetsRoot).filter(
      (path) => !ledger.files.has(path) || path.endsWith('.j3o') || mainOutputs.has(path),
    ),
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
