import * as electron from 'electron';
import { IPC_CHANNELS, type DesktopBridge } from '../shared/protocol/protocol';

const { contextBridge, ipcRenderer } = electron;

const bridge: DesktopBridge<unknown> = {
  send: (message) => ipcRenderer.send(IPC_CHANNELS.rpc, message),
  receive: (listener) => void ipcRenderer.on(IPC_CHANNELS.rpc, (_event, message) => listener(message)),
  openDropped(file) {
    // Only a file that the user really dropped has a path, and the page never sees or supplies it.
    if (!(file instanceof File)) return;
    const path =
      (electron.webUtils as typeof electron.webUtils | undefined)?.getPathForFile(file) ??
      (file as { path?: string }).path;
    if (path) ipcRenderer.send(IPC_CHANNELS.drop, path);
  },
};

contextBridge.exposeInMainWorld('segysmith', bridge);
