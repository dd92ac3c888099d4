/** The window edits an asset's own edits and those of its shared materials as one document. */
import { groupBy } from '@common/collections';
import type { Patch } from '@common/edits/patch';
import type { AllEdits, Edits } from '@common/edits/schema';
import { readDependency } from '@main/store/dependencies';
import { changeEdits, loadEdits, sidecarOf } from '@main/store/sidecar';
import type { ComingVersion } from './forecast/forecasts';
import { updateSidecar } from './importAsset';
import type { Plan } from './plan';

const SHARED: keyof AllEdits = 'sharedMaterials';

/** Gives the edits as they have followed the coming version's renames, unless the sidecar has changed since. */
function followedEdits({ root }: Plan, source: string, coming?: ComingVersion): Edits | undefined {
  const hash = coming?.edits && coming.dependencies.find(({ kind }) => kind === 'edits')?.hash;
  return hash && hash === readDependency(root.folder, sidecarOf(source), 'edits').dependency.hash
    ? coming.edits
    : undefined;
}

/** While the window shows a coming version, the edits go by its names. */
export function loadAllEdits(plan: Plan, source: string, coming?: ComingVersion): AllEdits {
  const { sharing } = coming ?? plan;
  const edits = followedEdits(plan, source, coming) ?? loadEdits(plan.root.folder, source);
  const shared = sharing.sharedBy(source).flatMap(({ name, edit }) => (edit ? [[name, edit] as const] : []));
  return { ...edits, sharedMaterials: shared.length ? Object.fromEntries(shared) : undefined };
}

/** Gives the sources that the change concerns. */
export function changeAllEdits(plan: Plan, source: string, patches: Patch[], coming?: ComingVersion): Set<string> {
  const [{ root }, { sharing }] = [plan, coming ?? plan];
  if (coming) updateSidecar(root.folder, source, coming.edits, coming.dependencies);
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
