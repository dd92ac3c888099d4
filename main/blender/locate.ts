import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { compareVersions, type Version } from './version';

export const BLENDER_VARIABLE = 'JME_STUDIO_BLENDER';
const PROBE_MS = 20_000;
const LAUNCHER = /^blender-launcher\.exe$/i;

function inFolders(parent: string | undefined, name: RegExp, ...rest: string[]): string[] {
  try {
    return parent ? readdirSync(parent).flatMap((entry) => (name.test(entry) ? join(parent, entry, ...rest) : [])) : [];
  } catch {
    return [];
  }
}

/** Gives the folder of installed programs in each library of the Steam that is in this folder. */
function steamLibraries(steam: string | undefined): string[] {
  if (!steam) return [];
  let list: string;
  try {
    list = readFileSync(join(steam, 'steamapps/libraryfolders.vdf'), 'utf8');
  } catch {
    list = '';
  }
  const further = [...list.matchAll(/^\s*"path"\s+"(.+)"/gm)].map(([, path]) => path.replace(/\\(.)/g, '$1'));
  return [steam, ...further].map((library) => join(library, 'steamapps/common'));
}

/** Gives a command that the Microsoft Store has made. `existsSync` may not see those. */
function fromStore(name: RegExp): string | undefined {
  const { LOCALAPPDATA } = process.env;
  return inFolders(LOCALAPPDATA && join(LOCALAPPDATA, 'Microsoft/WindowsApps'), name).at(0);
}

function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

function usualPlaces(): string[] {
  const { PATH = '', ProgramFiles, LOCALAPPDATA } = process.env;
  const home = homedir();
  const onPath = (file: string): string[] =>
    PATH.split(delimiter).flatMap((folder) => (folder ? join(folder, file) : []));
  if (process.platform === 'win32') {
    const programs = process.env['ProgramFiles(x86)'];
    return [
      ...onPath('blender.exe'),
      ...[ProgramFiles, LOCALAPPDATA].flatMap((folder) =>
        inFolders(folder && join(folder, 'Blender Foundation'), /^Blender/, 'blender.exe'),
      ),
      ...steamLibraries(programs && join(programs, 'Steam')).map((folder) => join(folder, 'Blender/blender.exe')),
    ];
  }
  if (process.platform === 'darwin') {
    const folders = [
      '/Applications',
      join(home, 'Applications'),
      ...steamLibraries(join(home, 'Library/Application Support/Steam')).map((folder) => join(folder, 'Blender')),
    ];
    return [
      ...onPath('blender'),
      ...folders.flatMap((folder) => inFolders(folder, /^Blender.*\.app$/, 'Contents/MacOS/Blender')),
    ];
  }
  const unpackedIn = ['/opt', home, join(home, 'Applications'), ...steamLibraries(join(home, '.steam/steam'))];
  return [
    ...onPath('blender'),
    '/snap/bin/blender',
    ...['/var/lib', join(home, '.local/share')].map((folder) =>
      join(folder, 'flatpak/exports/bin/org.blender.Blender'),
    ),
    ...unpackedIn.flatMap((folder) => inFolders(folder, /^blender/i, 'blender')),
  ];
}

export function isPython(program: string): boolean {
  return /^python/i.test(basename(program));
}

/** Windows' launcher starts Blender without our pipes, so that no answer would ever come. */
export const isLauncher = (program: string): boolean => LAUNCHER.test(basename(program));

function programFor(named: string): string {
  if (named.endsWith('.app')) return join(named, 'Contents/MacOS/Blender');
  const beside = join(dirname(named), 'blender.exe');
  return isLauncher(named) && existsSync(beside) ? beside : named;
}

async function versionOf(program: string): Promise<Version> {
  try {
    const { stdout } = await promisify(execFile)(program, ['--version'], { timeout: PROBE_MS, windowsHide: true });
    const [, major, minor] = /Blender (\d+)\.(\d+)/.exec(stdout) ?? [0, 0, 0];
    return [Number(major), Number(minor)];
  } catch {
    return [0, 0];
  }
}

/** The Blender that is named or, if none is, the newest installed one, since that opens the most files. */
export async function locateBlender(preferred?: string): Promise<string | undefined> {
  const named = process.env[BLENDER_VARIABLE] || preferred;
  if (named) return programFor(named);
  const found = [
    ...new Map(
      usualPlaces()
        .filter(existsSync)
        .map((path) => [realPathOf(path), path]),
    ).values(),
  ];
  if (found.length < 2) return found.at(0) ?? fromStore(/^blender\.exe$/i) ?? fromStore(LAUNCHER);
  const versions = await Promise.all(found.map(async (path) => ({ path, version: await versionOf(path) })));
  return versions.sort((a, b) => compareVersions(b.version, a.version))[0].path;
}
