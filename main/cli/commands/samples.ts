import type { Command } from 'commander';
import { writeSampleRows } from '../../jobs/export/export';
import { chooseTraces, type ChoosingOptions } from '../choosing';
import {
  addChoosingOptions,
  addReadingOptions,
  addSortOption,
  addThinningOptions,
  describe,
  type ReadingOptions,
} from '../options';
import { addOutputOptions, withOutput, type OutputOptions } from '../output';
import { withDataset } from '../run';

export function define(command: Command): void {
  describe(command, 'Print exact sample values, one line a trace.', 'samples line7.sgy --traces 1-3').argument(
    '<file>',
  );
  addReadingOptions(addThinningOptions(addSortOption(addChoosingOptions(addOutputOptions(command))))).action(
    (file: string, options: ReadingOptions & ChoosingOptions & OutputOptions) =>
      withDataset(file, options, (job, dataset) =>
        withOutput(options, [file], async (write) =>
          writeSampleRows(job, dataset, await chooseTraces(job, file, dataset, options, 'samples'), write),
        ),
      ),
  );
}
