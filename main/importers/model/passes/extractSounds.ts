import { posix } from 'node:path';
import { cached } from '@common/collections';
import { subtree } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { hashOf } from '@main/base/hash';
import { foldCase, safeFileName } from '@main/base/names';
import type { OutputFile } from '@main/store/outputStore';
import type { PassContext } from '../draft';

/** Takes the sounds out of the speakers, and leaves their paths. */
export function extractSounds({ root }: Scene, { draft, stem }: PassContext): void {
  const folder = `${stem}.sounds`;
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
  draft.copies.push(...files.values());
}
