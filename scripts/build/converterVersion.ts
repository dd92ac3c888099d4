import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Between them, these import every importer, the texture code and the naming of outputs. */
const ENTRIES = ['main/project/produce.ts', 'main/project/textureStore.ts', 'main/workers/jobs.ts'];
/** These are run or compiled, and not imported. */
const FOLDERS = ['main/textures/assembly', 'resources/blender/jme_studio_export'];

/** Lists every file that can change an output. Imports of types alone do not count. */
export async function converterSources(): Promise<string[]> {
  const { metafile } = await build({
    ...{ entryPoints: ENTRIES, bundle: true, platform: 'node', metafile: true, write: false, outdir: 'out' },
    ...{
      packages: 'external',
      external: ['virtual:*'],
      loader: { '.proto': 'text', '.j3md': 'text', '.frag': 'text' },
    },
  });
  const imported = Object.keys(metafile.inputs).map((path) => path.replace(/\?raw$/, ''));
  const others = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  );
  return [...imported, ...others.filter((path) => /\.(ts|py)$/.test(path)), 'package-lock.json'].sort();
}

export async function converterVersion(): Promise<string> {
  const hash = createHash('sha256');
  // A checkout on Windows has other line ends, and must give the version that teammates have.
  for (const path of await converterSources()) hash.update(readFileSync(path, 'utf8').replaceAll('\r', ''));
  return hash.digest('hex').slice(0, 12);
}
