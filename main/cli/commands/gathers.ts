import type { Command } from 'commander';
import { csvLine } from '../../jobs/export/export';
import { readGroups, verifiedOrder } from '../../survey/order/order';
import { chooseTraces, type ChoosingOptions } from '../choosing';
import { addChoosingOptions, addReadingOptions, describe, type ReadingOptions } from '../options';
import { addOutputOptions, withOutput, type OutputOptions } from '../output';
import { withDataset } from '../run';

const ROWS_AT_ONCE = 20_000;

function gathers(
  file: string,
  options: ReadingOptions & ChoosingOptions & OutputOptions & { key: string },
): Promise<void> {
  return withDataset(file, options, (job, dataset) =>
    withOutput(options, [file], async (write) => {
      const { ranges, where, scaled } = await chooseTraces(job, file, dataset, options, 'headers');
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
  addReadingOptions(addChoosingOptions(addOutputOptions(command))).action(gathers);
}
