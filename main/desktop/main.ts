import { app, type BrowserWindow } from 'electron';
import path from 'node:path';
import { allowReadsInFlight } from '../io/mapped-backend';
import { userFolder } from '../io/user-folders';
import { Workspace } from '../service/workspace';
import { choosePaths } from './dialogs';
import { attachIpc } from './ipc';
import { installMenu } from './menu';
import { lockDownSession, prepareSecurity } from './security';
import { createWindow } from './window';

const INSISTING_MS = 10_000;

function filesNamed(): string[] {
  // Unpackaged, the first plain argument is the app's own folder.
  const plain = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  return plain.slice(process.defaultApp ? 1 : 0).map((file) => path.resolve(file));
}

function start(): void {
  let window: BrowserWindow | undefined;
  let leaving = false;
  let askedAt = 0;
  const leave = (): void => {
    if (leaving) return;
    leaving = true;
    void workspace.shutDown().finally(() => app.exit(0));
  };
  const workspace: Workspace = new Workspace({
    kind: 'desktop',
    choose: (purpose, suggestedName) =>
      window ? choosePaths(window, purpose, workspace.settings.recent[0], suggestedName) : Promise.resolve([]),
    quit: leave,
  });
  const open = (files: readonly string[]): void => {
    if (window?.isMinimized()) window.restore();
    window?.focus();
    void workspace.openPaths(files);
  };
  const askToLeave = (event: { preventDefault(): void }): void => {
    event.preventDefault();
    const hasWork =
      workspace.jobs.states.length > 0 || workspace.files().some(({ pending }) => pending.operations.length > 0);
    // With no page to ask, pending edits are still safe: they are on disk, and return with the file.
    // Only the page knows of a cell being typed in, but one that has hung must not keep the app open: asking twice leaves.
    if (workspace.listeners.size > 0 && (hasWork || Date.now() - askedAt > INSISTING_MS))
      workspace.emit({ kind: 'quitRequested' });
    else leave();
    askedAt = Date.now();
  };

  const ready = app.whenReady().then(async () => {
    lockDownSession();
    await workspace.settings.settled();
    installMenu(workspace);
    workspace.onFilesListed = () => installMenu(workspace);
    window = createWindow();
    attachIpc(window, workspace);
    window.on('close', askToLeave);
  });
  void ready.then(() => workspace.openPaths(filesNamed())).then(() => workspace.reopenTabs());
  app.on(
    'second-instance',
    (_event, _arguments, _folder, data) =>
      void ready.then(() => open((data as { files?: string[] } | undefined)?.files ?? [])),
  );
  app.on('open-file', (event, file) => {
    event.preventDefault();
    void ready.then(() => open([file]));
  });
  app.on('before-quit', askToLeave);
}

// Chromium's own files, and with them the single-instance lock, follow SEGYSMITH_HOME too.
app.setPath('userData', userFolder('config', 'chromium'));
allowReadsInFlight();
prepareSecurity();
if (app.requestSingleInstanceLock({ files: filesNamed() })) start();
else app.quit();
