import { sameJson } from '@common/edits/patch';
import { isSilenced } from '@common/problems';
import { InputError } from '@main/base/errors';
import { contentHash } from '@main/base/hash';
import { NoBlender } from '@main/blender/blender';
import { mainOutputOf, scriptsOf } from '@main/importers';
import { dependingOn, ImportFailure } from '@main/importers/failure';
import { requestOf } from '@main/importers/request';
import { loadDetails, saveDetails, type SavedDetails } from '@main/store/cache';
import { readDependency, type Dependency } from '@main/store/dependencies';
import { revisionOf, type AssetRecord } from '@main/store/ledger';
import type { OutputFile, OutputStore } from '@main/store/outputStore';
import { sharedFolder } from '@main/store/outputNames';
import { targetOf, type Root } from '@main/store/root';
import { parseEdits, saveEdits, sidecarOf } from '@main/store/sidecar';
import { adoptHandEdits, describeChanged, type Adoption } from './adoptHandEdits';
import { buildKeyOf, type PlannedAsset } from './assetState';
import type { PlacingTools } from './placeTextures';
import { produce, type ConvertTools, type Product } from './produce';
import type { Sharing } from './sharing';
import type { TextureStore } from './textureStore';

export interface ImportTools extends ConvertTools, PlacingTools {
  sharing: Sharing;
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

const KEPT_WITHOUT_BLENDER =
  'Its files in the game fit its source, and stay as they are. To convert it anew, Blender is needed.';
/** A further attempt follows an adopted hand edit, or a change in what is shared. */
const MOST_ATTEMPTS = 4;

/** Takes one asset from its source to the assets root. Gives its new record, which tells of a failure too. */
export async function importAsset(asset: PlannedAsset, tools: ImportTools): Promise<Outcome> {
  const [{ source }, { root, sharing }] = [asset.state, tools];
  if (scriptsOf(root, source).length && !tools.runsScripts)
    return { ...recordOf(asset, tools), error: `${source}: ${UNTRUSTED}`, retry: true, needsTrust: true };
  try {
    const last = (root.ledger.assets.has(source) && loadDetails(root, source)) || {};
    const { dependency: sidecar } = readDependency(root.folder, sidecarOf(source), 'edits');
    return await dependingOn([sidecar], () => produceAndCommit(asset, last, tools));
  } catch (error) {
    const { message, cause, dependencies, log } = error instanceof ImportFailure ? error : new ImportFailure(error, []);
    const before = root.ledger.assets.get(source);
    sharing.note(source, before?.shares);
    if (cause instanceof NoBlender && before && !before.error && !asset.hasOwnChange) {
      const { converter } = buildKeyOf(root, source, asset.name);
      const kept = { converter, made: revisionOf(root.ledger, before), keepsManifestLine: true, lacksBlender: true };
      return { ...before, ...kept, notes: [`${KEPT_WITHOUT_BLENDER} ${message}`] };
    }
    const retry = !(cause instanceof InputError);
    return { ...recordOf(asset, tools), inputs: dependencies, error: `${source}: ${message}`, retry, log };
  }
}

/** Starts a new record. It carries over what describes the files that the game has, and that outlives a failure. */
function recordOf({ state: { source }, name }: PlannedAsset, { root, firstSeen }: ImportTools): AssetRecord {
  const last = root.ledger.assets.get(source);
  const { outputs = [], shares, cost, fingerprint = [], pending, iconRevision, renewIcon, isFromManifest } = last ?? {};
  const carried = { outputs, shares, cost, fingerprint, pending, iconRevision, renewIcon, isFromManifest };
  return {
    ...buildKeyOf(root, source, name),
    ...carried,
    firstSeen: last?.firstSeen ?? firstSeen,
    inputs: [],
    warnings: [],
  };
}

/** Nothing may be awaited between looking for hand edits and committing, since a shared file has several writers. */
async function produceAndCommit(asset: PlannedAsset, last: SavedDetails, tools: ImportTools): Promise<Outcome> {
  const [{ source }, { root, sharing }] = [asset.state, tools];
  const lastFiles = last.materialFiles ?? [];
  const [adoptions, notes] = [new Map<string, Adoption>(), [] as string[]];
  for (let attempt = 1; ; attempt++) {
    const request = {
      ...requestOf(root, source, asset.name.stem),
      ...{ sharedMaterials: sharing.materials, lastMemo: last.memo, lastIdentities: last.details?.edits.identities },
    };
    const product = await produce(request, attempt > 1 ? { ...tools, force: false } : tools);
    const outcome = await dependingOn(product.dependencies, () => {
      tools.signal?.throwIfAborted();
      notes.push(...product.notes);
      const inputs = updateSidecar(root.folder, source, product);
      const isLast = attempt === MOST_ATTEMPTS;
      if (!isLast && sharing.findMisplaced(product.shares)) return undefined;
      const files = new Map([...lastFiles, ...(product.materialFiles ?? [])].map((file) => [file.path, file]));
      const found = adoptHandEdits(
        tools,
        source,
        [...files.values()].filter(({ path }) => !adoptions.has(path)),
        lastFiles,
      );
      for (const [path, adoption] of found) adoptions.set(path, adoption);
      if (!isLast && [...found.values()].some((adoption) => 'adopted' in adoption && adoption.adopted.length))
        return undefined;
      return commit(asset, { ...product, dependencies: inputs, notes, adoptions }, tools);
    });
    if (outcome) return outcome;
  }
}

function commit(asset: PlannedAsset, product: Adopted, tools: ImportTools): Outcome {
  const { source } = asset.state;
  const { root, outputs: store } = tools;
  const { draft, files, outputs, dependencies: inputs, shares, details, materialFiles, memo, adoptions, log } = product;
  if (scriptsOf(root, source).length) checkClaims(root, source, files);

  // If the process is killed from here on, this entry makes the next run convert the asset again and keep its files.
  const before = root.ledger.assets.get(source) ?? { ...recordOf(asset, tools), inputs };
  const pending = [...new Set([...(before.pending ?? []), ...outputs])];
  root.ledger.append([{ asset: source, record: { ...before, pending, unfinished: true } }]);
  store.commit(files);
  const givenUp = before.outputs.filter((path) => path.endsWith('.j3m') && !outputs.includes(path));
  store.keepChanged(givenUp);
  const made = revisionOf(root.ledger, { outputs, inputs });
  saveDetails(root, source, { revision: made, details, materialFiles, memo });

  const notes = [...product.notes, ...describeChanged(store.takeKept([...outputs, ...givenUp]), adoptions)];
  const [raised, { yieldedTo, stem }] = [[...product.warnings], asset.name];
  if (yieldedTo) raised.push(`${yieldedTo} has the same name, so this one becomes ${mainOutputOf(source, stem)}.`);
  const warnings = raised.filter((warning) => !isSilenced(warning, details?.edits.silenced));
  return {
    ...recordOf(asset, tools),
    ...{ inputs, outputs, made, shares, cost: product.cost, warnings, notes: notes.length ? notes : undefined },
    ...{
      fingerprint: draft.fingerprint ?? [],
      awaitsBake: product.awaitsBake,
      renewIcon: details?.edits.settings?.renewIcon,
    },
    ...{ pending: undefined, isFromManifest: undefined, log: log.length ? log : undefined },
  };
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
function checkClaims(root: Root, source: string, files: OutputFile[]): void {
  const { ledger } = root;
  const shared = `${sharedFolder('materials', targetOf(root))}/`;
  for (const { path, bytes } of files.filter((file) => ledger.files.has(file.path) && !file.path.startsWith(shared))) {
    const rival = [...ledger.assets].find(([other, { outputs }]) => other !== source && outputs.includes(path));
    if (rival && ledger.files.get(path)?.hash !== contentHash(bytes))
      throw new InputError(
        `A script writes ${path}, which ${rival[0]} has with another content.`,
        "Put the model's name into that path.",
      );
  }
}
