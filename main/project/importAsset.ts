import { sameJson } from '@common/edits/patch';
import { InputError } from '@main/base/errors';
import { hashOf } from '@main/base/hash';
import { mainOutputOf, scriptsOf } from '@main/importers';
import { dependingOn, ImportFailure } from '@main/importers/failure';
import { requestOf } from '@main/importers/request';
import { loadDetails, saveDetails, type SavedDetails } from '@main/store/cache';
import { readDependency, type Dependency } from '@main/store/dependencies';
import type { AssetRecord } from '@main/store/ledger';
import type { OutputFile, OutputStore } from '@main/store/outputStore';
import type { Root } from '@main/store/root';
import { parseEdits, saveEdits, sidecarOf } from '@main/store/sidecar';
import { adoptHandEdits, describeBackup, type Adoption } from './adoptHandEdits';
import { buildKeyOf, type PlannedAsset } from './assetState';
import { produce, type ConvertTools, type Product } from './produce';
import type { TextureStore } from './textureStore';

export interface ImportTools extends ConvertTools {
  outputs: OutputStore;
  textures: TextureStore;
  runsScripts: boolean;
  /** The time to record for a source that has no record yet. */
  firstSeen: number;
  signal?: AbortSignal;
}

/** A record, and the lines that go into the report alone. */
type Outcome = AssetRecord & { log?: string[] };
type Adopted = Product & { adoptions: Map<string, Adoption> };

const UNTRUSTED = 'It has scripts, which can do whatever you can on this computer. Trust the folder to run them.';

/** Takes one asset from its source to the assets root. Gives its new record, which tells of a failure too. */
export async function importAsset(asset: PlannedAsset, tools: ImportTools): Promise<Outcome> {
  const [{ source }, { root }] = [asset.state, tools];
  if (scriptsOf(root, source).length && !tools.runsScripts)
    return { ...recordOf(asset, tools), error: `${source}: ${UNTRUSTED}`, retry: true, needsTrust: true };
  try {
    const last = (root.ledger.assets.has(source) && loadDetails(root, source)) || {};
    const { dependency: sidecar } = readDependency(root.folder, sidecarOf(source), 'edits');
    const product = await dependingOn([sidecar], () => produceWithHandEdits(asset, last, tools));
    return await dependingOn(product.dependencies, () => commit(asset, product, last, tools));
  } catch (error) {
    const { message, cause, dependencies, log } = error instanceof ImportFailure ? error : new ImportFailure(error, []);
    const retry = !(cause instanceof InputError);
    return { ...recordOf(asset, tools), inputs: dependencies, error: `${source}: ${message}`, retry, log };
  }
}

/** Starts a new record. It carries over what describes the files that the game has, and that outlives a failure. */
function recordOf({ state: { source }, name }: PlannedAsset, { root, firstSeen }: ImportTools): AssetRecord {
  const last = root.ledger.assets.get(source);
  const { outputs = [], textures = {}, fingerprint = [], pending, iconRevision, renewIcon } = last ?? {};
  const carried = { outputs, textures, fingerprint, pending, iconRevision, renewIcon };
  return {
    ...buildKeyOf(root, source, name),
    ...carried,
    firstSeen: last?.firstSeen ?? firstSeen,
    inputs: [],
    warnings: [],
  };
}

/** Turns hand edits of generated materials into edits of the asset, and produces it with them. */
async function produceWithHandEdits(
  { state: { source }, name }: PlannedAsset,
  last: SavedDetails,
  tools: ImportTools,
): Promise<Adopted> {
  const { root } = tools;
  const request = () => ({ ...requestOf(root, source, name.stem), lastMemo: last.memo });
  const adoptions = adoptHandEdits(root, source, last.materialFiles ?? [], true);
  const product = await produce(request(), tools);
  // A fresh clone knows nothing of earlier outputs, but can still recognise a hand edit of this very version.
  const unjudged = product.materialFiles?.filter(({ path }) => !adoptions.has(path)) ?? [];
  const late = adoptHandEdits(root, source, unjudged, false);
  const final = late.size ? await produce(request(), { ...tools, force: false }) : product;
  return { ...final, adoptions: new Map([...adoptions, ...late]) };
}

function commit(asset: PlannedAsset, product: Adopted, last: SavedDetails, tools: ImportTools): Outcome {
  const { source } = asset.state;
  const { root, outputs: store } = tools;
  const { draft, files, details, materialFiles, memo, adoptions, textures, log } = product;
  tools.signal?.throwIfAborted();
  const inputs = updateSidecar(root.folder, source, product);
  if (scriptsOf(root, source).length) checkClaims(root, source, files);
  const outputs = [
    ...new Set([...product.outputs, ...(product.namedPaths ?? []).filter((path) => store.isIntact(path))]),
  ];

  // If the process is killed from here on, this entry makes the next run convert the asset again and keep its files.
  const before = root.ledger.assets.get(source) ?? { ...recordOf(asset, tools), inputs };
  const pending = [...new Set([...(before.pending ?? []), ...outputs])];
  root.ledger.append([{ asset: source, record: { ...before, pending, unfinished: true } }]);
  const backups = [...store.commit(files), ...store.keepChanged(last.materialFiles?.map(({ path }) => path) ?? [])];
  saveDetails(root, source, { details, materialFiles, memo });

  const warnings = [
    ...product.warnings,
    ...backups.flatMap(({ path, backup }) => describeBackup(path, backup, adoptions.get(path))),
  ];
  const { yieldedTo, stem } = asset.name;
  if (yieldedTo) warnings.push(`${yieldedTo} has the same name, so this one becomes ${mainOutputOf(source, stem)}.`);
  const made = {
    inputs,
    outputs,
    textures,
    warnings,
    fingerprint: draft.fingerprint ?? [],
    awaitsBake: product.awaitsBake,
    renewIcon: details?.edits.settings?.renewIcon,
  };
  return { ...recordOf(asset, tools), ...made, pending: undefined, log: log.length ? log : undefined };
}

/** Saves followed renames and fresh fingerprints, unless the user has changed the sidecar meanwhile. */
function updateSidecar(folder: string, source: string, { draft: { edits }, dependencies }: Product): Dependency[] {
  const readSidecar = () => readDependency(folder, sidecarOf(source), 'edits');
  return dependencies.map((dependency) => {
    if (!edits || dependency.kind !== 'edits' || !dependency.hash) return dependency;
    const now = readSidecar();
    if (now.dependency.hash !== dependency.hash || sameJson(parseEdits(now.bytes, source), edits)) return dependency;
    saveEdits(folder, source, edits);
    return readSidecar().dependency;
  });
}

/** Scripts choose paths of their own, and two models must not overwrite each other's file. */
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
