import type { Command } from 'commander';
import { writeSampleRows } from '../../jobs/export/export';
import {
  addFilterOptions,
  addReadingOptions,
  addSortOption,
  addThinningOptions,
  describe,
  selectionOf,
  type ReadingOptions,
  type SelectionOptions,
} from '../options';
import { addOutputOptions, withOutput, type OutputOptions } from '../output';
import { withDataset } from '../run';

export function define(command: Command): void {
  describe(command, 'Print exact sample values, one line a trace.', 'samples line7.sgy --traces 1-3').argument(
    '<file>',
  );
  addReadingOptions(addThinningOptions(addSortOption(addFilterOptions(addOutputOptions(command))))).action(
    (file: string, options: ReadingOptions & SelectionOptions & OutputOptions) =>
      withDataset(file, options, (job, dataset) =>
        withOutput(options, [file], (write) => writeSampleRows(job, dataset, selectionOf(options, dataset), write)),
      ),
  );
}
