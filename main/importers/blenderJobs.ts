import { join } from 'node:path';
import converterVersion from 'virtual:converter-version';
import { InputError } from '@main/base/errors';
import type { Blender } from '@main/blender/blender';
import { versionOfBlend } from '@main/blender/version';
import { cacheFile, readCachedJson } from '@main/store/cache';
import { relativePath, statIfPresent, writeAtomically } from '@main/base/files';
import { changedAt, checkContent, readDependency, type Dependency } from '@main/store/dependencies';
import type { Root } from '@main/store/root';

/** A source as Blender exported it, or why it could not. */
export type Exported = { inputs: Dependency[] } & ({ file: string; warnings: string[] } | { error: string });

interface Manifest {
  converter: string;
  inputs: Dependency[];
  warnings: string[];
}

/** The last export, if nothing that it was made from has changed. Edits then cost no trip through Blender. */
export function cachedExport(root: Root, source: string): Exported | undefined {
  const manifest = readCachedJson(root, source, 'export') as Manifest | undefined;
  const file = cacheFile(root, source, 'glb');
  if (manifest?.converter !== converterVersion || !statIfPresent(file)) return undefined;
  const inputs = manifest.inputs.map(({ path, kind }) => readDependency(root.folder, path, kind).dependency);
  return inputs.every(({ hash }, i) => hash === manifest.inputs[i].hash)
    ? { inputs, file, warnings: manifest.warnings }
    : undefined;
}

export async function exportThroughBlender(root: Root, source: string, blender: Blender): Promise<Exported> {
  const { folder } = root;
  const startedAt = Date.now();
  const { dependency, bytes } = readDependency(folder, source, 'source');
  const [manifestFile, file] = [cacheFile(root, source, 'export'), cacheFile(root, source, 'glb')];
  try {
    if (!bytes)
      throw new InputError(
        dependency.hash ? 'It is too large to be read. Split it up.' : 'It vanished while it was being read.',
        '',
      );
    checkContent('It', bytes, 'Save it again from Blender.');
    // Until the new manifest is written, the old one must not vouch for whatever is there.
    writeAtomically(manifestFile, '');
    const { dependencies, warnings } = await blender.exportGlb(join(folder, source), file, versionOfBlend(bytes));

    const inputs = [dependency];
    for (const path of dependencies.map((dependency) => relativePath(folder, dependency))) {
      const found = readDependency(folder, path, 'standalone').dependency;
      if (!found.hash)
        warnings.push(`The file "${path}", which it uses, is missing. It is picked up as soon as it appears.`);
      // Blender read it before we could, so one that changed meanwhile has to stay stale.
      const changed = changedAt(folder, path);
      inputs.push(
        changed >= startedAt && changed <= Date.now() ? { ...found, hash: 'unknown', stamp: 'unsettled' } : found,
      );
    }
    writeAtomically(manifestFile, JSON.stringify({ converter: converterVersion, inputs, warnings } satisfies Manifest));
    return { inputs, file, warnings };
  } catch (error) {
    if (error instanceof InputError) return { inputs: [dependency], error: error.message };
    throw error;
  }
}
