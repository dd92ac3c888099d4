import { defaultGroups, SETUP_KEY, type AnimationSetup } from '@common/animation/setup';
import type { AssetDetails } from '@common/edits/details';
import { stableJson } from '@common/edits/patch';
import { idsIn, ROOT_ID } from '@common/scene/ids';
import { clipsOf, membersOf, partsOf } from '@common/scene/parts';
import type { Scene } from '@common/scene/types';

/** Gives the model, and each of its parts, its share of the animation set-up, if there is one to tell of. */
export function attachSetups(
  scene: Scene,
  edited: AnimationSetup | undefined,
  { clips: allClips, nlaOrder }: Pick<AssetDetails, 'clips' | 'nlaOrder'>,
): void {
  const ids = idsIn(scene);
  for (const top of [scene.root, ...partsOf(scene)]) {
    const names = new Set(clipsOf(scene, top).map(({ name }) => name));
    const clips = allClips.filter(({ name }) => names.has(name));
    const members = new Set([ROOT_ID, ...membersOf(top).map((spatial) => ids.get(spatial))]);
    const shapeKeys = Object.entries(edited?.shapeKeys ?? {}).filter(([id]) => members.has(id));
    const differsFromDefault = edited ?? nlaOrder ?? clips.some(({ loop }) => !loop);
    const hasChannels = shapeKeys.length || (clips.length && differsFromDefault);
    const events = clips.flatMap(({ name, events }) => (events?.length ? [[name, events] as const] : []));
    const travel = clips.flatMap(({ name, travel }) => (travel ? [[name, travel] as const] : []));
    if (!hasChannels && !events.length && !travel.length) continue;

    const nameInGame = (clip: string | null): string | null =>
      clips.find(({ sourceName }) => sourceName === clip)?.name ?? null;
    // Events and travel alone bring no channels, so that the game plays what it would without them.
    const groups = (hasChannels ? (edited?.groups ?? defaultGroups(clips, nlaOrder)) : [])
      .filter(({ node }) => members.has(node))
      .map((group) => ({
        ...group,
        node: group.node === ids.get(top) ? ROOT_ID : group.node,
        channels: group.channels.map((channel) => ({ ...channel, clip: nameInGame(channel.clip) })),
      }));
    const loops = Object.fromEntries(clips.map(({ name, loop }) => [name, loop]));
    const setup = {
      version: 1,
      groups,
      loops,
      shapeKeys: Object.fromEntries(shapeKeys),
      events: events.length ? Object.fromEntries(events) : undefined,
      travel: travel.length ? Object.fromEntries(travel) : undefined,
    };
    top.userData = { ...top.userData, [SETUP_KEY]: { type: 'string', value: stableJson(setup) } };
  }
}
