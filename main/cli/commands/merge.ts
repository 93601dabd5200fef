import type { Command } from 'commander';
import { counted } from '../../../shared/wording';
import { expandFolders } from '../../segy/find-files';
import { addReadingOptions, describe, formatCode, type ReadingOptions } from '../options';
import { addForceOption } from '../output';
import { openAndWarn, warnOfMending, withJob, sizeOf } from '../run';
import { announce, printNote } from '../terminal';

interface Options extends ReadingOptions {
  output: string;
  toFormat?: number;
  clip?: boolean;
  force?: boolean;
}

async function merge(entries: string[], options: Options): Promise<void> {
  const { output, toFormat: format, clip = false, force: replace = false } = options;
  const files = await expandFolders(entries);
  const { fileCount, traceCount, notes } = await withJob(sizeOf(...files), async (job) => {
    const { mergeFiles } = await import('../../jobs/merge/merge');
    const open = (file: string) => openAndWarn(file, options, job);
    return mergeFiles(job, output, { entries, files, format, clip, replace, open, mended: warnOfMending });
  });
  for (const note of notes) printNote(`note: ${note}`);
  await announce(`Wrote ${counted(traceCount, 'trace')} from ${counted(fileCount, 'file')} to ${output}.`);
}

export function define(command: Command): void {
  describe(
    command,
    "Put files' traces end to end, in the first one's format and byte order, under its headers.",
    'merge part1.sgy part2.sgy -o line7.sgy',
    'merge shots/ -o line7.sgy',
  )
    .argument('<files...>', 'files, or folders of them')
    .requiredOption('-o, --output <file>', 'the merged file; Seismic Unix if it ends in .su')
    .option('--to-format <code>', "convert the samples to this format, not to the first file's", formatCode)
    .option('--clip', 'let samples that do not fit the format saturate');
  addReadingOptions(addForceOption(command)).action(merge);
}
