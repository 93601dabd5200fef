import type { Command } from 'commander';
import { counted } from '../../shared/wording';
import { stepHistory } from '../jobs/save/history-steps';
import { standsForMany } from '../segy/find-files';
import { FILES_HELP } from './file-arguments';
import { addReadingOptions } from './options';
import { about, sizeOf, withEditingJob } from './run';
import { announce } from './terminal';

/** The history works on bytes, but a script may pass every command the same reading options. */
export function acceptReadingOptions(command: Command): Command {
  const own = command.options.length;
  for (const option of addReadingOptions(command).options.slice(own)) option.hideHelp();
  return command;
}

export function defineHistoryStep(command: Command, action: 'undo' | 'redo'): void {
  acceptReadingOptions(command.argument('<file...>', FILES_HELP)).action(async (entries: string[]) => {
    if (await standsForMany(entries)) return (await import('./many-files')).stepMany(entries, action);
    const [file] = entries;
    const { operation, traces } = await withEditingJob(sizeOf(file), (job) =>
      about(file, () => stepHistory(job, file, action)),
    );
    await announce(`${action === 'undo' ? 'Undid' : 'Redid'}: ${operation} (${counted(traces, 'trace')})`);
  });
}
