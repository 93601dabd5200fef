import type { Command } from 'commander';
import { csvLine } from '../../jobs/export/export';
import { readGroups, verifiedOrder } from '../../survey/order/order';
import {
  addFilterOptions,
  addReadingOptions,
  describe,
  selectionOf,
  type ReadingOptions,
  type SelectionOptions,
} from '../options';
import { addOutputOptions, withOutput, type OutputOptions } from '../output';
import { withDataset } from '../run';

const ROWS_AT_ONCE = 20_000;

function gathers(
  file: string,
  options: ReadingOptions & SelectionOptions & OutputOptions & { key: string },
): Promise<void> {
  return withDataset(file, options, (job, dataset) =>
    withOutput(options, [file], async (write) => {
      const { ranges, where, scaled } = selectionOf(options, dataset);
      const order = await verifiedOrder(job, dataset, {
        keys: [{ field: options.key, descending: false }],
        ranges,
        where,
        scaled,
      });
      await write(csvLine([options.key, 'count'], ','));
      for (let first = 0; first < order.groupCount; first += ROWS_AT_ONCE) {
        job.control.throwIfCancelled();
        await write(
          Buffer.from(
            readGroups(order, first, ROWS_AT_ONCE)
              .map(({ value, count }) => `${value},${count}\n`)
              .join(''),
          ),
        );
      }
    }),
  );
}

export function define(command: Command): void {
  describe(
    command,
    "List a field's values, ascending, with the number of traces that have each.",
    'gathers line7.sgy --key cdp',
  )
    .argument('<file>')
    .requiredOption('--key <field>', 'the field to gather by');
  addReadingOptions(addFilterOptions(addOutputOptions(command))).action(gathers);
}
