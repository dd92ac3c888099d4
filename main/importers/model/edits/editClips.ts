import { clipLength } from '@common/animation/tracks';
import { trimClip } from '@common/animation/trim';
import type { AssetDetails } from '@common/edits/details';
import type { ImportSettings } from '@common/settings/table';
import { own } from '@common/edits/patch';
import type { Edits } from '@common/edits/schema';
import { subtree } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import type { Warn } from '@main/base/errors';
import { uniqueNames } from '@main/base/names';
import { attachSetups } from './attachSetups';

/** A custom property of any object or the scene: clip names from the bottom track up, as a list or with commas. */
const NLA_ORDER_KEY = 'nla_order';

function nlaOrderOf({ root }: Scene): string[] | undefined {
  const names = subtree(root).flatMap(({ userData }) => {
    const order = own(userData, NLA_ORDER_KEY);
    if (order?.type === 'list') return order.value.map(({ value }) => String(value));
    return order?.type === 'string' ? (order.value?.split(',').map((name) => name.trim()) ?? []) : [];
  });
  return names.length ? [...new Set(names)] : undefined;
}

/** Renames and trims the clips, and gives the game the animation set-up if there is one to tell of. */
export function editClips(
  scene: Scene,
  edits: Edits,
  settings: ImportSettings,
  warn: Warn,
): Pick<AssetDetails, 'clips' | 'nlaOrder'> {
  const wishes = scene.clips.map(({ name }) => own(settings.clips, name) ?? {});
  const names = uniqueNames(scene.clips.map(({ name }, i) => wishes[i].name ?? name));
  const clips = scene.clips.map((clip, i) => ({
    sourceName: clip.name,
    name: names[i],
    sourceLength: clipLength(clip),
    loop: wishes[i].loop ?? settings.loopClips,
  }));
  scene.clips = scene.clips.map((clip, i) => {
    const { sourceLength, name } = clips[i];
    const [start, end] = [wishes[i].start ?? 0, Math.min(wishes[i].end ?? Infinity, sourceLength)];
    if (name !== (wishes[i].name ?? clip.name))
      warn(`Two clips are to be called "${wishes[i].name ?? clip.name}", so one is "${name}".`);
    if (start > end) warn(`The clip "${clip.name}" is trimmed to start after its end, so it is left whole.`);
    return { ...(start > end || (start === 0 && end === sourceLength) ? clip : trimClip(clip, start, end)), name };
  });

  const details = {
    clips: clips.map((clip, i) => ({ ...clip, events: scene.clips[i].events })),
    nlaOrder: nlaOrderOf(scene),
  };
  attachSetups(scene, edits.animation, details);
  return details;
}
