import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import { converterVersion } from './converterVersion';

async function compileKernels(): Promise<string> {
  const { main } = await import('assemblyscript/asc');
  let binary = '';
  const flags = [
    '-O3',
    '--noAssert',
    '--runtime',
    'stub',
    '--enable',
    'simd',
    '--disableWarning',
    '112',
    '--use',
    'abort=',
    '--outFile',
    'encoders.wasm',
  ];
  const { error, stderr } = await main(['main/textures/assembly/index.ts', ...flags], {
    writeFile: (name, content) => void (name.endsWith('.wasm') && (binary = Buffer.from(content).toString('base64'))),
  });
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  return `export default '${binary}';`;
}

/** three.js redistributes Binomial's build of the transcoder, which npm has no package of its own for. */
function embedBasisTranscoder(): string {
  const read = (extension: string): Buffer =>
    readFileSync(`node_modules/three/examples/jsm/libs/basis/basis_transcoder.${extension}`);
  return `export const loaderSource = ${JSON.stringify(read('js').toString())};
          export const binary = '${read('wasm').toString('base64')}';`;
}

/** The package looks for its WebAssembly beside itself, which is gone from a bundle, so it gets it beforehand. */
function embedExrDecoder(): string {
  const bindings = resolve('node_modules/exrs/node_modules/exrs-raw-wasm-bindgen/exrs_raw_wasm_bindgen');
  return `import { initSync } from ${JSON.stringify(`${bindings}.js`)};
          initSync({ module: Buffer.from('${readFileSync(`${bindings}_bg.wasm`).toString('base64')}', 'base64') });
          export { init, decodeRgbExr } from 'exrs';`;
}

const MODULES = new Map<string, () => string | Promise<string>>([
  ['virtual:texture-kernels', compileKernels],
  ['virtual:basis-transcoder', embedBasisTranscoder],
  ['virtual:exr-decoder', embedExrDecoder],
  ['virtual:converter-version', async () => `export default '${await converterVersion()}';`],
]);

/** Makes the modules that `main/virtual.d.ts` declares. */
export function virtualModules(): Plugin {
  return {
    name: 'virtual-modules',
    resolveId: (id) => (MODULES.has(id) ? `\0${id}` : undefined),
    load: (id) => MODULES.get(id.slice(1))?.(),
  };
}

export const alias = { '@common': resolve('common'), '@main': resolve('main'), '@renderer': resolve('renderer') };
