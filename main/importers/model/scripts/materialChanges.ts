import { sameJson } from '@common/edits/patch';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { texturesOf, type Material } from '@common/scene/material';
import { InputError } from '@main/base/errors';
import { safeFileName } from '@main/base/names';
import { EMBEDDED, updateMaterial } from '@main/formats/j3o/embeddedMaterials';
import { setField } from '@main/formats/j3o/graph';
import type { Savable } from '@main/formats/j3o/savable';
import { materialAt, type ModelDraft } from '../draft';
import type { ModelGraph } from './graph';

/** A `.j3m` that has to be written because of a script, and the one that its material came from, if any. */
export interface MaterialChange {
  path: string;
  material: Material;
  from?: string;
}

function isChanged(before: Material, after: Material): boolean {
  const names = Object.keys({ ...before.parameters, ...after.parameters });
  return (
    before.name !== after.name ||
    !sameJson(before.renderState, after.renderState) ||
    names.some((name) => before.parameters[name] !== after.parameters[name])
  );
}

function freePath({ main }: ModelGraph, { name }: Material, isTaken: (path: string) => boolean): string {
  const stem = `${main.path.replace(/\.j3o$/, '')}.materials/${safeFileName(name || 'material')}`;
  for (let count = 1; ; count++) {
    const path = `${stem}${count > 1 ? `_${count}` : ''}.j3m`;
    if (!isTaken(path)) return path;
  }
}

/** Points each geometry at the file or the embedded object that now holds its material, and gives the files to write. */
export function assignMaterials(graph: ModelGraph, model: ModelDraft): MaterialChange[] {
  const changes = new Map<string, MaterialChange>();
  const isTaken = (path: string): boolean => changes.has(path) || Boolean(materialAt(model, path));
  const homeOf = (material: Material): string | Savable => {
    const [origin, chosenPath] = [graph.origins.get(material), graph.generated.get(material)];
    const from = origin && 'path' in origin ? origin.path : undefined;
    if (origin && 'saved' in origin && !chosenPath) {
      const types = stockDefinition(material.definition)?.parameters;
      const isInt = (name: string): boolean => types?.find((each) => each.name === name)?.type === 'Int';
      updateMaterial(origin.saved, origin.before, material, isInt);
      return origin.saved;
    }
    if (origin && from && !chosenPath && !isChanged(origin.before, material)) return from;
    if (texturesOf(material).some(([, { source }]) => source === EMBEDDED))
      throw new InputError(
        `The material "${material.name}" has an image inside the j3o, which a .j3m cannot name.`,
        'Convert its source instead.',
      );
    // The game's own files and shared ones are not this model's to change, so a change becomes a new file.
    const isShared = model.materials.some((entry) => entry.path === from && entry.shared?.path === from);
    const path = chosenPath ?? (material.path || isShared ? undefined : from) ?? freePath(graph, material, isTaken);
    if (!changes.has(path)) changes.set(path, { path, from, material: { ...material, path: undefined } });
    return path;
  };

  const materials = new Set([...graph.materials.values(), ...graph.generated.keys()]);
  const homes = new Map([...materials].map((material) => [material, homeOf(material)]));
  for (const [geometry, material] of graph.materials) {
    const home = homes.get(material);
    setField(geometry, 'materialName', 'string', typeof home === 'string' ? home : undefined);
    setField(geometry, 'material', 'object', typeof home === 'string' ? undefined : home);
  }
  return [...changes.values()];
}

/** Puts the changed materials into the draft, in place of those that they replace or were moved from. */
export function applyMaterialChanges(model: ModelDraft, all: MaterialChange[]): void {
  const changes = [...new Map(all.map((change) => [change.path, change])).values()];
  const isReplaced = (file: { path: string }): boolean => changes.some(({ path }) => path === file.path);
  const pathAfter = (path: string): string => changes.find(({ from }) => from === path)?.path ?? path;
  const added = changes.map(({ path, material, from }) => {
    const source = model.materials.find((entry) => entry.path === from)?.source ?? { ...material, name: path };
    return { path, material, source };
  });
  // Looks may still name the file that a material was moved from.
  const kept = model.materials.filter(
    (entry) => !isReplaced(entry) && (model.lookIndex ?? pathAfter(entry.path) === entry.path),
  );
  model.materials = [...kept, ...added];
  model.copies = model.copies.filter((file) => !isReplaced(file));
  for (const slot of Object.values(model.details.slots)) slot.path = pathAfter(slot.path);
}
