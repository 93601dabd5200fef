import type { Command } from 'commander';
import { usageError } from '../../../shared/errors';
import type { HistoryEntry } from '../../../shared/protocol/operations';
import { counted } from '../../../shared/wording';
import { unfinishedWriteWarning } from '../../edit/write-state';
import { realPathAsync } from '../../io/real-path';
import { listHistory, pruneHistory } from '../../jobs/save/history-steps';
import { eachFile } from '../each-file';
import { FILES_HELP } from '../file-arguments';
import { acceptReadingOptions } from '../history-step';
import { describe, numberIn } from '../options';
import { aligned, announce, print, printJson, printWarning } from '../terminal';

interface Options {
  json?: boolean;
  prune?: boolean;
  keep?: number;
}

async function entriesOf(file: string): Promise<HistoryEntry[]> {
  const entries = await listHistory(file);
  const unfinished = await unfinishedWriteWarning(await realPathAsync(file));
  if (unfinished) printWarning(file, unfinished);
  return entries;
}

async function printEntries(entries: HistoryEntry[]): Promise<void> {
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

async function history(entries: string[], { json, prune, keep }: Options): Promise<void> {
  if (keep !== undefined && !prune) throw usageError('--keep goes with --prune.');
  const files: { file: string; edits: HistoryEntry[] }[] = [];
  await eachFile(entries, async (file, many) => {
    if (many && (prune || !json)) await announce(`${file}:`);
    if (prune) await announce(`Forgot ${counted(await pruneHistory(file, keep ?? 0), 'edit')}.`);
    else if (json && many) files.push({ file, edits: await entriesOf(file) });
    else await (json ? printJson : printEntries)(await entriesOf(file));
  });
  if (files.length > 0) await printJson({ files });
}

export function define(command: Command): void {
  describe(
    command,
    "List a file's saved edits, oldest first.",
    'history line7.sgy',
    'history line7.sgy --prune --keep 5',
  )
    .argument('<file...>', FILES_HELP)
    .option('--json', 'print JSON')
    .option('--prune', 'forget old edits, which then cannot be undone')
    .option('--keep <count>', 'with --prune: how many of the latest to keep (default: 0)', numberIn(0, 1e9));
  acceptReadingOptions(command).action(history);
}
