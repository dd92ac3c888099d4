import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { requireBlender } from '@main/blender/blender';
import { scratchFolder, writeFiles } from '../../support/files';

const { platform } = process;
const STORE = 'Local/Microsoft/WindowsApps';
let drive: string;

beforeEach(() => {
  drive = scratchFolder();
  Object.defineProperty(process, 'platform', { value: 'win32' });
  vi.stubEnv('JME_STUDIO_BLENDER', '').stubEnv('PATH', '').stubEnv('ProgramFiles', join(drive, 'Programs'));
  vi.stubEnv('ProgramFiles(x86)', join(drive, 'x86')).stubEnv('LOCALAPPDATA', join(drive, 'Local'));
});
afterEach(() => {
  Object.defineProperty(process, 'platform', { value: platform });
  vi.unstubAllEnvs();
});

test('Blender is found in a further Steam library', async () => {
  const library = JSON.stringify(join(drive, 'My Games'));
  writeFiles(drive, {
    'x86/Steam/steamapps/libraryfolders.vdf': `"libraryfolders"\r\n{\r\n\t"1"\r\n\t{\r\n\t\t"path"\t\t${library}\r\n\t}\r\n}`,
    'My Games/steamapps/common/Blender/blender.exe': '',
    [`${STORE}/blender-launcher.exe`]: '',
  });
  expect(await requireBlender(undefined)).toBe(join(drive, 'My Games/steamapps/common/Blender/blender.exe'));
});

test('the Blender beside a named launcher is run in its place', async () => {
  writeFiles(drive, { 'B/blender-launcher.exe': '', 'B/blender.exe': '' });
  expect(await requireBlender(join(drive, 'B/blender-launcher.exe'))).toBe(join(drive, 'B/blender.exe'));
});

test("the Microsoft Store's Blender is used if it has a command, and explained if it has only the launcher", async () => {
  await expect(requireBlender(undefined)).rejects.toThrow('No Blender was found');
  writeFiles(drive, { [`${STORE}/blender-launcher.exe`]: '' });
  await expect(requireBlender(undefined)).rejects.toThrow(/Microsoft Store.*blender\.org/);
  writeFiles(drive, { [`${STORE}/blender.exe`]: '' });
  expect(await requireBlender(undefined)).toBe(join(drive, STORE, 'blender.exe'));
});
