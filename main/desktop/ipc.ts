import { ipcMain, type BrowserWindow, type IpcMainEvent } from 'electron';
import { IPC_CHANNELS } from '../../shared/protocol/protocol';
import { connect, type Connection } from '../service/service';
import type { Workspace } from '../service/workspace';
import { PAGE_URL } from './security';

/** The one place that checks who sent a message: the top frame of our window, showing our page. */
function isFromPage(event: IpcMainEvent, window: BrowserWindow): boolean {
  const { senderFrame } = event;
  return (
    !window.isDestroyed() &&
    event.sender === window.webContents &&
    senderFrame?.parent === null &&
    senderFrame.url === PAGE_URL
  );
}

export function attachIpc(window: BrowserWindow, workspace: Workspace): void {
  let connection: Connection | undefined;
  const disconnect = (): void => {
    connection?.close();
    connection = undefined;
  };
  ipcMain.on(IPC_CHANNELS.rpc, (event, message: unknown) => {
    if (!isFromPage(event, window)) return;
    // Made on the page's first word, so that no event is sent before anything listens.
    connection ??= connect(workspace, (reply) => window.webContents.send(IPC_CHANNELS.rpc, reply));
    connection.receive(message);
  });
  ipcMain.on(IPC_CHANNELS.drop, (event, path: unknown) => {
    if (isFromPage(event, window) && typeof path === 'string' && path.length < 32_768) void workspace.openPaths([path]);
  });
  window.webContents.on('render-process-gone', disconnect);
  window.on('closed', disconnect);
}
