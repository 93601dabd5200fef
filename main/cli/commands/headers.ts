import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseNames } from '../../../shared/expression/selection';
import { counted } from '../../../shared/wording';
import type { Batch } from '../../jobs/export/batch';
import { standsForMany } from '../../segy/find-files';
import { chooseTraces, type ChoosingOptions } from '../choosing';
import {
  addChoosingOptions,
  addReadingOptions,
  addSortOption,
  addThinningOptions,
  describe,
  parsedBy,
  type ReadingOptions,
} from '../options';
import { addOutputOptions, withOutput, type OutputOptions } from '../output';
import { openAndWarn, sizeOf, warnOfMending, withDataset, withJob } from '../run';
import { EXIT, printError, printNote } from '../terminal';

interface Options extends ReadingOptions, ChoosingOptions, OutputOptions {
  fields?: string[];
  delimiter: string;
  outputDir?: string;
}

const DELIMITER_NAMES = new Map(Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', space: ' ' }));

function delimiterOf(text: string): string {
  const delimiter = DELIMITER_NAMES.get(text) ?? text;
  if (/^[,;\t |:]$/.test(delimiter)) return delimiter;
  throw new InvalidArgumentError('Give one of , ; | : or comma, semicolon, tab, space.');
}

async function exportMany(entries: string[], options: Options): Promise<void> {
  const { expandFolders } = await import('../../segy/find-files');
  const files = await expandFolders(entries);
  const { failed } = await withJob(sizeOf(...files), async (job) => {
    const { exportApart, exportTogether } = await import('../../jobs/export/batch');
    const batch: Batch = {
      files,
      fields: options.fields,
      delimiter: options.delimiter,
      open: (file) => openAndWarn(file, options, job),
      select: (dataset, file) => chooseTraces(job, file, dataset, options, 'headers'),
      mended: warnOfMending,
      lacks: (file, names) => printNote(`note: ${file}: it has no ${names.join(', ')}, so those cells are empty.`),
      skipped: ({ message }: Error) => printError(message),
    };
    return options.outputDir === undefined
      ? withOutput(options, files, (write) => exportTogether(job, batch, write))
      : exportApart(job, batch, options.outputDir, options.force ?? false);
  });
  if (failed === 0) return;
  printNote(`${failed} of ${counted(files.length, 'file')} could not be exported.`);
  process.exitCode = EXIT.failed;
}

async function headers(entries: string[], options: Options): Promise<void> {
  const [file] = entries;
  if (options.outputDir !== undefined || (await standsForMany(entries))) return exportMany(entries, options);
  await withDataset(file, options, async (job, dataset) => {
    const { writeHeaderTable } = await import('../../jobs/export/export');
    const table = {
      fields: options.fields,
      delimiter: options.delimiter,
      selection: await chooseTraces(job, file, dataset, options, 'headers'),
    };
    await withOutput(options, [file], (write) => writeHeaderTable(job, dataset, table, write));
  });
}

export function define(command: Command): void {
  describe(
    command,
    'Export trace header fields as CSV.',
    'headers line7.sgy --fields fldr,cdp,sx,sy --scaled -o line7.csv',
    'headers survey/ --fields fldr,sx,sy --first-of fldr --output-dir tables',
  )
    .argument('<files...>', 'files, or folders of them')
    .option('--fields <names>', 'the fields to export (default: all)', parsedBy(parseNames))
    .option('--delimiter <character>', 'what separates the columns', delimiterOf, ',');
  addOutputOptions(command).addOption(
    new Option('--output-dir <folder>', 'write one CSV for each file into this folder').conflicts('output'),
  );
  addReadingOptions(addThinningOptions(addSortOption(addChoosingOptions(command)))).action(headers);
}
