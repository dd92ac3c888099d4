import { converted } from '../support/convert';
import { knight } from '../support/knight';
import { asset, openWindow, previewOf, settled } from './window';
import { useOpenModel } from '@renderer/assets/openModel';
import { useEdits } from '@renderer/edits/edits';

export async function previewFor(model: Uint8Array, edits = {}) {
  const sidecar = JSON.stringify({ version: 1, ...edits });
  const { scene, details, models, materials } = await converted(model, { 'Model.glb.import.json': sidecar });
  const byName = Object.fromEntries(materials.map(({ source }) => [source.name, source]));
  return previewOf(scene, { ...details, models: [models[0].details], materials: byName });
}

/** The stores on a project whose first asset, on screen, is the knight. */
export async function windowWith({
  previews = {},
  assets = [asset('Knight.glb'), asset('Crate.glb')],
  edits = {},
} = {}) {
  const fallback = await previewFor(knight(), edits);
  const opened = await openWindow({ assets }, { loadPreview: ({ source }) => previews[source] ?? fallback });
  const stores = { model: useOpenModel(), edits: useEdits() };
  await settled();
  return { ...opened, ...stores };
}
