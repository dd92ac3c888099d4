import { join } from 'node:path';
import * as z from 'zod/mini';
import type { Layer } from '@common/settings/resolve';
import { importSettingsSchema } from '@common/settings/table';
import { applyPatches, stableJson, type Patch } from '@common/edits/patch';
import { isSafeInJ3m } from '@common/materials/j3mText';
import { UsageError } from '@main/base/errors';
import { safeFileName } from '@main/base/names';
import { readIfPresent, relativePath, writeAtomically } from '@main/base/files';
import { checkJson, parseJsonFile } from '@main/base/jsonFile';

export const SETTINGS_FILE = 'jme-studio.json';
const VERSION = 1;

export function isUsableTarget(path: string): boolean {
  return path === '' || (isSafeInJ3m(path) && path.split('/').every((part) => safeFileName(part) === part.normalize()));
}

const settingsSchema = z.looseObject(
  {
    version: z.literal(VERSION, `must be ${VERSION}; a higher one needs a newer jME Asset Studio`),
    assetsRoot: z.optional(z.string('must be the path of a folder')),
    /** A second assets root, which is built for Android. */
    androidRoot: z.optional(z.string('must be the path of a folder')),
    targetPath: z._default(
      z
        .string('must be text')
        .check(z.refine(isUsableTarget, 'must be plain folder names below the assets root, such as "Models/Props"')),
      'Models',
    ),
    /** A preset, or the path of an environment from the export folder. */
    lighting: z.optional(z.string('must be the name of a preset, or the path of an .hdr or .exr')),
    defaults: z.optional(importSettingsSchema),
    /** The project's value of the import setting of that name. */
    sharedMaterials: z.optional(z.boolean('must be true or false')),
    /** Globs of sources to pass over. */
    exclude: z.optional(z.array(z.string('must be text'), 'must be a list of patterns, such as ["wip/**"]')),
    /** Import settings for all below the folders that a name or a glob matches. */
    folders: z.optional(z.record(z.string(), importSettingsSchema, 'must give import settings for each folder')),
    /** Jars, or folders of them, that hold material definitions. Relative to the export folder. */
    libraries: z.optional(z.array(z.string(), 'must be a list of paths')),
    /** Kept here and not in sidecars, which come along with downloaded models. `for` is a pattern of sources. */
    scripts: z.optional(
      z.array(
        z.union(
          [z.string(), z.looseObject({ path: z.string(), for: z.optional(z.string()) })],
          'must be a path, or have "path" and "for"',
        ),
        'must be a list',
      ),
    ),
    /** Where generated Java goes. */
    java: z.optional(
      z.partial(z.looseObject({ sourceRoot: z.string('must be text'), package: z.string('must be text') })),
    ),
  },
  'must be a JSON object',
);

export type ProjectSettings = z.infer<typeof settingsSchema>;

const complain = (message: string): Error => new UsageError(message);

export function parseSettings(bytes: Uint8Array, name: string): ProjectSettings {
  return parseJsonFile(bytes, settingsSchema, name, complain);
}

/** Gives undefined for a folder that has no settings yet. */
export function loadSettings(folder: string): ProjectSettings | undefined {
  const path = join(folder, SETTINGS_FILE);
  const bytes = readIfPresent(path);
  return bytes && parseSettings(bytes, path);
}

export function defaultsOf({
  sharedMaterials,
  defaults,
}: Pick<ProjectSettings, 'sharedMaterials' | 'defaults'>): Layer {
  return sharedMaterials === undefined ? defaults : { sharedMaterials, ...defaults };
}

export function defaultSettings(): ProjectSettings {
  return settingsSchema.parse({ version: VERSION });
}

/** Keeps every other key of the file, known or not. */
export function changeSettings(folder: string, patches: Patch[]): void {
  const changed = applyPatches(loadSettings(folder) ?? defaultSettings(), patches);
  writeAtomically(
    join(folder, SETTINGS_FILE),
    `${stableJson(checkJson(changed, settingsSchema, SETTINGS_FILE, complain), 2)}\n`,
    { flush: true },
  );
}

export function saveAssetsRoot(folder: string, assetsRoot: string, targetPath?: string): void {
  const target = targetPath === undefined ? [] : [{ path: ['targetPath'], value: targetPath }];
  changeSettings(folder, [{ path: ['assetsRoot'], value: relativePath(folder, assetsRoot) || '.' }, ...target]);
}
