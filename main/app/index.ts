import { resolve } from 'node:path';
import { app } from 'electron';
import { serveRequests } from './ipc';
import { installMenu } from './menu';
import { Studio } from './studio';
import { createWindow } from './window';

function folderArgument(): string | undefined {
  const words = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  // From a checkout, the first word is the app itself.
  return words.at(process.defaultApp ? 1 : 0);
}

async function start(): Promise<void> {
  await app.whenReady();
  const window = createWindow();
  const studio = new Studio(window);
  serveRequests(window, studio);
  installMenu(studio);
  app.on('window-all-closed', () => app.quit());
  const folder = folderArgument();
  if (folder) await studio.attempt(() => studio.handlers.openFolder(resolve(folder)));
}

void start();
