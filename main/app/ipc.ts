import { ipcMain, type BrowserWindow } from 'electron';
import { REQUEST_CHANNEL } from '@common/ipc/bridge';
import { REQUESTS, SHELL_REQUESTS, type Reply, type RequestName } from '@common/ipc/contract';
import { replyOf } from './reply';
import type { Studio } from './studio';

function isIn<Table extends object>(table: Table, name: unknown): name is keyof Table & RequestName {
  return typeof name === 'string' && Object.hasOwn(table, name);
}

export function serveRequests(window: BrowserWindow, studio: Studio): void {
  ipcMain.handle(REQUEST_CHANNEL, (event, name: unknown, input: unknown): Reply | Promise<Reply> => {
    if (event.senderFrame !== window.webContents.mainFrame || !isIn(REQUESTS, name))
      return { error: 'Unknown request.' };
    const checked = REQUESTS[name].safeParse(input);
    if (!checked.success) return { error: `The request ${name} has invalid input.` };
    if (isIn(SHELL_REQUESTS, name)) return replyOf(() => studio.handlers[name](checked.data as never));
    return studio.pipeline.request(name, checked.data);
  });
}
