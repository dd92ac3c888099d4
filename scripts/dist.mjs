// Builds this system's installers into dist/.
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail } from './commands.mjs';
import { chooseElectron, FALLBACK } from './electronRuntime.mjs';

if (!process.argv.includes('--built')) await import('./build.mjs');
const { Arch, build, Platform } = await import('electron-builder');
/** @type {unknown} */
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const { version, description } = /** @type {Record<string, string>} */ (manifest);
const arch = process.arch === 'arm64' ? Arch.arm64 : Arch.x64;

/**
 * The image decoder needs this library of Microsoft's, which Windows itself lacks, and runs slowly without it.
 * @param {{ appOutDir: string }} packed
 */
function addVisualCppRuntime({ appOutDir }) {
  const library = join(process.env.SystemRoot ?? 'C:/Windows', 'System32/vcruntime140.dll');
  if (!existsSync(library)) fail(`${library} is missing. Install Microsoft's Visual C++ Redistributable.`);
  cpSync(library, join(appOutDir, 'vcruntime140.dll'));
}

async function buildForLinux() {
  const { executable, isFallback } = chooseElectron();
  const config = {
    electronDist: dirname(executable),
    electronVersion: isFallback ? FALLBACK.version : undefined,
    // The fallback has a launcher in the place of the app.
    afterExtract: (/** @type {{ appOutDir: string }} */ { appOutDir }) =>
      rmSync(join(appOutDir, 'resources/app'), { recursive: true, force: true }),
  };
  await build({ targets: Platform.LINUX.createTarget('dir', arch), config, publish: 'never' });
  const { packForLinux } = await import('./dist/linuxPackages.mjs');
  packForLinux(arch === Arch.x64 ? 'dist/linux-unpacked' : 'dist/linux-arm64-unpacked', {
    name: `jme-studio-${isFallback ? 'trial-' : ''}${version}-linux-${process.arch}`,
    version: isFallback ? `${version}~trial` : version,
    description: isFallback ? `${description} (a trial on Electron ${FALLBACK.version})` : description,
  });
}

rmSync('dist', { recursive: true, force: true });
if (process.platform === 'linux') await buildForLinux();
else {
  // The native modules that npm has installed suit this computer's architecture alone.
  const isWindows = process.platform === 'win32';
  const targets = Platform.current().createTarget(isWindows ? 'nsis' : 'pkg', arch);
  await build({ targets, config: isWindows ? { afterPack: addVisualCppRuntime } : {}, publish: 'never' });
}
