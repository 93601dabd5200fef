import { Option, type Command } from 'commander';
import fsp from 'node:fs/promises';
import path from 'node:path';
import { usageError } from '../../../shared/errors';
import { describeMatch } from '../../../shared/protocol/report-text';
import { parseNames } from '../../../shared/expression/selection';
import { fieldsOf, type Dataset } from '../../edit/dataset';
import { cachePath, scratchPath } from '../../io/cache-folder';
import type { DecimalMark } from '../../jobs/import/cell-numbers';
import type { ColumnMap } from '../../jobs/import/column-map';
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
  map?: ColumnMap;
  header: boolean;
  sheet?: string;
  interpolate?: boolean;
  spread?: boolean;
}

/** A heading may hold commas, so a pair ends only at the comma after its field. */
function parseMap(text: string): ColumnMap {
  const pairs = [...text.matchAll(/([^=]+)=([^,=]*)(?:,|$)/gy)];
  if (pairs.length === 0 || pairs.map(([whole]) => whole).join('') !== text)
    throw usageError(`"${text}" is not a list of columns and fields. Write it like Shot=ep,Easting=sx or 1=ep,2=sx.`);
  return pairs.map(([, column, field]) => [column.trim(), field.trim()]);
}

function importTable(file: string, tablePath: string, options: Options): Promise<void> {
  const { on = ['trace'], decimal, scaled = false, raw, force = false, map, sheet, interpolate, spread } = options;
  const reading = { on, decimal, scaled, raw, map, sheet, interpolate, spread, noHeader: !options.header };
  const work = async (job: Job, dataset: Dataset): Promise<void> => {
    const patchPath = scratchPath(cachePath('import', tablePath));
    try {
      const { report, edit } = await about(tablePath, () =>
        job.watch('Matching', 0, 'table.match', { dataset, tablePath, patchPath, ...reading }),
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
    'Set fields from a table of text or an .xlsx workbook.',
    'import line7.sgy statics.csv --on fldr,tracf --dry-run',
  )
    .argument('<file>')
    .argument('<table>')
    .option('--on <fields>', 'the key columns that match rows to traces (default: trace)', parsedBy(parseNames))
    .option(
      '--map <column=field,...>',
      'the field of a column, by its heading or its number from 1',
      (text: string, earlier: ColumnMap | undefined) => [...(earlier ?? []), ...parsedBy(parseMap)(text)],
    )
    .option('--no-header', 'take no row for a header')
    .option('--sheet <name>', "the workbook's sheet, by name or by number from 1")
    .option('--interpolate', 'fill the traces between rows, linearly along the one key')
    .option('--spread', 'spread the traces that share a key along the line, towards the next')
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
