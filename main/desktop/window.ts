import { BrowserWindow, screen } from 'electron';
import { builtPath } from '../io/installation';
import { PAGE_URL } from './security';
import { offerTextMenu } from './text-menu';

const SIZE = { width: 1600, height: 960, minWidth: 960, minHeight: 600 };
/** A page that dies again this soon would only die once more. */
const RELOAD_PAUSE_MS = 1000;

export function createWindow(): BrowserWindow {
  const { workAreaSize } = screen.getPrimaryDisplay();
  const window = new BrowserWindow({
    ...SIZE,
    width: Math.min(SIZE.width, workAreaSize.width),
    height: Math.min(SIZE.height, workAreaSize.height),
    title: 'Segysmith',
    icon: builtPath('assets/icon.png'),
    webPreferences: {
      preload: builtPath('preload/bridge.js'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  // The edits live in this process, so a page that has crashed is simply loaded again.
  window.webContents.on('render-process-gone', () =>
    setTimeout(() => window.isDestroyed() || void window.loadURL(PAGE_URL), RELOAD_PAUSE_MS),
  );
  offerTextMenu(window);
  void window.loadURL(PAGE_URL);
  return window;
}
