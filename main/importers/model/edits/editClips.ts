import { POSE } from '@common/animation/setup';
import { clipLength } from '@common/animation/tracks';
import { trimClip } from '@common/animation/trim';
import type { AssetDetails, ClipDetails } from '@common/edits/details';
import { own } from '@common/edits/patch';
import { subtree } from '@common/scene/tree';
import type { Clip, Scene } from '@common/scene/types';
import { uniqueNames } from '@main/base/names';
import { takeTravelOut } from '../clips/takeTravelOut';
import type { PassContext } from '../draft';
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

/** Leaves out, renames and trims clips, and gives the game the animation set-up if there is one to tell of. */
export function editClips(
  scene: Scene,
  { edits, settings, warn }: PassContext,
  files?: Map<string, string>,
): Pick<AssetDetails, 'clips' | 'leftOutClips' | 'nlaOrder'> {
  const isKept = ({ name }: Clip): boolean => own(settings.clips, name)?.keep ?? (settings.keepClips || name === POSE);
  const describe = (clip: Clip, name = clip.name): ClipDetails => ({
    ...{ sourceName: clip.name, name, sourceLength: clipLength(clip), file: files?.get(clip.name) },
    loop: own(settings.clips, clip.name)?.loop ?? settings.loopClips,
  });
  const leftOutClips = scene.clips.filter((clip) => !isKept(clip)).map((clip) => describe(clip));
  scene.clips = scene.clips.filter(isKept);
  const wishes = scene.clips.map(({ name }) => own(settings.clips, name) ?? {});
  const names = uniqueNames(scene.clips.map(({ name }, i) => wishes[i].name ?? name));
  const clips = scene.clips.map((clip, i) => describe(clip, names[i]));
  scene.clips = scene.clips.map((clip, i) => {
    const { sourceLength, name } = clips[i];
    const [start, end] = [wishes[i].start ?? 0, Math.min(wishes[i].end ?? Infinity, sourceLength)];
    if (name !== (wishes[i].name ?? clip.name))
      warn(`Two clips are to be called "${wishes[i].name ?? clip.name}", so one is "${name}".`);
    if (start > end) warn(`The clip "${clip.name}" is trimmed to start after its end, so it is left whole.`);
    return { ...(start > end || (start === 0 && end === sourceLength) ? clip : trimClip(clip, start, end)), name };
  });

  const details = {
    clips: clips.map((clip, i) => {
      const travel = (wishes[i].inPlace ?? settings.clipsInPlace) ? takeTravelOut(scene, scene.clips[i]) : undefined;
      return { ...clip, events: scene.clips[i].events, travel };
    }),
    leftOutClips,
    nlaOrder: nlaOrderOf(scene),
  };
  attachSetups(scene, edits.animation, details);
  return details;
}
