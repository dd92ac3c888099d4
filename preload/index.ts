import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { EVENT_CHANNEL, REQUEST_CHANNEL, type Bridge } from '@common/ipc/bridge';
import type { StudioEvent } from '@common/ipc/contract';

const bridge: Bridge<File> = {
  request: (name, input) => ipcRenderer.invoke(REQUEST_CHANNEL, name, input),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: StudioEvent) => listener(event)),
  // Electron 32 removed `File.path`, and the fallback runtime has no `webUtils` yet.
  pathOf: (file) => (file as File & { path?: string }).path ?? webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('studio', bridge);
