/** The window edits an asset's own edits and those of its shared materials as one document. */
import { groupBy } from '@common/collections';
import type { Patch } from '@common/edits/patch';
import type { AllEdits } from '@common/edits/schema';
import { changeEdits, loadEdits } from '@main/store/sidecar';
import type { Plan } from './plan';

const SHARED: keyof AllEdits = 'sharedMaterials';

export function loadAllEdits({ root, sharing }: Plan, source: string): AllEdits {
  const shared = sharing.sharedBy(source).flatMap(({ name, edit }) => (edit ? [[name, edit] as const] : []));
  return { ...loadEdits(root.folder, source), sharedMaterials: shared.length ? Object.fromEntries(shared) : undefined };
}

/** Gives the sources that the change concerns. */
export function changeAllEdits({ root, sharing }: Plan, source: string, patches: Patch[]): Set<string> {
  const byMaterial = groupBy(patches, ({ path }) => (path[0] === SHARED ? path[1] : undefined));
  const concerned = [...byMaterial].flatMap(([name, its]) => {
    if (name === undefined) return (changeEdits(root.folder, source, its), []);
    const shared = sharing.sharedBy(source).find((each) => each.name === name);
    if (!shared) throw new Error(`${source} no longer shares the material "${name}".`);
    sharing.changeEdits(
      source,
      shared,
      its.map(({ path, value }) => ({ path: path.slice(2), value })),
    );
    return shared.users;
  });
  return new Set([source, ...concerned]);
}
