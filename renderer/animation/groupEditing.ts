import { createChannel, type Channel, type Group } from '@common/animation/setup';
import { sameJson } from '@common/edits/patch';
import { useEdits } from '../edits/edits';
import { usePlayback } from './playback';

/** Changes to one animation group. The set-up is saved only while it differs from the default. */
export function useGroupEditing(groupIndex: () => number) {
  const [edits, playback] = [useEdits(), usePlayback()];
  const channels = (): Channel[] => playback.groups.at(groupIndex())?.channels ?? [];

  function setGroups(groups: Group[], isFinal = true): Promise<void> {
    return edits.set(['animation', 'groups'], sameJson(groups, playback.defaults) ? undefined : groups, isFinal);
  }

  function setChannels(changed: Channel[], isFinal = true): Promise<void> {
    return setGroups(
      playback.groups.map((group, i) => (i === groupIndex() ? { ...group, channels: changed } : group)),
      isFinal,
    );
  }

  function changeChannel(index: number, change: Partial<Channel>, isFinal = true): Promise<void> {
    return setChannels(
      channels().map((channel, i) => (i === index ? { ...channel, ...change } : channel)),
      isFinal,
    );
  }

  function swapClip(index: number, clip: string | null): Promise<void> {
    const channel = channels()[index];
    const loop = playback.clips.find(({ sourceName }) => sourceName === clip)?.loop ?? true;
    const followsClip = channel.time.kind === 'loop' || channel.time.kind === 'clamp';
    playback.noteSwap(channel);
    return changeChannel(index, {
      clip,
      time: followsClip ? { ...channel.time, kind: loop ? 'loop' : 'clamp' } : channel.time,
    });
  }

  function addChannel(): Promise<void> {
    let number = channels().length;
    while (channels().some(({ name }) => name === `Layer ${number}`)) number++;
    return setChannels([...channels(), createChannel(`Layer ${number}`, null)]);
  }

  function moveChannel(index: number, to: number): Promise<void> {
    const others = channels().filter((_, i) => i !== index);
    playback.solo = undefined;
    return setChannels([...others.slice(0, to), channels()[index], ...others.slice(to)]);
  }

  function removeChannel(index: number): Promise<void> {
    playback.solo = undefined;
    return setChannels(channels().filter((_, i) => i !== index));
  }

  return { setGroups, changeChannel, swapClip, addChannel, moveChannel, removeChannel };
}
