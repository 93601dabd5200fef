import type { Command } from 'commander';
import { describeSampleDifferences } from '../../../shared/protocol/report-text';
import type { DiffReport } from '../../../shared/protocol/reports';
import { counted, formatCount } from '../../../shared/wording';
import { diffDatasets } from '../../jobs/diff/diff';
import { addReadingOptions, addScaledOption, describe, type ReadingOptions } from '../options';
import { openAndWarn, sizeOf, withJob, withMending } from '../run';
import { EXIT, print, printJson } from '../terminal';

function reportLines({ same, notes, traceCount, text, binary, fields, samples }: DiffReport): string[] {
  if (same) return [...notes, 'No differences.'];
  return [
    ...notes,
    ...(traceCount.old === traceCount.new
      ? []
      : [`Trace count: ${formatCount(traceCount.old)} → ${formatCount(traceCount.new)}`]),
    ...text.flatMap((change) => [`${change.header}, line ${change.line}:`, `  - ${change.old}`, `  + ${change.new}`]),
    ...binary.map((change) => `bin.${change.field}: ${change.old} → ${change.new}`),
    ...fields.flatMap(({ field, count, first }) => [
      `${field} differs in ${counted(count, 'trace')}:`,
      ...first.map((change) => `  trace ${change.trace}: ${change.old} → ${change.new}`),
    ]),
    ...describeSampleDifferences(samples),
  ];
}

async function diff(
  a: string,
  b: string,
  options: ReadingOptions & { json?: boolean; scaled?: boolean },
): Promise<void> {
  const report = await withJob(sizeOf(a, b), async (job) => {
    const [first, second] = [await openAndWarn(a, options, job), await openAndWarn(b, options, job)];
    return withMending(job, a, first, (old) =>
      withMending(job, b, second, (now) => diffDatasets(job, old, now, options.scaled ?? false)),
    );
  });
  process.exitCode = report.same ? EXIT.ok : EXIT.findings;
  await (options.json ? printJson(report) : print(...reportLines(report)));
}

export function define(command: Command): void {
  describe(command, 'Compare two files by value. Exits 3 when they differ.', 'diff line7.sgy line7-edited.sgy')
    .argument('<a>')
    .argument('<b>')
    .option('--json', 'print JSON');
  addReadingOptions(addScaledOption(command)).action(diff);
}
