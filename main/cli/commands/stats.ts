import type { Command } from 'commander';
import { formatCount } from '../../../shared/wording';
import { chooseTraces, type ChoosingOptions } from '../choosing';
import { addChoosingOptions, addReadingOptions, describe, type ReadingOptions } from '../options';
import { withDataset } from '../run';
import { aligned, print, printJson } from '../terminal';

async function stats(file: string, options: ReadingOptions & ChoosingOptions & { json?: boolean }): Promise<void> {
  const result = await withDataset(file, options, async (job, dataset) =>
    (await import('../../jobs/stats/stats')).gatherStatistics(
      job,
      dataset,
      await chooseTraces(job, file, dataset, options, 'samples'),
    ),
  );
  if (options.json) return printJson(result);
  const { count, min, max, rms, nonFinite } = result.samples;
  const inUse = Object.entries(result.fields).filter(([, range]) => Number(range.min) !== 0 || Number(range.max) !== 0);
  await print(
    ...aligned([
      ['Traces', formatCount(result.traceCount)],
      ['Samples', formatCount(count)],
      ['Minimum', String(min ?? 'none')],
      ['Maximum', String(max ?? 'none')],
      ['RMS', String(rms ?? 'none')],
      ['Not finite', formatCount(nonFinite)],
    ]),
    '',
    ...aligned(
      [['field', 'min', 'max'], ...inUse.map(([name, range]) => [name, String(range.min), String(range.max)])],
      [1, 2],
    ),
  );
}

export function define(command: Command): void {
  describe(command, 'Amplitude statistics and the range of each field, in one pass.', 'stats line7.sgy --json')
    .argument('<file>')
    .option('--json', 'print JSON, with the unused fields too');
  addReadingOptions(addChoosingOptions(command)).action(stats);
}
