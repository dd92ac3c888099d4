import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { app } from 'electron';
import { serveRequests } from './ipc';
import { startLog } from './log';
import { installMenu } from './menu';
import { PreferencesFile } from './preferences';
import { Studio } from './studio';
import { createWindow, placementOf } from './window';

function folderArgument(): string | undefined {
  const words = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  // From a checkout, the first word is the app itself.
  return words.at(process.defaultApp ? 1 : 0);
}

async function start(): Promise<void> {
  await app.whenReady();
  startLog();
  const preferences = new PreferencesFile();
  const window = createWindow(preferences.loaded.window);
  const studio = new Studio(window, preferences);
  window.on('close', () => void studio.attempt(() => studio.handlers.setPreferences({ window: placementOf(window) })));
  serveRequests(window, studio);
  installMenu(studio);
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', () => studio.pipeline.stop());
  const { openFolder } = preferences.loaded;
  const folder = folderArgument() ?? (existsSync(openFolder) ? openFolder : undefined);
  if (folder) await studio.attempt(() => studio.handlers.openFolder(resolve(folder)));
}

void start();
