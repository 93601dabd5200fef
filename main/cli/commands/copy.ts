import type { Command } from 'commander';
import { optionAxis } from '../../../shared/format/axis';
import type { ByteOrder } from '../../../shared/format/value-types';
import { counted } from '../../../shared/wording';
import { copyDataset } from '../../jobs/copy/copy';
import { chooseTraces, type ChoosingOptions } from '../choosing';
import {
  addChoosingOptions,
  addReadingOptions,
  addSortOption,
  addThinningOptions,
  byteOrderOption,
  describe,
  formatCode,
  timeRange,
  type ReadingOptions,
} from '../options';
import { addForceOption } from '../output';
import { withDataset } from '../run';
import { announce, printNote } from '../terminal';

interface Options extends ReadingOptions, ChoosingOptions {
  time?: [number, number];
  toFormat?: number;
  toByteOrder?: ByteOrder;
  clip?: boolean;
  repair?: boolean;
  force?: boolean;
}

async function copy(input: string, output: string, options: Options): Promise<void> {
  const { time, toFormat: format, toByteOrder: byteOrder, clip = false, force: replace = false } = options;
  // An override says that the headers are wrong, and the copy should say what is right.
  const repair = [
    options.repair,
    options.format,
    options.byteOrder,
    options.sampleByteOrder,
    options.samples,
    options.interval,
  ].some((option) => option !== undefined);
  const { traceCount, notes } = await withDataset(input, options, async (job, dataset) =>
    copyDataset(job, dataset, output, {
      selection: await chooseTraces(job, input, dataset, options, 'samples'),
      timeMs: time?.map((end) => end / optionAxis(dataset.source.layout).perMs) as typeof time,
      format,
      byteOrder,
      clip,
      repair,
      replace,
    }),
  );
  for (const note of notes) printNote(`note: ${note}`);
  await announce(`Wrote ${counted(traceCount, 'trace')} to ${output}.`);
}

export function define(command: Command): void {
  describe(
    command,
    'Copy a file, or a subset of it, sorted or converted. OUT ending in .su is Seismic Unix.',
    "copy line7.sgy near.sgy --where 'offset < 1000' --sort cdp,offset --time 0-2000 --to-format 5",
  )
    .argument('<in>')
    .argument('<out>')
    .option(
      '--time <from-to>',
      'only these times, both included, in ms (for radar, ns; for depth, the length unit)',
      timeRange,
    )
    .option('--to-format <code>', 'convert the samples to this format', formatCode)
    .addOption(byteOrderOption('--to-byte-order <order>', 'write in this byte order'))
    .option('--clip', 'let samples that do not fit the new format saturate')
    .option('--repair', 'write the file as it was read: right counts, whole traces only, no tape label');
  addReadingOptions(addThinningOptions(addSortOption(addChoosingOptions(addForceOption(command))))).action(copy);
}
