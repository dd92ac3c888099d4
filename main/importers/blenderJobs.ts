import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import converterVersion from 'virtual:converter-version';
import { InputError } from '@main/base/errors';
import type { Blender, BlenderJob } from '@main/blender/blender';
import { versionOfBlend } from '@main/blender/version';
import { cacheFile, readJsonIfIntact, bakeFolderOf } from '@main/store/cache';
import { readIfPresent, relativePath, statIfPresent, writeAtomically } from '@main/base/files';
import { changedAt, checkContent, readDependency, type Dependency } from '@main/store/dependencies';
import { ForecastCache } from '@main/store/forecastCache';
import type { Root } from '@main/store/root';
import { dependingOn } from './failure';

export interface BlenderResult {
  file: string;
  dependencies: Dependency[];
  warnings: string[];
  /** The job was told not to bake light, and has left that out. */
  awaitsBake?: boolean;
}

/** `name` is that of the result, which lies beside the manifest. */
type Manifest = Omit<BlenderResult, 'file'> & { key: string; name: string };

interface JobTools {
  blender: Blender;
  onStep?: (step: string) => void;
  /** The result goes here, and leaves that of the game's version alone. */
  forecasts?: ForecastCache;
}

const keyOf = (job: BlenderJob): string => JSON.stringify([converterVersion, job]);

function saveManifest(path: string, job: BlenderJob, { file, ...result }: BlenderResult): void {
  writeAtomically(path, JSON.stringify({ ...result, key: keyOf(job), name: basename(file) } satisfies Manifest));
}

/** Gives the job's last result, if nothing that it was made from has changed. Edits then cost no trip through Blender. */
export function cachedResult(root: Root, source: string, job: BlenderJob): BlenderResult | undefined {
  return resultAt(cacheFile(root, source, 'export'), root, job);
}

/** Gives the same of the job that was run for a forecast. */
export function forecastResult(root: Root, source: string, job: BlenderJob): BlenderResult | undefined {
  return resultAt(new ForecastCache(root.home).exportManifest(source), root, job);
}

/** Makes a forecast's result that of the game's version. Call this under the lock. */
function takeForecastResult(root: Root, source: string, job: BlenderJob): BlenderResult | undefined {
  const found = forecastResult(root, source, job);
  const bytes = found && readIfPresent(found.file);
  if (!bytes) return undefined;
  const [manifestFile, result] = [
    cacheFile(root, source, 'export'),
    { ...found, file: cacheFile(root, source, 'glb') },
  ];
  writeAtomically(manifestFile, '');
  writeAtomically(result.file, bytes);
  saveManifest(manifestFile, job, result);
  new ForecastCache(root.home).remove(found.file);
  return result;
}

/** Runs the job unless an earlier result still holds. With `force`, it is run in any case. */
export async function resultOf(
  root: Root,
  source: string,
  job: BlenderJob,
  tools: JobTools & { force?: boolean },
): Promise<BlenderResult> {
  const ofForecast = tools.forecasts ? forecastResult : takeForecastResult;
  const earlier = tools.force ? undefined : (cachedResult(root, source, job) ?? ofForecast(root, source, job));
  return earlier ?? runBlenderJob(root, source, job, tools);
}

function resultAt(manifestFile: string, root: Root, job: BlenderJob): BlenderResult | undefined {
  const manifest = readJsonIfIntact(manifestFile) as Manifest | undefined;
  if (manifest?.key !== keyOf(job)) return undefined;
  const file = join(dirname(manifestFile), basename(manifest.name));
  if (!statIfPresent(file)) return undefined;
  const { warnings, awaitsBake } = manifest;
  const dependencies = manifest.dependencies.map(
    ({ path, kind }) => readDependency(root.folder, path, kind).dependency,
  );
  const isCurrent = dependencies.every(({ hash }, i) => hash === manifest.dependencies[i].hash);
  return isCurrent && (root.defersBakes || !awaitsBake) ? { file, dependencies, warnings, awaitsBake } : undefined;
}

async function runBlenderJob(
  root: Root,
  source: string,
  job: BlenderJob,
  { blender, onStep, forecasts }: JobTools,
): Promise<BlenderResult> {
  const { folder } = root;
  const startedAt = Date.now();
  const { dependency, bytes } = readDependency(folder, source, 'source');
  const [manifestFile, file] = forecasts
    ? [forecasts.exportManifest(source), forecasts.newExportFile()]
    : [cacheFile(root, source, 'export'), cacheFile(root, source, 'glb')];
  const {
    used,
    panoramas = [],
    warnings,
    awaitsBake,
  } = await dependingOn([dependency], () => {
    if (!bytes && dependency.hash) throw new InputError('It is too large to be read.', 'Split it up.');
    if (!bytes) throw new InputError('It vanished while it was being read.', '');
    checkContent('It', bytes, 'Save it again from Blender.');
    // Until the new manifest is written, the old one must not describe whatever file is there.
    writeAtomically(manifestFile, '');
    const options = { ...job.options, bakeFolder: bakeFolderOf(root, source), defersBakes: root.defersBakes };
    return blender.run(
      { ...job, options },
      { source: join(folder, source), target: file, savedBy: versionOfBlend(bytes), onStep },
    );
  });

  const dependencies = [dependency];
  for (const absolute of used) {
    const path = relativePath(folder, absolute);
    const found = readDependency(folder, path, panoramas.includes(absolute) ? 'panorama' : 'standalone').dependency;
    if (!found.hash)
      warnings.push(`The file "${path}", which it uses, is missing. It is picked up as soon as it appears.`);
    // Blender read the file before we could, so if it changed meanwhile, the asset has to be converted again.
    const changed = changedAt(folder, path);
    const isUncertain = changed >= startedAt && changed <= Date.now();
    dependencies.push(isUncertain ? { ...found, hash: 'unknown', stamp: 'unsettled' } : found);
  }
  const result = { file, dependencies, warnings, awaitsBake };
  saveManifest(manifestFile, job, result);
  return result;
}

/** Runs the whole job only for the bakes that it leaves in the cache. It needs no lock, since it changes nothing else. */
export async function fillBakeCache(
  root: Root,
  source: string,
  job: BlenderJob,
  { blender, onStep }: { blender: Blender; onStep: (step: string) => void },
): Promise<void> {
  const [file, bakeFolder] = [join(root.folder, source), bakeFolderOf(root, source)];
  await blender.run(
    { ...job, options: { ...job.options, bakeFolder } },
    { source: file, target: join(bakeFolder, 'unused.glb'), savedBy: versionOfBlend(await readFile(file)), onStep },
  );
}
