import type { Command } from 'commander';
import { axisOf } from '../../../shared/format/axis';
import { summaryRows } from '../../../shared/format/summary';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { openDataset, sizeOf, withJob } from '../run';
import { aligned, print, printJson, printWarning } from '../terminal';

async function info(file: string, options: ReadingOptions & { json?: boolean }): Promise<void> {
  const first = await openDataset(file, options);
  // Only a variable-length file has to be walked for its trace count.
  const { source } = first.source.complete
    ? first
    : await withJob(sizeOf(file), (job) => openDataset(file, options, job));
  const { layout, backend, stamp, warnings } = source;
  if (!options.json) {
    await print(...aligned([['File', file], ...summaryRows(layout, stamp.size, backend)]));
    for (const warning of warnings) printWarning(file, warning);
    return;
  }
  await printJson({
    traceCount: layout.traceCount,
    samplesPerTrace: layout.samplesPerTrace,
    sampleIntervalUs: layout.sampleIntervalUs,
    axisUnit: axisOf(layout).unit,
    suggestedInterval: layout.suggestedInterval,
    format: layout.format,
    byteOrder: layout.byteOrder,
    textEncoding: layout.textEncoding,
    revision: layout.revision,
    firstTraceOffset: layout.firstTraceOffset,
    backend,
    container: layout.container,
    sampleByteOrder: layout.sampleByteOrder,
    variableLength: layout.variableLength,
    extendedTextCount: layout.extendedTextCount,
    trailerCount: layout.trailerCount,
    traceHeaderBytes: layout.headerBytes,
    fileBytes: stamp.size,
    indexed: source.store !== undefined,
    warnings: warnings.map(({ code, message }) => ({ code, message })),
  });
}

export function define(command: Command): void {
  describe(command, 'Show how a file is laid out, and any warnings.', 'info line7.sgy --json')
    .argument('<file>')
    .option('--json', 'print JSON');
  addReadingOptions(command).action(info);
}
