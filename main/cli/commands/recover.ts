import type { Command } from 'commander';
import { recover } from '../../jobs/save/history-steps';
import { eachFile } from '../each-file';
import { FILES_HELP } from '../file-arguments';
import { acceptReadingOptions } from '../history-step';
import { describe } from '../options';
import { sizeOf, withEditingJob } from '../run';
import { announce } from '../terminal';

async function recoverFile(file: string, many: boolean, keep?: boolean): Promise<void> {
  const intent = await withEditingJob(sizeOf(file), (job) => recover(job, file, keep));
  const outcome = intent
    ? `${keep ? 'Forgot' : 'Rolled back'} the interrupted ${intent.action}: ${intent.entry.operation}`
    : 'Nothing to recover.';
  await announce(many ? `${file}: ${outcome}` : outcome);
}

export function define(command: Command): void {
  describe(command, 'Roll back a save, undo or redo that was interrupted.', 'recover line7.sgy')
    .argument('<file...>', FILES_HELP)
    .option('--keep', 'accept the file as it is, having restored it by other means');
  acceptReadingOptions(command).action((entries: string[], { keep }: { keep?: boolean }) =>
    eachFile(entries, (file, many) => recoverFile(file, many, keep)),
  );
}
