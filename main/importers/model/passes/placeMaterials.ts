import { groupBy, required } from '@common/collections';
import type { ModelDetails } from '@common/edits/details';
import { own } from '@common/edits/patch';
import { geometriesOf } from '@common/scene/tree';
import type { Geometry, Scene } from '@common/scene/types';
import { pathsFor } from '@main/store/outputNames';
import { entriesByMaterial, type EditedMaterial, type ModelDraft, type PassContext } from '../draft';

/** Gives a function that pairs each geometry with its material in a look, or with its own one for no look. */
function assignmentsOf({ root }: Scene, draft: ModelDraft): (look?: string) => [Geometry, EditedMaterial][] {
  const [entries, geometries] = [entriesByMaterial(draft), geometriesOf(root).filter(({ effect }) => !effect)];
  return (look) =>
    geometries.map((geometry) => {
      const material = (look === undefined ? undefined : own(geometry.variants, look)) ?? geometry.material;
      return [geometry, required(entries.get(material))];
    });
}

/** Gives each material that the scene uses the path of its `.j3m`, and drops the others from the draft. */
export function placeMaterials(scene: Scene, { draft, stem }: PassContext): void {
  const used = [undefined, ...draft.looks].flatMap(assignmentsOf(scene, draft)).map(([, entry]) => entry);
  const byLook = [...groupBy(new Set(used), ({ look }) => look)];
  const lookNames = byLook.flatMap(([look]) => look ?? []);
  const lookFolders = pathsFor(`${stem}.looks`, lookNames);
  draft.materials = byLook.flatMap(([look, entries]) => {
    const folder = look === undefined ? `${stem}.materials` : lookFolders[lookNames.indexOf(look)];
    const names = entries.map(({ source }) => source.name);
    const paths = pathsFor(folder, names);
    return entries.map((entry, i) => {
      const shared = look === undefined ? entry.shared?.path : undefined;
      return { ...entry, path: entry.material.path ?? shared ?? `${paths[i]}.j3m` };
    });
  });
}

/** Notes which material each geometry has in each look. It has to run after every pass that renames geometries. */
export function noteSlots(scene: Scene, { draft, stem }: PassContext): void {
  const assignmentsIn = assignmentsOf(scene, draft);
  const slotsOf = (look?: string): ModelDetails['slots'] =>
    Object.fromEntries(assignmentsIn(look).map(([{ name }, { source, path }]) => [name, { name: source.name, path }]));
  const looks = Object.fromEntries(draft.looks.map((look) => [look, slotsOf(look)]));
  draft.details = { ...draft.details, path: `${stem}.j3o`, slots: slotsOf(), looks };
}
