import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJ3o } from '@main/formats/j3o/read';
import { listFiles, readFiles } from '../support/files';
import { QUAD, quadWith } from '../support/gltf';
import { flatPng } from '../support/images';
import { Clone, settings } from '../support/team';
import { expectNothingNamedMissing, IS_THOROUGH } from './faulty';

/** A model keeps its letter through renames, and has a shape of its own. */
const LETTERS = ['A', 'B', 'C'];
/** Each clone edits a parameter of its own, so that no two edits contradict each other. */
const PARAMETERS = ['Roughness', 'Metallic'];

const paint = (shade: number) => flatPng([shade * 50, 0, 0]);
const model = (letter: string, shade: number) =>
  quadWith((gltf) => ({
    pbr: {
      baseColorFactor: [shade % 2, 1, 1, 1],
      baseColorTexture: gltf.texture(shade < 2 ? 'shared.png' : paint(shade)),
    },
    mesh: { POSITION: QUAD.POSITION.map((value) => value * (LETTERS.indexOf(letter) + 1)) },
  })).glb();

const sourceOf = ({ folder }: Clone, letter: string) =>
  listFiles(folder).find((name) => name.startsWith(letter) && name.endsWith('.glb'));

function materialOf(clone: Clone, source: string) {
  const bytes = readFiles(clone.assets)[`Models/${source.replace('glb', 'j3o')}`];
  let path: string | undefined;
  if (bytes) readJ3o(bytes, (named) => void (path = named));
  return path;
}

/** Does what the manual says: in a conflict of outputs it takes either side, and then it reimports. */
async function merge(clone: Clone, other: Clone, side: string) {
  await other.buildAndCommit();
  await clone.buildAndCommit();
  clone.tryPull(other);
  for (const path of clone.git('diff', '--name-only', '--diff-filter=U', '-z').split('\0').filter(Boolean)) {
    expect(path).toMatch(/^game\/.*\.(j3[om]|dds)$|\.(glb|png)$/);
    if (clone.tryGit('checkout', side, '--', path).status) clone.git('rm', '-q', '--', path);
  }
  clone.commit();
}

test(
  'after any history of two clones that merge, a reimport equals a clean build, and no edit is lost',
  { timeout: IS_THOROUGH ? 1_800_000 : 120_000 },
  async () => {
    const kind = fc.constantFrom(
      'save',
      'save',
      'paint',
      'edit',
      'edit',
      'rename',
      'extra',
      'build',
      'merge',
      'merge',
      'forget',
    );
    const step = fc.record({ kind, who: fc.nat(1), letter: fc.constantFrom(...LETTERS), shade: fc.nat(3) });
    const history = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 16 }), async (steps) => {
      const first = await Clone.start({
        ...settings({ folders: { extras: { sharedMaterials: true } } }),
        '.gitattributes': '*.json merge=jme-studio\n',
        'shared.png': paint(0),
        ...Object.fromEntries(LETTERS.map((letter, i) => [`${letter}.glb`, model(letter, i)])),
      });
      if (process.env.SHOW) console.log(steps.map((s) => Object.values(s).join(' ')).join(', '));
      const clones = [first, first.clone('core.autocrlf=true')];
      const edits = new Map<string, number>();
      for (const [i, { kind, who, letter, shade }] of steps.entries()) {
        const clone = clones[who];
        const source = sourceOf(clone, letter);
        // One clone is the artist, since git cannot merge a rename with a change of a binary file.
        if (kind === 'save') first.write({ [sourceOf(first, letter)]: model(letter, shade) });
        if (kind === 'rename') {
          await first.build();
          renameSync(join(first.folder, sourceOf(first, letter)), join(first.folder, `${letter}${i}.glb`));
          await first.build();
        }
        if (kind === 'paint') clone.write({ 'shared.png': paint(shade) });
        const extra = `extras/${letter.toLowerCase()}${who}.glb`;
        if (kind === 'extra' && existsSync(join(clone.folder, extra))) rmSync(join(clone.folder, extra));
        else if (kind === 'extra') clone.write({ [extra]: model('Extra', 2 + (shade % 2)) });
        if (kind === 'edit') {
          await clone.build();
          const value = (i + 1) / 100;
          clone.editByHand(materialOf(clone, source), new RegExp(`(?<=${PARAMETERS[who]} : )[\\d.]+`), String(value));
          edits.set(`${letter} ${PARAMETERS[who]}`, value);
        }
        if (kind === 'build') await clone.build();
        if (kind === 'merge') await merge(clone, clones[1 - who], shade % 2 ? '--ours' : '--theirs');
        if (kind === 'forget') rmSync(join(clone.folder, '.jme-studio'), { recursive: true, force: true });
      }
      await merge(first, clones[1], '--ours');
      await merge(clones[1], first, '--ours');
      for (const clone of clones) {
        const { orphans = [], errors } = await clone.build();
        expect(errors).toEqual([]);
        expectNothingNamedMissing(clone);
        await clone.expectAsCleanBuild();
        for (const [key, value] of edits) {
          const [letter, parameter] = key.split(' ');
          const inGame = clone.parameters(materialOf(clone, sourceOf(clone, letter)))[parameter];
          const reported = orphans.map((path) => clone.read(path).materials.Paint.parameters[parameter]);
          expect([inGame, ...reported], key).toContain(value);
        }
      }
    });
    await fc.assert(history, { numRuns: IS_THOROUGH ? 200 : 6, endOnFailure: true });
  },
);
