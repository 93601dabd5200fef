import { Option, type Command } from 'commander';
import fsp from 'node:fs/promises';
import path from 'node:path';
import { describeMatch } from '../../../shared/protocol/report-text';
import { parseNames } from '../../../shared/expression/selection';
import { fieldsOf, type Dataset } from '../../edit/dataset';
import { cachePath, scratchPath } from '../../io/cache-folder';
import type { DecimalMark } from '../../jobs/import/cell-numbers';
import type { Job } from '../../threads/job';
import { addEditingOptions, applyEdit, type EditingOptions } from '../apply-edit';
import { addReadingOptions, addScaledOption, describe, parsedBy, type ReadingOptions } from '../options';
import { about, openAndWarn, sizeOf, withEditingJob, withMending } from '../run';
import { announce, print, printNote } from '../terminal';

interface Options extends ReadingOptions, EditingOptions {
  on?: string[];
  decimal?: DecimalMark;
  scaled?: boolean;
  raw?: boolean;
}

function importTable(file: string, tablePath: string, options: Options): Promise<void> {
  const { on = ['trace'], decimal, scaled = false, raw, force = false } = options;
  const work = async (job: Job, dataset: Dataset): Promise<void> => {
    const patchPath = scratchPath(cachePath('import', tablePath));
    try {
      const { report, edit } = await about(tablePath, () =>
        job.watch('Matching', 0, 'table.match', { dataset, tablePath, patchPath, on, decimal, scaled, raw }),
      );
      for (const title of report.ignoredColumns)
        printNote(
          `warning: ${tablePath}: the column "${title}" is not a field, and is ignored. ${fieldsOf(dataset).suggest(title)}`,
        );
      for (const note of report.notes) printNote(`note: ${tablePath}: ${note}`);
      await (options.dryRun ? print : announce)(...describeMatch(report));
      const operation = {
        ...edit,
        label: `import ${path.basename(tablePath)}`,
        scaled,
        force,
        definitions: dataset.definitions,
      };
      await about(file, () => applyEdit(job, dataset, [operation], options));
    } finally {
      // The cache clears out what stays.
      await fsp.rm(patchPath, { force: true }).catch(() => undefined);
    }
  };
  return withEditingJob(sizeOf(file, tablePath), async (job) =>
    withMending(job, file, await openAndWarn(file, options, job), (dataset) => work(job, dataset)),
  );
}

export function define(command: Command): void {
  describe(
    command,
    'Set fields from a table whose first row names them.',
    'import line7.sgy statics.csv --on fldr,tracf --dry-run',
  )
    .argument('<file>')
    .argument('<table>')
    .option('--on <fields>', 'the key columns that match rows to traces (default: trace)', parsedBy(parseNames))
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where the table leaves it in doubt').choices([
        'point',
        'comma',
      ]),
    )
    .addOption(
      new Option('--raw', 'fractions are meant for the stored values, whatever the scalars').conflicts('scaled'),
    );
  addReadingOptions(addScaledOption(addEditingOptions(command))).action(importTable);
}
