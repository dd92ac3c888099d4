import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, BrowserWindow, screen, type Rectangle, type Session } from 'electron';
import type { Preferences } from '@common/preferences';
import { isInside } from '@main/base/files';
import { RESOURCES } from '@main/base/resources';
import { log } from './log';

const PAGE_FOLDER = join(__dirname, '../renderer');
const LONGEST_HIDDEN_MS = 500;

type Placement = Preferences['window'];

/** The display that it was on may be gone. */
function isOnScreen(place: Rectangle): boolean {
  const { x, y, width, height } = screen.getDisplayMatching(place).workArea;
  const middle = place.x + place.width / 2;
  return middle > x && middle < x + width && place.y > y - 20 && place.y < y + height - 100;
}

/** The content policy alone would let a page from a file load any other file. */
function confine(session: Session): void {
  const isAllowed = (url: string): boolean =>
    /^(blob|data|devtools):/.test(url) || (url.startsWith('file:') && isInside(PAGE_FOLDER, fileURLToPath(url)));
  session.webRequest.onBeforeRequest(({ url }, answer) => {
    try {
      answer({ cancel: !isAllowed(url) });
    } catch {
      answer({ cancel: true });
    }
  });
  session.setPermissionRequestHandler((_, __, answer) => answer(false));
}

export function placementOf(window: BrowserWindow): Placement {
  return { ...window.getNormalBounds(), isMaximized: window.isMaximized() };
}

export function createWindow(last: Placement): BrowserWindow {
  const window = new BrowserWindow({
    title: app.name,
    icon: join(RESOURCES, 'icon.png'),
    ...(last && isOnScreen(last)
      ? { x: last.x, y: last.y, width: last.width, height: last.height }
      : { width: 1440, height: 900 }),
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: join(__dirname, '../preload/index.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  confine(webContents.session);
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('render-process-gone', (_, { reason }) => {
    log(`The window's process is gone: ${reason}`);
    if (['crashed', 'oom', 'killed'].includes(reason)) webContents.reload();
  });
  // On Wayland, a hidden window may never be painted, and so never be ready to show.
  void new Promise<void>((resolve) => {
    window.once('ready-to-show', resolve);
    webContents.once('did-finish-load', () => setTimeout(resolve, LONGEST_HIDDEN_MS));
  }).then(() => {
    if (window.isDestroyed()) return;
    if (last?.isMaximized) window.maximize();
    window.show();
  });
  void window.loadFile(join(PAGE_FOLDER, 'index.html'));
  return window;
}
