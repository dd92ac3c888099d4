import { resolve } from 'node:path';
import { required } from '@common/collections';
import type { AssetDetails } from '@common/edits/details';
import { resolveSettings, type ImportSettings } from '@common/settings/table';
import type { Scene } from '@common/scene/types';
import { editClips } from './edits/editClips';
import { editColliders } from './edits/editColliders';
import { editMaterials, variantsOf, type Assignments } from './edits/editMaterials';
import { editUserData } from './edits/editUserData';
import { followRenames } from './edits/followRenames';
import { parseEdits, sidecarOf } from '@main/store/sidecar';
import { Fingerprints } from './edits/fingerprints';
import { InputError, type Warn } from '@main/base/errors';
import { formatRank, FORMATS } from '@main/formats/registry';
import { AFTER_EDITS, BEFORE_EDITS, runPasses } from './passes';
import { addPhysics } from './physics';
import { HullCache, type SavedHulls } from './physics/hullCache';
import type { Exported } from '../blenderJobs';
import type { DependencyLog } from '../dependencyLog';
import { readContextOf } from './readContext';

export interface BuildRequest {
  folder: string;
  source: string;
  assetsRoot: string;
  /** The project's, which the asset's own go over. */
  defaults?: Partial<ImportSettings>;
  /** The command line's, which go over everything. */
  forced?: Partial<ImportSettings>;
  /** Stands in for a source that goes through Blender. */
  exported?: Exported;
  /** What the last import decomposed. */
  hulls?: SavedHulls;
}

export interface Build {
  models: { scene: Scene; assignments: Assignments }[];
  settings: ImportSettings;
  fingerprint: string[];
  hulls: SavedHulls;
  details: Omit<AssetDetails, 'models' | 'materials' | 'textures'>;
}

/** Read, passes, edits: from a source to the scenes that the game is to get. */
export async function build(
  { folder, source, assetsRoot, defaults, forced, exported, hulls }: BuildRequest,
  log: DependencyLog,
  warn: Warn,
): Promise<Build> {
  const bytes = log.readSource(source, exported, warn);
  if (!bytes) throw new InputError('It vanished while it was being read.');
  const saved = parseEdits(log.read(sidecarOf(source), 'edits')?.bytes, source);
  const read = await required(FORMATS[formatRank(source)].loadReader)();
  const scenes = await read(readContextOf({ folder, source, assetsRoot }, bytes, log, warn));
  await runPasses(BEFORE_EDITS, scenes, warn, resolveSettings(defaults, saved.settings, forced));

  const fingerprints = new Fingerprints(scenes);
  const fingerprint = fingerprints.ofFile();
  const { edits, orphans } = followRenames(saved, fingerprints, warn);
  const settings = resolveSettings(defaults, edits.settings, forced);
  const variants = variantsOf(scenes[0]);
  const readGameFile = (path: string) => log.read(resolve(assetsRoot, path), 'game')?.bytes;
  const models = scenes.map((scene) => ({
    scene,
    assignments: editMaterials(scene, { edits, settings, readGameFile, warn }),
  }));
  const userData = Object.fromEntries(scenes.flatMap((scene) => editUserData(scene, edits)).reverse());
  const colliders = Object.fromEntries(scenes.flatMap((scene) => editColliders(scene, edits)).reverse());
  const [animation] = scenes.map((scene) => editClips(scene, edits, settings, warn));

  await runPasses(AFTER_EDITS, scenes, warn, settings);
  const hullCache = new HullCache(hulls);
  for (const scene of scenes) await addPhysics(scene, settings, hullCache, warn);
  const details = { edits, orphans, variants, userData, colliders, ...animation };
  return { models, settings, fingerprint, hulls: hullCache.used, details };
}
