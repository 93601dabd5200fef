import type { Command } from 'commander';
import path from 'node:path';
import { usageError } from '../../../shared/errors';
import type { Operation } from '../../../shared/protocol/operations';
import type { Dataset } from '../../edit/dataset';
import { readUserText } from '../../io/user-text';
import type { Job } from '../../threads/job';
import { addEditingOptions, applyEdit, type EditingOptions } from '../apply-edit';
import {
  addFilterOptions,
  addReadingOptions,
  describe,
  selectionOf,
  type ReadingOptions,
  type SelectionOptions,
} from '../options';
import { about, withDataset, withEditingJob } from '../run';
import { printNote } from '../terminal';

async function set(
  file: string,
  assignments: string[],
  options: ReadingOptions & SelectionOptions & EditingOptions & { text?: string },
): Promise<void> {
  const { text: textPath, traces, force = false } = options;
  if (assignments.length === 0 && textPath === undefined)
    throw usageError("there is nothing to set. Give an assignment like 'cdp = cdp + 1', or --text FILE.");
  const tell = (note: string): void => printNote(`note: ${textPath}: ${note}`);
  const text = textPath === undefined ? undefined : await about(textPath, () => readUserText(textPath, tell));
  if (text === '')
    throw usageError(`${textPath}: the file is empty. To blank the text header, give a file with an empty line.`);
  const edit = (job: Job, dataset: Dataset): Promise<void> => {
    const { ranges, where, scaled } = selectionOf(options, dataset);
    const common = { scaled, force, definitions: dataset.definitions };
    const label = [
      assignments.join(', '),
      traces && `in traces ${traces}`,
      where && `where ${where}`,
      scaled && '(scaled)',
    ]
      .filter(Boolean)
      .join(' ');
    const operations: Operation[] = [];
    if (assignments.length > 0) operations.push({ kind: 'set', assignments, ranges, where, label, ...common });
    if (text !== undefined)
      operations.push({ kind: 'text', text, label: `text header from ${path.basename(textPath ?? '')}`, ...common });
    return applyEdit(job, dataset, operations, options);
  };
  await withDataset(file, options, edit, withEditingJob);
}

export function define(command: Command): void {
  describe(
    command,
    'Edit header fields in place, all or nothing. "undo" takes it back.',
    "set line7.sgy 'cdp = 42' --traces 7",
    "set line7.sgy 'offset = hypot(gx - sx, gy - sy)' --scaled --dry-run",
  )
    .argument('<file>')
    .argument('[assignments...]', "each like 'field = expression'; bin.NAME is a binary header field")
    .option('--text <file>', 'replace the text header with the lines of this file');
  addReadingOptions(addFilterOptions(addEditingOptions(command))).action(set);
}
