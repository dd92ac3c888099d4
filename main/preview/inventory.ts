import { inventoryOf, type ModelInventory } from '@common/changes/inventory';
import type { AssetDetails } from '@common/edits/details';
import { loadPreview, type OutputPlace } from './preview';

export interface InventoryRequest extends OutputPlace {
  source: string;
  details: AssetDetails;
}

/** Reads the names in an asset's models back from their files. This runs in a worker. */
export async function readInventory({ source, details, ...place }: InventoryRequest): Promise<ModelInventory[]> {
  const inventories: ModelInventory[] = [];
  for (const model of details.isImage || details.isEnvironment ? [] : details.models.keys())
    inventories.push(inventoryOf(await loadPreview(place, { source, model, withoutImages: true }, details)));
  return inventories;
}
