import { posix } from 'node:path';
import { cached } from '@common/collections';
import type { ModelDetails } from '@common/edits/details';
import type { Material } from '@common/scene/material';
import { membersOf, partsOf, separateParts } from '@common/scene/parts';
import { subtree } from '@common/scene/tree';
import type { Scene, Spatial } from '@common/scene/types';
import { quotedNames } from '@common/text';
import type { Warn } from '@main/base/errors';
import { writeJ3o } from '@main/formats/j3o/write';
import { hashOf } from '@main/base/hash';
import { foldCase, safeFileName } from '@main/base/names';
import { pathsFor } from '@main/store/outputNames';
import type { OutputFile } from '@main/store/outputStore';

export interface ModelFiles extends Pick<ModelDetails, 'looseParts'> {
  /** The whole first, if it is written, and then its parts. */
  files: OutputFile[];
}

interface Options {
  stem: string;
  wholeScene: boolean;
  pathOf: (material: Material) => string;
  warn: Warn;
}

function warnOfLosses(scene: Scene, { wholeScene, warn }: Options): void {
  const isLight = (spatial: Spatial): boolean => spatial.kind === 'node' && Boolean(spatial.light);
  const lights = partsOf(scene).flatMap((part) => subtree(part).filter(isLight));
  if (wholeScene && lights.length)
    warn(`In the game, the light ${quotedNames(lights)} shines only on the part that it is in.`);
  const { root } = scene;
  const loose = [
    ...membersOf(root).filter((spatial) => spatial !== root || root.body),
    ...Object.keys(root.userData).map((name) => ({ name })),
  ];
  if (!wholeScene && loose.length)
    warn(`No part holds ${quotedNames(loose)}. Turn on "Whole scene too" to get that into the game.`);
}

/** The j3o of a scene, or those of its parts. The scene is not usable afterwards. */
export function writeModelFiles(scene: Scene, options: Options): ModelFiles {
  const { stem, wholeScene, pathOf } = options;
  const write = (model: Scene, path: string): OutputFile => ({ path, bytes: writeJ3o(model, pathOf) });
  const names = partsOf(scene).map(({ name }) => name);
  if (!names.length) return { files: [write(scene, `${stem}.j3o`)] };

  warnOfLosses(scene, options);
  const paths = pathsFor(`${stem}.parts`, names).map((path) => `${path}.j3o`);
  const { parts, whole } = separateParts(scene, paths);
  const files = parts.map((part, i) => write(part, paths[i]));
  if (wholeScene) return { files: [write(whole, `${stem}.j3o`), ...files] };
  const places = whole.root.children.map(({ transform }) => transform.translation);
  return { files, looseParts: paths.map((path, i) => ({ path, position: places[i] })) };
}

/** Takes the sounds out of the speakers, and leaves their paths. */
export function extractSounds({ root }: Scene, folder: string): OutputFile[] {
  const speakers = subtree(root).flatMap((spatial) => (spatial.kind === 'node' && spatial.speaker) || []);
  const files = new Map<string, OutputFile>();
  for (const speaker of speakers) {
    if (typeof speaker.sound === 'string') continue;
    const { name, bytes } = speaker.sound;
    const pathOf = (): string => {
      const plain = `${folder}/${safeFileName(name)}`;
      const isTaken = [...files.values()].some(({ path }) => foldCase(path) === foldCase(plain));
      return isTaken || !plain.endsWith(name.slice(-4)) ? `${folder}/${files.size}${posix.extname(name)}` : plain;
    };
    speaker.sound = cached(files, hashOf(bytes), () => ({ path: pathOf(), bytes })).path;
  }
  return [...files.values()];
}

export async function writeF3bFile(scene: Scene, stem: string, warn: Warn): Promise<OutputFile> {
  const { writeF3b } = await import('@main/formats/f3b/write');
  const sound = (path: string): string => posix.relative(`/${posix.dirname(stem)}`, `/${path}`);
  return { path: `${stem}.f3b`, bytes: writeF3b(scene, sound, warn) };
}
