import { resolve } from 'node:path';
import { groupBy, required } from '@common/collections';
import type { ModelDetails } from '@common/edits/details';
import type { Material } from '@common/scene/material';
import type { EditedMaterial } from './edits/editMaterials';
import { writeLookIndex } from './edits/lookIndex';
import { listed } from '@common/text';
import type { EffectContext } from './effects/attach';
import { InputError, isSystemError, type Warn } from '@main/base/errors';
import { writeContrastFilter } from '@main/formats/j3o/filter';
import { isPassedOn } from '@main/formats/registry';
import { build, type Build, type BuildRequest } from './build';
import { DependencyLog } from '../dependencyLog';
import type { Dependency } from '@main/store/dependencies';
import { extractSounds, writeModelFiles, writeF3bFile, type ModelFiles } from './modelFiles';
import { pathsFor } from '@main/store/outputNames';
import type { OutputFile } from '@main/store/outputStore';

export interface ConvertRequest extends BuildRequest {
  stem: string;
  targetPath?: string;
  /** Relative to the export folder, in the order in which they run. */
  scripts?: string[];
  /** The files that a j3o names keep their paths, below the target path. */
  keepsFolders?: boolean;
}

export interface ConvertedModel extends Pick<ModelFiles, 'files'> {
  /** Not text yet, because their textures have still to be made and named. Those with a `path` of their own stay unwritten. */
  materials: (EditedMaterial & { path: string })[];
  /** Files that go into the game as they are. */
  copies: OutputFile[];
  /** Still without its materials. */
  f3b?: OutputFile;
  lookIndex?: OutputFile;
  details: ModelDetails;
}

export interface Converted extends Omit<Build, 'models'> {
  models: ConvertedModel[];
}

export type Conversion = { inputs: Dependency[]; warnings: string[] } & (
  { result: Converted; log: string[] } | { error: string; clues?: string[] }
);

const UNFORESEEN =
  'It is damaged, or holds something that the studio does not expect. Export it again; if that does not help, report it with the log.';

function placeMaterials(all: EditedMaterial[], stem: string): ConvertedModel['materials'] {
  const byLook = [...groupBy(new Set(all), ({ look }) => look)];
  const lookNames = byLook.flatMap(([look]) => look ?? []);
  const lookFolders = pathsFor(`${stem}.looks`, lookNames);
  return byLook.flatMap(([look, entries]) => {
    const folder = look === undefined ? `${stem}.materials` : lookFolders[lookNames.indexOf(look)];
    const paths = pathsFor(
      folder,
      entries.map(({ source }) => source.name),
    );
    return entries.map((entry, i) => ({ ...entry, path: entry.material.path ?? `${paths[i]}.j3m` }));
  });
}

async function writeModel(
  { scene, assignments }: Build['models'][number],
  built: Build,
  context: EffectContext,
): Promise<ConvertedModel> {
  const { stem, warn } = context;
  const path = `${stem}.j3o`;
  const materials = placeMaterials(
    [...assignments.values()].flatMap((byGeometry) => [...byGeometry.values()]),
    stem,
  );
  const paths = new Map(materials.map((entry) => [entry.material, entry.path]));
  const pathOf = (material: Material): string => material.path ?? required(paths.get(material));
  const slotsOf = (look: string | undefined): ModelDetails['slots'] =>
    Object.fromEntries(
      [...required(assignments.get(look))].map(([{ name }, { source, material }]) => [
        name,
        { name: source.name, path: pathOf(material) },
      ]),
    );
  const looks = [...assignments.keys()].filter((look) => look !== undefined);
  const copies = extractSounds(scene, `${stem}.sounds`);
  const f3b = built.settings.f3b ? await writeF3bFile(scene, stem, warn) : undefined;
  const { effects } = built.details.edits;
  if (effects) copies.push(...(await import('./effects/attach')).attachEffects(scene, effects, context));
  if (effects && f3b) warn('The .f3b has no effects, since that format holds none.');
  const { files, looseParts } = writeModelFiles(scene, { stem, wholeScene: built.settings.wholeScene, pathOf, warn });
  return {
    files,
    materials,
    copies,
    f3b,
    lookIndex: looks.length
      ? {
          path: `${stem}.looks.json`,
          bytes: Buffer.from(writeLookIndex(files[0].path, assignments, built.details.edits, pathOf)),
        }
      : undefined,
    details: {
      path,
      looseParts,
      slots: slotsOf(undefined),
      looks: Object.fromEntries(looks.map((look) => [look, slotsOf(look)])),
    },
  };
}

async function convertScenes(request: ConvertRequest, log: DependencyLog, warn: Warn): Promise<Converted> {
  const built = await build(request, log, warn);
  // The second output would take the place of its own source.
  if (resolve(request.assetsRoot, `${request.stem}.f3b`) === resolve(request.folder, request.source))
    built.settings.f3b = false;
  const furtherNames = built.models.slice(1).map(({ scene }) => scene.root.name);
  const stems = [request.stem, ...pathsFor(`${request.stem}.scenes`, furtherNames)];
  const { assetsRoot, targetPath = '' } = request;
  const hasGameFile = (path: string): boolean => Boolean(log.read(resolve(assetsRoot, path), 'game'));
  const models = await Promise.all(
    built.models.map((model, i) => writeModel(model, built, { stem: stems[i], targetPath, hasGameFile, warn })),
  );
  const { contrast } = built.details.edits;
  if (contrast?.isSaved)
    models[0].copies.push({ path: `${request.stem}.contrast.j3f`, bytes: writeContrastFilter(contrast) });
  return { ...built, models };
}

/** One source, from its bytes to those of its models. Runs in a worker, and writes nothing. */
export async function convert(request: ConvertRequest): Promise<Conversion> {
  const log = new DependencyLog(request.folder);
  const warnings = new Set<string>();
  const told: string[] = [];
  const warn: Warn = (message) => void warnings.add(message);
  try {
    const result = isPassedOn(request.source)
      ? (await import('./copyJ3o')).passOn(request, log, warn)
      : await convertScenes(request, log, warn);
    if (request.scripts?.length) {
      const { withScripts } = await import('./withScripts');
      result.models = result.models.map((model) =>
        withScripts(model, request, log, { warn, inform: (line) => told.push(line) }),
      );
    }
    const outside = log.filesOutside();
    if (outside.length) warn(`It uses ${listed(outside)}, from outside the export folder.`);
    return { inputs: log.inputs, warnings: [...warnings], log: told, result };
  } catch (error) {
    if (error instanceof InputError) return { inputs: log.inputs, warnings: [], error: error.message };
    if (isSystemError(error)) throw error;
    // No reader foresees every way in which a file can be wrong.
    const clues = String(error instanceof Error ? error.stack : error).split('\n');
    return { inputs: log.inputs, warnings: [], error: UNFORESEEN, clues };
  }
}
