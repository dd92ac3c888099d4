import { sameJson } from '@common/edits/patch';
import { adoptHandEdits, describeBackup, type Adoption } from './adoptHandEdits';
import { parseEdits, saveEdits, sidecarOf } from '@main/store/sidecar';
import { explain, InputError } from '@main/base/errors';
import type { Blender } from '@main/blender/blender';
import { needsBlender } from '@main/formats/registry';
import { hashOf } from '@main/base/hash';
import type { WorkerPool } from '@main/workers/pool';
import { assemble, type Assembly } from '@main/importers/model/finish';
import { cachedExport, exportThroughBlender, type Exported } from '@main/importers/blenderJobs';
import type { Conversion, Converted } from '@main/importers/model/convert';
import { loadDetails, saveDetails } from '@main/store/cache';
import { readDependency, type Dependency } from '@main/store/dependencies';
import type { AssetRecord } from '@main/store/ledger';
import type { OutputFile, OutputStore } from '@main/store/outputStore';
import { buildKeyOf, type PlannedAsset } from './assetState';
import type { TextureStore } from './textureStore';
import { buildRequestOf, scriptsFor, type Root } from '@main/store/root';

export interface ImportTools {
  root: Root;
  pool: WorkerPool;
  outputs: OutputStore;
  textures: TextureStore;
  blender: Blender;
  runsScripts: boolean;
  /** For a source that has no record yet. */
  firstSeen: number;
  /** Go through Blender even where its last export still holds. */
  force?: boolean;
  signal?: AbortSignal;
}

/** Saves followed renames and fresh fingerprints, unless the user has changed the sidecar meanwhile. */
function updateSidecar(folder: string, source: string, { details }: Converted, inputs: Dependency[]): Dependency[] {
  return inputs.map((dependency) => {
    if (dependency.kind !== 'edits' || !dependency.hash) return dependency;
    const now = readDependency(folder, sidecarOf(source), 'edits');
    if (now.dependency.hash !== dependency.hash || sameJson(parseEdits(now.bytes, source), details.edits))
      return dependency;
    saveEdits(folder, source, details.edits);
    return readDependency(folder, sidecarOf(source), 'edits').dependency;
  });
}

/** Scripts choose paths of their own, and two models must not take turns at one. */
function checkClaims({ ledger }: Root, source: string, files: OutputFile[]): void {
  for (const { path, bytes } of files.filter((file) => ledger.files.has(file.path))) {
    const rival = [...ledger.assets].find(([other, { outputs }]) => other !== source && outputs.includes(path));
    if (rival && ledger.files.get(path) !== hashOf(bytes))
      throw new InputError(
        `A script writes ${path}, which ${rival[0]} has with another content.`,
        "Put the model's name into that path.",
      );
  }
}

/** Takes one asset from its source to the assets root. Gives its new record, which tells of a failure too. */
export async function importAsset(
  { state: { source }, name }: PlannedAsset,
  tools: ImportTools,
): Promise<AssetRecord & { log?: string[] }> {
  const { root, pool, outputs, textures, blender, force, signal } = tools;
  const { ledger, folder } = root;
  const last = ledger.assets.get(source);
  const kept = { outputs: [], textures: {}, fingerprint: [], firstSeen: tools.firstSeen, ...last };
  const lastGood = {
    ...kept,
    ...buildKeyOf(root, source, name),
    error: undefined,
    retry: undefined,
    needsTrust: undefined,
  };
  const scripts = scriptsFor(root, source);
  if (scripts.length && !tools.runsScripts) {
    const error = `${source}: It has scripts, which can do whatever you can on this computer. Trust the folder to run them.`;
    return { ...lastGood, inputs: [], warnings: [], error, retry: true, needsTrust: true };
  }
  const { materialFiles: lastWritten = [], hulls } = (last && loadDetails(root, source)) ?? {};
  let inputs: Dependency[] = [];
  let exported: Exported | undefined;
  let clues: string[] | undefined;
  let pending = last?.pending;

  const prepare = async (): Promise<{ result: Converted; assembly: Assembly; warnings: string[]; log: string[] }> => {
    if (needsBlender(source)) {
      exported ??=
        (force ? undefined : cachedExport(root, source)) ?? (await exportThroughBlender(root, source, blender));
    }
    const conversion: Conversion = await pool.run('convert', {
      ...buildRequestOf(root, source),
      exported,
      hulls,
      scripts,
      targetPath: root.targetPath,
      stem: name.stem,
    });
    inputs = conversion.inputs;
    if ('error' in conversion) clues = conversion.clues;
    if ('error' in conversion) throw new InputError(conversion.error, '');
    const assembly = await assemble(conversion.result, textures);
    signal?.throwIfAborted();
    inputs = updateSidecar(folder, source, conversion.result, inputs);
    return { ...conversion, assembly };
  };

  try {
    // So that a sidecar which cannot be read fails the asset until it changes, and no longer.
    inputs = [readDependency(folder, sidecarOf(source), 'edits').dependency];
    const adoptions: Map<string, Adoption> = adoptHandEdits(root, source, lastWritten, true);
    let prepared = await prepare();
    // On a fresh clone nothing is known of earlier outputs, but a hand edit of this very version can still be told.
    const unjudged = prepared.assembly.materialFiles.filter(({ path }) => !adoptions.has(path));
    const late = adoptHandEdits(root, source, unjudged, false);
    if (late.size) prepared = await prepare();

    const { result, assembly, warnings, log } = prepared;
    if (scripts.length) checkClaims(root, source, assembly.files);
    const borrowed = assembly.namedTextures.filter((path) => outputs.isIntact(path));
    const written = [...new Set([...assembly.outputs, ...borrowed])];
    pending = [...new Set([...(pending ?? []), ...written])];
    ledger.append([
      { asset: source, record: { inputs, warnings: [], ...lastGood, ...last, pending, unfinished: true } },
    ]);
    const backups = [...outputs.commit(assembly.files), ...outputs.keepChanged(lastWritten.map(({ path }) => path))];
    saveDetails(root, source, {
      details: assembly.details,
      materialFiles: assembly.materialFiles,
      hulls: result.hulls,
    });
    warnings.push(
      ...backups.flatMap(({ path, backup }) => describeBackup(path, backup, adoptions.get(path) ?? late.get(path))),
    );
    if (name.yieldedTo) warnings.push(`${name.yieldedTo} has the same name, so this one becomes ${name.stem}.j3o.`);

    return {
      ...lastGood,
      unfinished: undefined,
      inputs,
      warnings,
      log: log.length ? log : undefined,
      outputs: written,
      pending: undefined,
      textures: assembly.textures,
      fingerprint: result.fingerprint,
      renewIcon: result.details.edits.settings?.renewIcon,
    };
  } catch (error) {
    const retry = !(error instanceof InputError);
    return {
      ...lastGood,
      unfinished: undefined,
      pending,
      inputs,
      warnings: [],
      error: `${source}: ${explain(error)}`,
      retry,
      log: clues,
    };
  }
}
