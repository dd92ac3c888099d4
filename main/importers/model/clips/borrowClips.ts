import { posix } from 'node:path';
import { isConstant } from '@common/animation/keys';
import { POSE } from '@common/animation/setup';
import { channelsOf } from '@common/animation/tracks';
import { cached, groupBy } from '@common/collections';
import type { BoneMap } from '@common/edits/details';
import { ancestorsOf, jointsOf, parentsIn, subtree } from '@common/scene/tree';
import type { Clip, Scene, Spatial, Track } from '@common/scene/types';
import { listed, quotedNames } from '@common/text';
import { InputError, isSystemError } from '@main/base/errors';
import { uniqueNames } from '@main/base/names';
import { withoutExtension } from '@main/store/outputNames';
import type { PassContext } from '../draft';
import { reduceKeys } from '../passes/reduceKeys';
import { shapeKeyTracks } from './borrowShapeKeys';
import { clipFilesOf, readClipFile } from './clipFiles';
import { matchBones, type Pair } from './matchBones';
import { Retargeting } from './retarget';

/** What exporters call a clip that the artist has not named. */
const MEANINGLESS =
  /^(.*mixamo\.com.*|(default |unreal )?take|anim(ation)?|(armature)?action|armature|scene|(base)?layer|motion|clip|default)[\s_.]*\d*$/i;

const moves = (track: Track): boolean => channelsOf(track).some(({ values, size }) => !isConstant(values, size, 1e-4));

/** Mixamo's files have a still take beside the real one. A file with nothing but a pose gives that. */
function clipsWorthTaking({ clips }: Scene): Clip[] {
  const named = clips.filter(({ name }) => name !== POSE);
  const telling = named.filter(({ name, tracks }) => !MEANINGLESS.test(name) || tracks.some(moves));
  return telling.length ? telling : named.slice(0, 1);
}

function pairsFor(scene: Scene, source: Scene, { settings }: PassContext): { pairs: Pair[]; bones: Spatial[] } {
  const [ownJoints, joints] = [jointsOf(scene), jointsOf(source)];
  const animated = new Set(
    source.clips.flatMap(({ tracks }) => tracks.flatMap((track) => (track.kind === 'transform' ? track.target : []))),
  );
  const isBone = (spatial: Spatial): boolean => (joints.size ? joints.has(spatial) : spatial.kind === 'node');
  const bones = subtree(source.root)
    .slice(1)
    .filter((spatial) => isBone(spatial) || animated.has(spatial));
  // Objects that are no bones follow an animated object of their very name. What holds a skeleton moves through its bones.
  const parents = parentsIn(scene.root);
  const holders = new Set<Spatial>([...ownJoints].flatMap((joint) => ancestorsOf(joint, parents)));
  const names = new Set([...animated].flatMap((spatial) => (joints.has(spatial) ? [] : spatial.name)));
  const isObject = (spatial: Spatial): boolean =>
    names.has(spatial.name) && !holders.has(spatial) && !(spatial.kind === 'geometry' && spatial.skin);
  const targets = subtree(scene.root)
    .slice(1)
    .filter((spatial) => ownJoints.has(spatial) || isObject(spatial));
  return { pairs: matchBones(targets, bones, settings.boneMap), bones };
}

/** Gives the bones whose motion is lost. That of a bone above a matched one still shows. */
function lostBones(source: Scene, clips: Clip[], pairs: Pair[], { settings }: PassContext): Spatial[] {
  const parents = parentsIn(source.root);
  const heard = new Set(pairs.flatMap((pair) => [pair.source, ...ancestorsOf(pair.source, parents)]));
  const moving = clips.flatMap(({ tracks }) => tracks.filter((track) => track.kind === 'transform' && moves(track)));
  return [...new Set(moving.map(({ target }) => target))].filter(
    (bone) => !heard.has(bone) && settings.boneMap[bone.name] !== null,
  );
}

async function readOrWarn(path: string, context: PassContext): Promise<Scene | undefined> {
  try {
    return await readClipFile(path, context);
  } catch (error) {
    if (isSystemError(error)) throw error;
    const cause = error instanceof InputError ? error.message : 'It cannot be read. Export it again.';
    context.warn(`The clips of ${path} are left out. ${cause}`);
    return undefined;
  }
}

/** Adds the clips of the files that `clipsFrom` names. Gives how the bones were matched, once for each skeleton. */
export async function borrowClips(
  scene: Scene,
  context: PassContext,
): Promise<{ boneMaps: BoneMap[]; files: Map<string, string> }> {
  const { warn } = context;
  const boneMaps = new Map<string, BoneMap & { lost: Spatial[] }>();
  const borrowed: { clip: Clip; path: string }[] = [];
  for (const path of clipFilesOf(context)) {
    const source = await readOrWarn(path, context);
    const clips = source ? clipsWorthTaking(source) : [];
    if (source && !clips.length) warn(`${path} has no clips.`);
    if (!source || !clips.length) continue;
    const { pairs, bones } = pairsFor(scene, source, context);
    const bySource = groupBy(pairs, (pair) => pair.source);
    const matches = bones.map((bone) => ({ from: bone.name, to: bySource.get(bone)?.at(-1)?.target.name }));
    const map = cached(boneMaps, JSON.stringify(matches), () => ({ files: [], matches, lost: [] }));
    map.files.push(path);
    map.lost.push(...lostBones(source, clips, pairs, context));

    const retargeting = pairs.length ? new Retargeting(scene, source, pairs) : undefined;
    for (const clip of clips) {
      const hasBones = clip.tracks.some(({ kind }) => kind === 'transform');
      const tracks = [...((hasBones && retargeting?.tracksOf(clip)) || []), ...shapeKeyTracks(scene, clip)];
      const name = MEANINGLESS.test(clip.name) ? withoutExtension(posix.basename(path)).normalize() : clip.name;
      if (tracks.length) borrowed.push({ clip: { name, tracks, events: clip.events }, path });
      else
        warn(
          `The clip "${name}" of ${path} moves nothing that this model has, so it is left out. Match its bones in the studio.`,
        );
    }
  }
  for (const { files, lost } of boneMaps.values())
    if (lost.length)
      warn(
        `No bone matches ${quotedNames(lost)} of ${listed(files, 2)}, so that motion is lost. Match bones under "Bones of other files".`,
      );

  const clips = borrowed.map(({ clip }) => clip);
  const names = uniqueNames([...scene.clips, ...clips].map(({ name }) => name)).slice(scene.clips.length);
  borrowed.forEach(({ clip, path }, i) => {
    if (clip.name !== names[i]) warn(`There is a clip "${clip.name}" already, so that of ${path} is "${names[i]}".`);
    clip.name = names[i];
  });
  reduceKeys({ ...scene, clips });
  scene.clips.push(...clips);
  return {
    boneMaps: [...boneMaps.values()].map(({ files, matches }) => ({ files, matches })),
    files: new Map(borrowed.map(({ clip, path }) => [clip.name, path])),
  };
}
