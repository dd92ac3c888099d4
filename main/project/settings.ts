import { join } from 'node:path';
import * as z from 'zod/mini';
import { messageOf } from '@common/text';
import { QUALITIES, TEXTURE_MODES } from '@common/textures/options';
import { UsageError } from '@main/errors';
import { isSafeInJ3m } from '@main/formats/j3m/write';
import { safeFileName } from '@main/names';
import { readIfPresent, relativePath, writeAtomically } from './files';

export const SETTINGS_FILE = 'jme-studio.json';
const VERSION = 1;

function isUsableTarget(path: string): boolean {
  return path === '' || (isSafeInJ3m(path) && path.split('/').every((part) => safeFileName(part) === part.normalize()));
}

const importSettings = z.looseObject({
  textures: z._default(z.enum(TEXTURE_MODES, 'must be "dds" or "keep"'), 'dds'),
  quality: z._default(z.enum(QUALITIES, 'must be "fast", "balanced" or "best"'), 'balanced'),
});

const projectSettings = z.looseObject(
  {
    version: z.literal(VERSION, `must be ${VERSION}; a higher one needs a newer jME Asset Studio`),
    assetsRoot: z.optional(z.string('must be the path of a folder')),
    targetPath: z._default(
      z
        .string('must be text')
        .check(z.refine(isUsableTarget, 'must be plain folder names below the assets root, such as "Models/Props"')),
      'Models',
    ),
    defaults: z.prefault(importSettings, {}),
  },
  'must be a JSON object',
);

export type ImportSettings = Pick<z.infer<typeof importSettings>, 'textures' | 'quality'>;
export type ProjectSettings = z.infer<typeof projectSettings>;

function parse(json: unknown, path: string): ProjectSettings {
  const result = projectSettings.safeParse(json);
  if (result.success) return result.data;
  const [{ path: key, message }] = result.error.issues;
  throw new UsageError(`${path}: ${key.join('.') || 'the content'} ${message}.`);
}

/** Undefined for a folder that has no settings yet. */
export function loadSettings(folder: string): ProjectSettings | undefined {
  const path = join(folder, SETTINGS_FILE);
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new UsageError(`${path} is not valid JSON (${messageOf(error)}). Repair it, or delete it to start afresh.`);
  }
  return parse(json, path);
}

export function defaultSettings(): ProjectSettings {
  return parse({ version: VERSION }, SETTINGS_FILE);
}

/** Keeps every other key of the file, known or not. */
export function saveAssetsRoot(folder: string, assetsRoot: string, targetPath?: string): void {
  const path = join(folder, SETTINGS_FILE);
  const old = loadSettings(folder) ?? defaultSettings();
  const changed = { assetsRoot: relativePath(folder, assetsRoot) || '.', targetPath: targetPath ?? old.targetPath };
  writeAtomically(path, `${JSON.stringify(parse({ ...old, ...changed }, path), null, 2)}\n`);
}
