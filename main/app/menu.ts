import { join } from 'node:path';
import { app, clipboard, Menu, shell, type MenuItemConstructorOptions } from 'electron';
import { ACTIONS, type ActionName } from '@common/input/actions';
import { PACKAGE_FOLDER } from '@main/base/resources';
import { logForReport } from './log';
import type { Studio } from './studio';

const SEPARATOR = { type: 'separator' } as const;
/** On macOS, a text field gets these keys only through the menu, to which the window passes those that it has not used. */
const UNDO_IN_TEXT = [
  { role: 'undo', visible: false },
  { role: 'redo', visible: false },
] as const;

/** Actions have no accelerators here, because the window handles their keys, which the user can rebind. */
export function installMenu(studio: Studio): void {
  const action = (name: ActionName, suffix = ''): MenuItemConstructorOptions => ({
    label: ACTIONS[name].label + suffix,
    click: () => studio.tell({ name: 'action', payload: name }),
  });
  const command = (label: string, name: 'openSample' | 'closeProject'): MenuItemConstructorOptions => ({
    label,
    click: () => void studio.attempt(() => studio.handlers[name](undefined)),
  });
  const file = [
    action('openFolder', '…'),
    command('Open the sample', 'openSample'),
    command('Close the project', 'closeProject'),
  ];
  const template: MenuItemConstructorOptions[] = [
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        ...file,
        SEPARATOR,
        action('addFiles', '…'),
        action('addFolder', '…'),
        action('reimport'),
        action('openBackups', '…'),
        action('openJava', '…'),
        action('openSettings', '…'),
        SEPARATOR,
        { role: 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        action('undo'),
        action('redo'),
        ...(process.platform === 'darwin' ? UNDO_IN_TEXT : []),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        action('frameSelected'),
        action('frameAll'),
        action('toggleProblems'),
        SEPARATOR,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    ...(process.platform === 'darwin' ? [{ role: 'windowMenu' } as const] : []),
    {
      label: '&Help',
      submenu: [
        action('openHelp'),
        SEPARATOR,
        {
          label: 'Copy the log for a bug report',
          click: () => void studio.attempt(() => clipboard.writeText(logForReport())),
        },
        {
          label: 'Third-party notices',
          click: () => void shell.openPath(join(PACKAGE_FOLDER, 'out/THIRD-PARTY-NOTICES.txt')),
        },
        { role: 'toggleDevTools' },
        SEPARATOR,
        { role: 'about', label: `About ${app.name}` },
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
