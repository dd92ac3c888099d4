/** The passes that write files which only some models have. */
import { posix, resolve } from 'node:path';
import type { Scene } from '@common/scene/types';
import { writeContrastFilter } from '@main/formats/j3o/filter';
import type { PassContext } from '../draft';

export async function writeF3bFile(scene: Scene, context: PassContext): Promise<void> {
  const { folder, source, assetsRoot, stem, settings, draft, warn } = context;
  const path = `${stem}.f3b`;
  if (!settings.f3b || resolve(assetsRoot, path) === resolve(folder, source)) return;
  const { writeF3b } = await import('@main/formats/f3b/write');
  const pathOfSound = (sound: string): string => posix.relative(`/${posix.dirname(stem)}`, `/${sound}`);
  draft.f3b = { path, bytes: writeF3b(scene, pathOfSound, warn) };
}

export async function addEffects(scene: Scene, context: PassContext): Promise<void> {
  const { edits, draft, warn } = context;
  if (!edits.effects) return;
  draft.copies.push(...(await import('../effects/attach')).attachEffects(scene, edits.effects, context));
  if (draft.f3b) warn('The .f3b has no effects, since that format holds none.');
}

export function writeContrastFile(_: Scene, { edits: { contrast }, stem, draft, isMainScene }: PassContext): void {
  if (isMainScene && contrast?.isSaved)
    draft.copies.push({ path: `${stem}.contrast.j3f`, bytes: writeContrastFilter(contrast) });
}
