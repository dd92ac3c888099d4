import { own, stableJson } from '@common/edits/patch';
import type { AllEdits } from '@common/edits/schema';
import { withTextures, type Material } from '@common/scene/material';
import { InputError } from '@main/base/errors';
import { hashOf } from '@main/base/hash';
import { shareId, type Share } from '@main/store/ledger';
import { sharedEditsPath } from '@main/store/sharedEdits';
import { fileKeyOf } from '@main/store/textureNames';
import type { EditedMaterial, ModelDraft, PassContext } from '../draft';

/** Says whether a source's material may be shared, and with which file and edit if the project does share it. */
export function sharingOf(source: Material, context: PassContext): Pick<EditedMaterial, 'share' | 'shared'> {
  const { settings, edits, sharedMaterials, read } = context;
  if (!settings.sharedMaterials || source.path !== undefined || own(edits.materials, source.name)) return {};
  const byFile = withTextures(source, (texture) => ({
    ...texture,
    source: typeof texture.source === 'string' ? texture.source : fileKeyOf(texture.source, settings),
  }));
  const key = hashOf(stableJson({ ...byFile, name: undefined })).slice(0, 12);
  const share: Share = { kind: 'material', key, name: source.name };
  const shared = sharedMaterials?.get(shareId(share));
  if (shared?.error) {
    read(sharedEditsPath(shared.id), 'game');
    throw new InputError(shared.error, '');
  }
  return { share: { ...share, place: shared?.place }, shared };
}

export function sharesIn(models: ModelDraft[]): Share[] {
  const shares = models.flatMap(({ materials }) => materials.flatMap(({ share }) => share ?? []));
  return [...new Map(shares.map((share) => [shareId(share), share])).values()];
}

export function sharedEditsIn(models: ModelDraft[]): AllEdits['sharedMaterials'] {
  const edits = models.flatMap(({ materials }) =>
    materials.flatMap(({ source, shared }) => (shared?.edit ? [[source.name, shared.edit] as const] : [])),
  );
  return edits.length ? Object.fromEntries(edits) : undefined;
}
