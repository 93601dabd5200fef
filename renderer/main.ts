// Imports nothing that could fail at load, so that it can report whatever does.
import { repairLanguage } from './start/language';
import { removeStartNotice, showStartFailure } from './start/notice';

async function start(): Promise<void> {
  repairLanguage();
  const { mountWindow } = await import('./shell/mount');
  await mountWindow();
  removeStartNotice();
}

start().catch(showStartFailure);
