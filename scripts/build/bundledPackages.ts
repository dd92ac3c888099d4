import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const LISTS = 'out/bundled';
const PACKAGE_NAME = /node_modules\/((?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+)/;

/** Notes the packages in one part of the app. The parts are built by separate processes. */
export function listPackages(part: string): Plugin {
  return {
    name: 'list-packages',
    generateBundle(_, bundle) {
      const modules = Object.values(bundle).flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []));
      const names = new Set(modules.flatMap((id) => PACKAGE_NAME.exec(id)?.[1] ?? []));
      mkdirSync(LISTS, { recursive: true });
      writeFileSync(join(LISTS, `${part}.txt`), [...names].join('\n'));
    },
  };
}

export function bundledPackages(): string[] {
  return readdirSync(LISTS).flatMap((list) => readFileSync(join(LISTS, list), 'utf8').split('\n'));
}
