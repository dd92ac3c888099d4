/** The edits of each shared material are in a file of their own, so that edits of different ones never conflict. */
import { join } from 'node:path';
import * as z from 'zod/mini';
import { applyPatches, type Patch } from '@common/edits/patch';
import { materialEditSchema, versionSchema } from '@common/edits/schema';
import { explain, InputError } from '@main/base/errors';
import { readIfPresent, removeWithFolders } from '@main/base/files';
import { checkJson, parseJsonFile, saveJsonFile } from '@main/base/jsonFile';

const FOLDER = 'jme-studio.materials';

const schema = z.looseObject(
  {
    version: versionSchema,
    /** The material's name and key, and the sources that had it when it was last edited. By these it is found again. */
    name: z.string('must be text'),
    key: z.optional(z.string('must be text')),
    models: z.optional(z.array(z.string(), 'must be a list of sources')),
    edit: z.optional(materialEditSchema),
  },
  'must be a JSON object',
);

export type SharedEdits = z.infer<typeof schema>;

const complain = (message: string): Error => new InputError(message, '');

/** Gives the path from the export folder. */
export const sharedEditsPath = (id: string): string => `${FOLDER}/${id}.json`;

function load(folder: string, id: string): SharedEdits | undefined {
  const bytes = readIfPresent(join(folder, sharedEditsPath(id)));
  return bytes && parseJsonFile(bytes, schema, sharedEditsPath(id), complain);
}

/** Reads those among the export folder's files. Gives each by its id, or else why it cannot be read. */
export function loadSharedEdits(folder: string, files: string[]): Map<string, SharedEdits | string> {
  const paths = files.filter((path) => path.startsWith(`${FOLDER}/`) && path.endsWith('.json'));
  return new Map(
    paths.flatMap((path): [string, SharedEdits | string][] => {
      const id = path.slice(FOLDER.length + 1, -'.json'.length);
      try {
        const edits = load(folder, id);
        return edits ? [[id, edits]] : [];
      } catch (error) {
        return [[id, explain(error)]];
      }
    }),
  );
}

/** The patches count from the material's edit. The file exists only while there is one. */
export function changeSharedEdits(
  folder: string,
  id: string,
  owner: Pick<SharedEdits, 'name' | 'key' | 'models'>,
  patches: Patch[],
): SharedEdits | undefined {
  const inFile = patches.map(({ path, value }) => ({ path: ['edit', ...path], value }));
  const edits = applyPatches({ version: 1 as const, ...load(folder, id), ...owner }, inFile);
  if (!edits.edit) return void removeWithFolders(folder, sharedEditsPath(id));
  saveJsonFile(join(folder, sharedEditsPath(id)), checkJson(edits, schema, sharedEditsPath(id), complain));
  return edits;
}
