import { referencesIn } from '@common/edits/references';
import { idsIn } from '@common/scene/ids';
import type { Scene } from '@common/scene/types';
import type { PassContext } from '../draft';

export function markEdited(scene: Scene, { edits }: PassContext): void {
  const edited = referencesIn(edits, 'objects');
  if (edited.size) for (const [spatial, id] of idsIn(scene)) if (edited.has(id)) spatial.isEdited = true;
}
