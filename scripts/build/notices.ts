// Writes the licences of all packages that ship, from what was really bundled.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dependencies } from '../../package.json';
import { bundledPackages } from './bundledPackages';

const INTRODUCTION = `jME Asset Studio includes the software below, under the licences shown.
Installers also include Electron and Chromium, whose licences are beside the executable.
The Basis Universal transcoder, which three distributes, is Copyright Binomial LLC, under the Apache License 2.0.`;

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

// AssemblyScript's library is in the encoders.
const names = [...new Set([...Object.keys(dependencies), 'assemblyscript', ...bundledPackages()])]
  .filter((name) => existsSync(join('node_modules', name, 'package.json')))
  .sort();
writeFileSync(
  'out/THIRD-PARTY-NOTICES.txt',
  `${[INTRODUCTION, ...names.map(noticeOf)].join(`\n\n${'='.repeat(80)}\n\n`)}\n`,
);
