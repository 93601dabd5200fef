import type { Command } from 'commander';
import { recover } from '../../jobs/save/history-steps';
import { acceptReadingOptions } from '../history-step';
import { describe } from '../options';
import { about, sizeOf, withEditingJob } from '../run';
import { announce } from '../terminal';

export function define(command: Command): void {
  describe(command, 'Roll back a save, undo or redo that was interrupted.', 'recover line7.sgy')
    .argument('<file>')
    .option('--keep', 'accept the file as it is, having restored it by other means');
  acceptReadingOptions(command).action(async (file: string, { keep }: { keep?: boolean }) => {
    const intent = await withEditingJob(sizeOf(file), (job) => about(file, () => recover(job, file, keep)));
    await announce(
      intent
        ? `${keep ? 'Forgot' : 'Rolled back'} the interrupted ${intent.action}: ${intent.entry.operation}`
        : 'Nothing to recover.',
    );
  });
}
