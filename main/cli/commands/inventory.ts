import type { Command } from 'commander';
import { UserError } from '../../../shared/errors';
import { counted, formatCount } from '../../../shared/wording';
import fs from '../../io/fs';
import { expandFolders } from '../../segy/find-files';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { addOutputOptions, withOutput, type OutputOptions } from '../output';
import { withJob } from '../run';
import { EXIT, isStandardOutput, printNote } from '../terminal';

async function inventory(entries: string[], options: ReadingOptions & OutputOptions): Promise<void> {
  const { output, force, layout, define = [], index, ...overrides } = options;
  const files = [...new Set(await expandFolders(entries))];
  const redirected = fs.fstatSync(1).isFile() && files.find((file) => fs.existsSync(file) && isStandardOutput(file));
  if (redirected) throw new UserError(`${redirected}: the output is redirected into this file, which would damage it.`);
  const definitions = [
    ...(layout === undefined ? [] : await (await import('../../segy/layout-file')).readLayoutFile(layout)),
    ...define,
  ];
  const { writeInventory } = await import('../../jobs/inventory/inventory-csv');
  const readings = files.map((path) => ({ path, overrides, definitions, noIndex: index === false }));
  // The job starts threads of its own, as many as the drive calls for.
  const unreadable = await withJob(0, (job) =>
    withOutput({ output, force }, files, (write) => writeInventory(job, readings, write)),
  );
  if (unreadable.length === 0) return;
  printNote(
    `${formatCount(unreadable.length)} of ${counted(files.length, 'file')} could not be read, first ${unreadable[0]}. The problem column says why.`,
  );
  process.exitCode = EXIT.failed;
}

export function define(command: Command): void {
  describe(
    command,
    'List many files as CSV, a row for each: layout, survey, ranges and extent, from probes alone.',
    'inventory delivery/ -o inventory.csv',
  ).argument('<files...>', 'files, or folders of them');
  addReadingOptions(addOutputOptions(command)).action(inventory);
}
