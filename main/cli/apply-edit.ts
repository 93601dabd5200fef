import type { Command } from 'commander';
import { UserError } from '../../shared/errors';
import type { Operation } from '../../shared/protocol/operations';
import { describePassedOver } from '../../shared/protocol/report-text';
import { counted } from '../../shared/wording';
import type { Dataset } from '../edit/dataset';
import type { Job } from '../threads/job';
import { editExtent, planEdits } from '../jobs/save/plan';
import { requireSureLayout, saveEdits } from '../jobs/save/save';
import { aligned, announce, print, printNote } from './terminal';

export interface EditingOptions {
  dryRun?: boolean;
  force?: boolean;
}

export function addEditingOptions(command: Command): Command {
  return command
    .option('--dry-run', 'check every value and show the first changes, but write nothing')
    .option('--force', "allow changes to the fields that define the file's layout");
}

/** Saves the operations as one edit, and says what changed. */
export async function applyEdit(
  job: Job,
  opened: Dataset,
  operations: Operation[],
  { dryRun, force }: EditingOptions,
  say = dryRun ? print : announce,
): Promise<void> {
  const dataset = { ...opened, operations };
  if (editExtent(dataset).ranges.length > 0 && !force) requireSureLayout(dataset.source);
  const { changedTraces, changes, passedOver, remarks } = await (dryRun
    ? planEdits(job, dataset)
    : saveEdits(job, dataset));
  for (const remark of remarks) printNote(`warning: ${remark}`);
  if (passedOver > 0) {
    const last = operations[operations.length - 1];
    // A reprojection lacks what a grid's lines do: coordinates.
    const edit = last.kind === 'reproject' ? ({ kind: 'grid', write: 'lines' } as const) : last;
    const text = describePassedOver(edit, passedOver, dataset.source.layout.traceCount);
    if (passedOver === dataset.source.layout.traceCount) throw new UserError(text);
    await say(text);
  }
  const inFileHeader = changes.filter(({ traceNumber }) => traceNumber === undefined);
  const parts = [
    changedTraces > 0 && counted(changedTraces, 'trace'),
    inFileHeader.some(({ field }) => field.startsWith('text')) && 'the text header',
    inFileHeader.some(({ field }) => field.startsWith('bin.')) && 'the binary header',
  ].filter(Boolean);
  if (parts.length === 0) return say('Nothing to change: no trace was chosen, or the values are there already.');
  if (!dryRun) return say(`Changed ${parts.join(' and ')}.`);
  const rows = changes.map(({ traceNumber, field, before, after }) => [
    String(traceNumber ?? ''),
    field,
    before,
    after,
  ]);
  await say(
    ...aligned([['trace', 'field', 'before', 'after'], ...rows], [0]),
    `Would change ${parts.join(' and ')}. Nothing was written.`,
  );
}
