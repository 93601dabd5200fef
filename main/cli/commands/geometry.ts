import { Option, type Command } from 'commander';
import fsp from 'node:fs/promises';
import path from 'node:path';
import { parseNames } from '../../../shared/expression/selection';
import type { Dataset } from '../../edit/dataset';
import { cachePath, scratchPath } from '../../io/cache-folder';
import { parseOwnColumns, type OwnColumns } from '../../jobs/navigation/records';
import type { Job } from '../../threads/job';
import { addEditingOptions, applyEdit, type EditingOptions } from '../apply-edit';
import { addReadingOptions, describe, parsedBy, type ReadingOptions } from '../options';
import { about, openAndWarn, sizeOf, withEditingJob, withMending } from '../run';
import { announce, print } from '../terminal';

interface Options extends ReadingOptions, EditingOptions {
  on?: string[];
  line?: string;
  divisor?: string;
  columns?: OwnColumns;
}

function geometry(file: string, paths: string[], options: Options): Promise<void> {
  const { on, line, columns, force = false } = options;
  const divisor = options.divisor === undefined ? undefined : Number(options.divisor);
  const work = async (job: Job, dataset: Dataset): Promise<void> => {
    const patchPath = scratchPath(cachePath('import', paths[0]));
    try {
      const input = { dataset, paths, patchPath, on, line, divisor, columns };
      const { edit, report } = await job.watch('Reading the navigation', 1, 'navigation.read', input);
      await (options.dryRun ? print : announce)(...report);
      const label = `geometry from ${paths.map((one) => path.basename(one)).join(', ')}`;
      const operation = { ...edit, label, scaled: true, force, definitions: dataset.definitions };
      await about(file, () => applyEdit(job, dataset, [operation], options));
    } finally {
      // The cache clears out what stays.
      await fsp.rm(patchPath, { force: true }).catch(() => undefined);
    }
  };
  return withEditingJob(sizeOf(file, ...paths), async (job) =>
    withMending(job, file, await openAndWarn(file, options, job), (dataset) => work(job, dataset)),
  );
}

export function define(command: Command): void {
  describe(
    command,
    'Set positions from SPS, P1/90 or SEG-P1 navigation.',
    'geometry shots.sgy line7.sps line7.rps line7.xps --dry-run',
    'geometry stack.sgy survey.p190 --line L7 --on ep',
  )
    .argument('<file>')
    .argument('<navigation...>')
    .option(
      '--on <fields>',
      'the field with the record or shotpoint number, then the one with the channel',
      parsedBy(parseNames),
    )
    .option('--line <name>', 'which line of a P1/90 or SEG-P1 file')
    .addOption(
      new Option('--divisor <n>', "what SEG-P1's eastings and northings are divided by").choices([
        '1',
        '10',
        '100',
        '1000',
      ]),
    )
    .option(
      '--columns <columns>',
      'columns that are not where the standard has them, like X.record=5-12',
      parsedBy(parseOwnColumns),
    );
  addReadingOptions(addEditingOptions(command)).action(geometry);
}
