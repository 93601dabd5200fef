import type { Command } from 'commander';
import { counted } from '../../../shared/wording';
import { addReadingOptions, addScaledOption, describe, type ReadingOptions } from '../options';
import { withDataset } from '../run';
import { announce, printNote } from '../terminal';

interface Options extends ReadingOptions {
  by: string;
  outputDir: string;
  scaled?: boolean;
  force?: boolean;
}

async function split(name: string, options: Options): Promise<void> {
  const { by, outputDir: folder, scaled = false, force: replace = false } = options;
  const { fileCount, traceCount, notes } = await withDataset(name, options, async (job, dataset) =>
    (await import('../../jobs/split/split')).splitDataset(job, dataset, { name, by, scaled, folder, replace }),
  );
  for (const note of notes) printNote(`note: ${note}`);
  await announce(`Wrote ${counted(traceCount, 'trace')} to ${counted(fileCount, 'file')} in ${folder}.`);
}

export function define(command: Command): void {
  describe(command, 'Write NAME-VALUE.sgy for each value of a field.', 'split line7.sgy --by fldr --output-dir shots')
    .argument('<file>')
    .requiredOption('--by <field>', 'the field whose values tell the outputs apart')
    .requiredOption('--output-dir <folder>', 'where they go; made if need be')
    .option('--force', 'replace outputs that exist');
  addReadingOptions(addScaledOption(command)).action(split);
}
