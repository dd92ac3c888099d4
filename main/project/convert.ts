import { groupBy, required } from '@common/collections';
import type { ModelDetails } from '@common/edits/details';
import type { Edits } from '@common/edits/schema';
import type { Material } from '@common/scene/material';
import type { EditedMaterial } from '@main/edits/editMaterials';
import { writeLookIndex } from '@main/edits/lookIndex';
import { InputError } from '@main/errors';
import { writeJ3o } from '@main/formats/j3o/write';
import { build, InputLog, type Build, type BuildRequest } from './build';
import type { Input } from './inputs';
import { pathsFor } from './outputNames';
import type { OutputFile } from './outputStore';

export interface ConvertRequest extends BuildRequest {
  stem: string;
}

export interface ConvertedModel extends OutputFile {
  /** Not text yet, because their textures have still to be made and named. Those with a `path` of their own stay unwritten. */
  materials: (EditedMaterial & { path: string })[];
  lookIndex?: OutputFile;
  details: ModelDetails;
}

export interface Converted extends Omit<Build, 'models'> {
  models: ConvertedModel[];
}

export type Conversion = { inputs: Input[]; warnings: string[] } & ({ result: Converted } | { error: string });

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

function writeModel({ scene, assignments }: Build['models'][number], stem: string, edits: Edits): ConvertedModel {
  const path = `${stem}.j3o`;
  const materials = placeMaterials(
    [...assignments.values()].flatMap((byGeometry) => [...byGeometry.values()]),
    stem,
  );
  const paths = new Map(materials.map((entry) => [entry.material, entry.path]));
  const pathOf = (material: Material): string => required(paths.get(material));
  const slotsOf = (look: string | undefined): ModelDetails['slots'] =>
    Object.fromEntries(
      [...required(assignments.get(look))].map(([{ name }, { source, material }]) => [
        name,
        { name: source.name, path: pathOf(material) },
      ]),
    );
  const looks = [...assignments.keys()].filter((look) => look !== undefined);
  return {
    path,
    bytes: writeJ3o(scene, pathOf),
    materials,
    lookIndex: looks.length
      ? { path: `${stem}.looks.json`, bytes: Buffer.from(writeLookIndex(path, assignments, edits, pathOf)) }
      : undefined,
    details: { path, slots: slotsOf(undefined), looks: Object.fromEntries(looks.map((look) => [look, slotsOf(look)])) },
  };
}

/** One source, from its bytes to those of its models. Runs in a worker, and writes nothing. */
export async function convert(request: ConvertRequest): Promise<Conversion> {
  const log = new InputLog(request.folder);
  const warnings = new Set<string>();
  try {
    const built = await build(request, log, (message) => warnings.add(message));
    const furtherNames = built.models.slice(1).map(({ scene }) => scene.root.name);
    const stems = [request.stem, ...pathsFor(`${request.stem}.scenes`, furtherNames)];
    const models = built.models.map((model, i) => writeModel(model, stems[i], built.details.edits));
    return { inputs: log.inputs, warnings: [...warnings], result: { ...built, models } };
  } catch (error) {
    if (error instanceof InputError) return { inputs: log.inputs, warnings: [], error: error.message };
    throw error;
  }
}
