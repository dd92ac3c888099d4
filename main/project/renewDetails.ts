import { plainDetails } from '@common/edits/details';
import { noEdits } from '@common/edits/schema';
import { Spellings } from '@main/base/locate';
import { importerOf } from '@main/importers';
import { requestOf } from '@main/importers/request';
import { loadDetails, saveDetails, type SavedDetails } from '@main/store/cache';
import { revisionOf } from '@main/store/ledger';
import { withoutExtension } from '@main/store/outputNames';
import { placeTextures } from './placeTextures';
import type { Plan } from './plan';
import { convertSource, finishDraft, type ConvertTools } from './produce';

/** These are enough to draw the outputs, and leave nothing to edit. */
function outlineOf({ root }: Plan, source: string): SavedDetails['details'] {
  const [path = ''] = root.ledger.assets.get(source)?.outputs ?? [];
  const kind = importerOf(source)?.kind;
  return {
    ...plainDetails(noEdits(), path),
    isOutline: true,
    isImage: kind === 'image',
    isEnvironment: kind !== 'image' && kind !== 'model',
  };
}

/**
 * Gives the details of an asset. If another clone made its outputs, it is converted for them, and nothing is written
 * to the game. Without `tools`, or if that fails, only an outline is given.
 */
export async function detailsOf(
  plan: Plan,
  source: string,
  tools?: Omit<ConvertTools, 'root'> & { runsScripts: boolean },
): Promise<SavedDetails['details']> {
  const { root, sharing } = plan;
  const [record, saved] = [root.ledger.assets.get(source), loadDetails(root, source)];
  const revision = revisionOf(root.ledger, record);
  if (!record?.isFromManifest || saved?.revision === revision) return saved?.details;
  const isCurrent = plan.assets.some(({ state }) => state.source === source && state.status === 'current');
  if (!tools || !isCurrent) return outlineOf(plan, source);
  try {
    const request = { ...requestOf(root, source, record.stem), sharedMaterials: sharing.materials };
    if (request.scripts.length && !tools.runsScripts) return outlineOf(plan, source);
    const conversion = await convertSource(request, { ...tools, root });
    const unchanging = { note: (): void => undefined, placeOf: sharing.placeOf.bind(sharing) };
    const { orders } = placeTextures(request, conversion.draft, {
      root,
      sharing: unchanging,
      spellings: new Spellings(root.folder),
    });
    const paths = orders.map(
      (order) =>
        record.outputs.find((path) => withoutExtension(path) === withoutExtension(order.pathOf('dds', ''))) ?? '',
    );
    const { details, materialFiles, memo } = await finishDraft(source, conversion, orders, paths);
    saveDetails(root, source, { revision, details, materialFiles, memo });
    return details;
  } catch {
    return outlineOf(plan, source);
  }
}
