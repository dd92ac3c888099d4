import { join } from 'node:path';
import converterVersion from 'virtual:converter-version';
import { InputError } from '@main/base/errors';
import type { Blender, BlenderJob } from '@main/blender/blender';
import { versionOfBlend } from '@main/blender/version';
import { cacheFile, readCachedJson, bakeFolderOf } from '@main/store/cache';
import { relativePath, statIfPresent, writeAtomically } from '@main/base/files';
import { changedAt, checkContent, readDependency, type Dependency } from '@main/store/dependencies';
import type { Root } from '@main/store/root';
import { dependingOn } from './failure';

export interface BlenderResult {
  file: string;
  dependencies: Dependency[];
  warnings: string[];
}

type Manifest = Omit<BlenderResult, 'file'> & { key: string };

const keyOf = (job: BlenderJob): string => JSON.stringify([converterVersion, job]);

/** Gives the job's last result, if nothing that it was made from has changed. Edits then cost no trip through Blender. */
export function cachedResult(root: Root, source: string, job: BlenderJob): BlenderResult | undefined {
  const manifest = readCachedJson(root, source, 'export') as Manifest | undefined;
  const file = cacheFile(root, source, 'glb');
  if (manifest?.key !== keyOf(job) || !statIfPresent(file)) return undefined;
  const dependencies = manifest.dependencies.map(
    ({ path, kind }) => readDependency(root.folder, path, kind).dependency,
  );
  const isCurrent = dependencies.every(({ hash }, i) => hash === manifest.dependencies[i].hash);
  return isCurrent ? { file, dependencies, warnings: manifest.warnings } : undefined;
}

export async function runBlenderJob(
  root: Root,
  source: string,
  job: BlenderJob,
  { blender, onStep }: { blender: Blender; onStep?: (step: string) => void },
): Promise<BlenderResult> {
  const { folder } = root;
  const startedAt = Date.now();
  const { dependency, bytes } = readDependency(folder, source, 'source');
  const [manifestFile, file] = [cacheFile(root, source, 'export'), cacheFile(root, source, 'glb')];
  const { used, warnings } = await dependingOn([dependency], () => {
    if (!bytes && dependency.hash) throw new InputError('It is too large to be read.', 'Split it up.');
    if (!bytes) throw new InputError('It vanished while it was being read.', '');
    checkContent('It', bytes, 'Save it again from Blender.');
    // Until the new manifest is written, the old one must not describe whatever file is there.
    writeAtomically(manifestFile, '');
    const options = { ...job.options, bakeFolder: bakeFolderOf(root, source) };
    return blender.run(
      { ...job, options },
      { source: join(folder, source), target: file, savedBy: versionOfBlend(bytes), onStep },
    );
  });

  const dependencies = [dependency];
  for (const path of used.map((each) => relativePath(folder, each))) {
    const found = readDependency(folder, path, 'standalone').dependency;
    if (!found.hash)
      warnings.push(`The file "${path}", which it uses, is missing. It is picked up as soon as it appears.`);
    // Blender read the file before we could, so if it changed meanwhile, the asset has to be converted again.
    const changed = changedAt(folder, path);
    const isUncertain = changed >= startedAt && changed <= Date.now();
    dependencies.push(isUncertain ? { ...found, hash: 'unknown', stamp: 'unsettled' } : found);
  }
  writeAtomically(manifestFile, JSON.stringify({ key: keyOf(job), dependencies, warnings } satisfies Manifest));
  return { file, dependencies, warnings };
}
