import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { dependencies } from '../../package.json';

const INTRODUCTION = `jME Asset Studio includes the software below, under the licences shown.
Installers also include Electron and Chromium, whose licences are beside the executable.
The Basis Universal transcoder, which three distributes, is Copyright Binomial LLC, under the Apache License 2.0.`;

/** The builds of the app's three parts add to one list. AssemblyScript's library is in the encoders. */
const packages = new Set([...Object.keys(dependencies), 'assemblyscript']);

function noticeOf(name: string): string {
  const folder = join('node_modules', name);
  const { version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    version: string;
    license?: string;
  };
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

/** Writes the licences of all packages that ship, from what was really bundled. */
export function thirdPartyNotices(): Plugin {
  return {
    name: 'third-party-notices',
    generateBundle(_, bundle) {
      const modules = Object.values(bundle).flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []));
      for (const id of modules)
        packages.add(/node_modules\/((?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? '');
      const names = [...packages]
        .filter((name) => name && existsSync(join('node_modules', name, 'package.json')))
        .sort();
      mkdirSync('out', { recursive: true });
      writeFileSync(
        'out/THIRD-PARTY-NOTICES.txt',
        `${[INTRODUCTION, ...names.map(noticeOf)].join(`\n\n${'='.repeat(80)}\n\n`)}\n`,
      );
    },
  };
}
