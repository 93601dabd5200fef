import { once } from 'node:events';
import { createRequire } from 'node:module';
import { _electron } from 'playwright-core';
import { projectRoot, scratch } from './scratch.js';

export const electronPath = createRequire(import.meta.url)('electron');
export const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export async function launchDesktop(files = [], home = scratch()) {
  const app = await _electron.launch({
    executablePath: electronPath,
    args: [...SANDBOX_FLAGS, '--disable-gpu', projectRoot, ...files],
    env: { ...process.env, SEGYSMITH_HOME: home },
  });
  const child = app.process();
  const exited = once(child, 'exit');
  const page = await app.firstWindow();
  page.setDefaultTimeout(15_000);
  // Playwright's own handle to the electron module is empty under Electron 25, so it is fetched afresh.
  const inMain = (work, argument) =>
    app.evaluate(`(${work})(process.mainModule.require('electron'), ${JSON.stringify(argument)})`);
  return {
    inMain,
    page,
    home,
    menu: (id) => inMain(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id),
    /** Stands in for the user at the system's file dialogs. */
    answerDialogs: (...paths) =>
      inMain(({ dialog }, chosen) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: chosen });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen[0] });
      }, paths),
    exited,
    /** As a crash would: no question is asked, and nothing is tidied. */
    kill: () => (child.kill('SIGKILL'), exited),
  };
}
