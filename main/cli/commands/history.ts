import type { Command } from 'commander';
import fsp from 'node:fs/promises';
import { usageError } from '../../../shared/errors';
import { counted } from '../../../shared/wording';
import { unfinishedWriteWarning } from '../../edit/write-state';
import { listHistory, pruneHistory } from '../../jobs/save/history-steps';
import { acceptReadingOptions } from '../history-step';
import { describe, numberIn } from '../options';
import { about } from '../run';
import { aligned, announce, print, printJson, printWarning } from '../terminal';

async function history(
  file: string,
  { json, prune, keep }: { json?: boolean; prune?: boolean; keep?: number },
): Promise<void> {
  if (keep !== undefined && !prune) throw usageError('--keep goes with --prune.');
  if (prune) return announce(`Forgot ${counted(await pruneHistory(file, keep ?? 0), 'edit')}.`);
  const entries = await listHistory(file);
  const unfinished = await unfinishedWriteWarning(await fsp.realpath(file));
  if (unfinished) printWarning(file, unfinished);
  if (json) return printJson(entries);
  if (entries.length === 0) return print('No saved edits.');
  const rows = entries.map(({ id, time, user, traces, undone, operation }) => [
    String(id),
    time.replace(/\.\d+Z/, 'Z'),
    user,
    String(traces),
    undone ? 'undone' : 'applied',
    operation.replaceAll('\n', ' '),
  ]);
  await print(...aligned([['id', 'time', 'user', 'traces', 'state', 'operation'], ...rows], [0, 3]));
}

export function define(command: Command): void {
  describe(
    command,
    "List a file's saved edits, oldest first.",
    'history line7.sgy',
    'history line7.sgy --prune --keep 5',
  )
    .argument('<file>')
    .option('--json', 'print JSON')
    .option('--prune', 'forget old edits, which then cannot be undone')
    .option('--keep <count>', 'with --prune: how many of the latest to keep (default: 0)', numberIn(0, 1e9));
  acceptReadingOptions(command).action((file: string, options: object) => about(file, () => history(file, options)));
}
