import { posix, resolve } from 'node:path';
import { cached, required } from '@common/collections';
import type { AssetDetails } from '@common/edits/details';
import { resolveSettings, type ImportSettings } from '@common/edits/importSettings';
import type { Scene } from '@common/scene/types';
import { editClips } from '@main/edits/editClips';
import { editMaterials, variantsOf, type Assignments } from '@main/edits/editMaterials';
import { editUserData } from '@main/edits/editUserData';
import { followRenames } from '@main/edits/followRenames';
import { parseEdits, sidecarOf } from '@main/edits/sidecar';
import { Fingerprints } from '@main/edits/traits';
import { InputError } from '@main/errors';
import type { ReadContext, Warn } from '@main/formats/reader';
import { formatRank, FORMATS } from '@main/formats/registry';
import { AFTER_EDITS, BEFORE_EDITS, runPasses } from '@main/passes';
import { relativePath } from './files';
import { readInput, type Input } from './inputs';
import { withoutExtension } from './outputNames';

export interface BuildRequest {
  folder: string;
  source: string;
  assetsRoot: string;
  /** The project's, which the asset's own go over. */
  defaults?: Partial<ImportSettings>;
  /** The command line's, which go over everything. */
  forced?: Partial<ImportSettings>;
}

export interface Build {
  models: { scene: Scene; assignments: Assignments }[];
  settings: ImportSettings;
  fingerprint: string[];
  details: Omit<AssetDetails, 'models' | 'materials' | 'textures'>;
}

const LFS_POINTER = 'version https://git-lfs';

/** Reads files for one conversion, and remembers which. */
export class InputLog {
  private readonly files = new Map<string, ReturnType<typeof readInput>>();

  constructor(private readonly folder: string) {}

  get inputs(): Input[] {
    return [...this.files.values()].map(({ input }) => input);
  }

  read(file: string, kind: Input['kind']): ReturnType<ReadContext['readFile']> {
    const path = relativePath(this.folder, resolve(this.folder, file));
    const { input, bytes } = cached(this.files, path, () => readInput(this.folder, path, kind));
    if (!bytes) return undefined;
    const name = kind === 'source' ? 'It' : `The file "${path}"`;
    if (!bytes.length)
      throw new InputError(`${name} is empty.`, kind === 'edits' ? 'Restore or delete it.' : undefined);
    if (Buffer.from(bytes.subarray(0, LFS_POINTER.length)).toString('latin1') === LFS_POINTER) {
      throw new InputError(`${name} is a Git LFS pointer, not the file itself.`, 'Run "git lfs pull".');
    }
    return { bytes, hash: required(input.hash) };
  }
}

/** Read, passes, edits: from a source to the scenes that the game is to get. */
export async function build(
  { folder, source, assetsRoot, defaults, forced }: BuildRequest,
  log: InputLog,
  warn: Warn,
): Promise<Build> {
  const bytes = log.read(source, 'source')?.bytes;
  if (!bytes) throw new InputError('It vanished while it was being read.');
  const saved = parseEdits(log.read(sidecarOf(source), 'edits')?.bytes, source);
  const read = await FORMATS[formatRank(source)].loadReader();
  const scenes = await read({
    name: withoutExtension(posix.basename(source)),
    bytes,
    readFile: (path, kind) => log.read(resolve(folder, posix.dirname(source), path), kind),
    warn,
  });
  await runPasses(BEFORE_EDITS, scenes, warn, resolveSettings(defaults, saved.settings));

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
  const [animation] = scenes.map((scene) => editClips(scene, edits, settings, warn));

  await runPasses(AFTER_EDITS, scenes, warn, settings);
  return { models, settings, fingerprint, details: { edits, orphans, variants, userData, ...animation } };
}
