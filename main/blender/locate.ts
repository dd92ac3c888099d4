import { execFile } from 'node:child_process';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { compareVersions, type Version } from './version';

export const BLENDER_VARIABLE = 'JME_STUDIO_BLENDER';
const PROBE_MS = 20_000;

function inFolders(parent: string | undefined, name: RegExp, ...rest: string[]): string[] {
  try {
    return parent ? readdirSync(parent).flatMap((entry) => (name.test(entry) ? join(parent, entry, ...rest) : [])) : [];
  } catch {
    return [];
  }
}

function usualPlaces(): string[] {
  const { PATH = '', ProgramFiles, LOCALAPPDATA } = process.env;
  const home = homedir();
  const onPath = (file: string): string[] =>
    PATH.split(delimiter).flatMap((folder) => (folder ? join(folder, file) : []));
  if (process.platform === 'win32') {
    const steam = process.env['ProgramFiles(x86)'];
    return [
      ...onPath('blender.exe'),
      ...[ProgramFiles, LOCALAPPDATA].flatMap((folder) =>
        inFolders(folder && join(folder, 'Blender Foundation'), /^Blender/, 'blender.exe'),
      ),
      ...inFolders(steam && join(steam, 'Steam/steamapps/common'), /^Blender$/, 'blender.exe'),
    ];
  }
  if (process.platform === 'darwin') {
    const folders = [
      '/Applications',
      join(home, 'Applications'),
      join(home, 'Library/Application Support/Steam/steamapps/common/Blender'),
    ];
    return [
      ...onPath('blender'),
      ...folders.flatMap((folder) => inFolders(folder, /^Blender.*\.app$/, 'Contents/MacOS/Blender')),
    ];
  }
  const unpackedIn = ['/opt', home, join(home, 'Applications'), join(home, '.steam/steam/steamapps/common')];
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
  if (named) return named.endsWith('.app') ? join(named, 'Contents/MacOS/Blender') : named;
  const found = [
    ...new Map(
      usualPlaces()
        .filter(existsSync)
        .map((path) => [realpathSync(path), path]),
    ).values(),
  ];
  if (found.length < 2) return found.at(0);
  const versions = await Promise.all(found.map(async (path) => ({ path, version: await versionOf(path) })));
  return versions.sort((a, b) => compareVersions(b.version, a.version))[0].path;
}
