import type { Command } from 'commander';
import { isFailure, usageError } from '../../../shared/errors';
import { describeCount, overviewRows } from '../../../shared/protocol/report-text';
import type { CheckReport } from '../../../shared/protocol/reports';
import { counted } from '../../../shared/wording';
import type { Dataset } from '../../edit/dataset';
import type { BatchMark } from '../../edit/history';
import { aboutFile } from '../../io/failures';
import { checkDataset } from '../../jobs/check/check';
import { mending } from '../../jobs/open/complete-source';
import type { Job } from '../../threads/job';
import { expandFolders } from '../../segy/find-files';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { openDataset, sizeOf, withJob } from '../run';
import { aligned, EXIT, print, printError, printJson, printNote, unlessUnread } from '../terminal';

interface Options extends ReadingOptions {
  json?: boolean;
  fix?: boolean;
  dryRun?: boolean;
}

function reportLines(file: string, { findings, overview }: CheckReport): string[] {
  const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
  const details = findings.flatMap((finding) => [
    `${finding.severity} [${finding.code}] ${finding.message}`,
    ...indent(
      finding.traces.length > 0 ? [`${describeCount(finding)}; first traces: ${finding.traces.join(', ')}`] : [],
    ),
    ...indent(finding.fix ? [`--fix sets ${finding.fix.join(', ')}`] : []),
  ]);
  return [
    `${file}: ${findings.length === 0 ? 'no findings' : counted(findings.length, 'finding')}`,
    ...indent(details),
    '',
    ...indent(aligned(overviewRows(overview))),
    '',
    ...indent(
      aligned(
        [
          ['field', 'bytes', 'min', 'max'],
          ...overview.fields.map(({ name, bytes, min, max }) => [name, bytes, min, max]),
        ],
        [2, 3],
      ),
    ),
    '',
  ];
}

/** After a repair, the report is of the repaired file. */
async function checkFile(
  job: Job,
  file: string,
  options: Options,
  batch?: BatchMark,
): Promise<CheckReport & { fixed?: string[] }> {
  const inspect = async (): Promise<{ dataset: Dataset; report: CheckReport }> => {
    const opened = await openDataset(file, options, job);
    return mending(job, opened.source, async (source) => {
      const dataset = { ...opened, source };
      return { dataset, report: await checkDataset(job, dataset) };
    });
  };
  const { dataset, report } = await inspect();
  const assignments = [...new Set(report.findings.flatMap(({ fix }) => fix ?? []))];
  if (!options.fix || assignments.length === 0) return report;
  const repair = {
    kind: 'set' as const,
    assignments,
    label: `repair: ${assignments.join(', ')}`,
    scaled: false,
    force: true,
    definitions: [],
  };
  const say = (...lines: string[]): Promise<void> =>
    Promise.resolve(printNote([`${file}: ${repair.label}`, ...lines].join('\n')));
  const { applyEdit } = await import('../apply-edit');
  await applyEdit(job, dataset, [repair], { dryRun: options.dryRun, batch }, say);
  return options.dryRun ? report : { ...(await inspect()).report, fixed: assignments };
}

async function check(entries: string[], options: Options): Promise<void> {
  if (options.dryRun && !options.fix) throw usageError('--dry-run goes with --fix.');
  const files = await expandFolders(entries);
  const results: ({ file: string } & (CheckReport | { error: string }))[] = [];
  const shown = options.fix && !options.dryRun ? unlessUnread : (printing: Promise<void>) => printing;
  // One undo takes back the repairs of all the files. A repair is never made twice, so the id is all that counts.
  const batch =
    options.fix && files.length > 1
      ? { id: (await import('node:crypto')).randomUUID(), request: '', scope: '', files: 0 }
      : undefined;
  await withJob(sizeOf(...files), async (job) => {
    for (const file of files) {
      const result = await checkFile(job, file, options, batch).catch((error: unknown) => {
        if (isFailure(error, 'cancelled') || isFailure(error, 'usage')) throw error;
        return { error: aboutFile(file, error).message };
      });
      results.push({ file, ...result });
      if ('error' in result) printError(result.error);
      else if (!options.json) await shown(print(...reportLines(file, result)));
    }
  });
  if (options.json) await shown(printJson({ files: results }));
  if (results.some((result) => 'error' in result)) process.exitCode = EXIT.failed;
  else if (results.some((result) => 'findings' in result && result.findings.length > 0))
    process.exitCode = EXIT.findings;
}

export function define(command: Command): void {
  describe(
    command,
    'Check files for faults and give an overview. Exits 3 when there are findings.',
    'check line7.sgy',
    'check survey/ --json',
  )
    .argument('<files...>', 'files, or folders of them')
    .option('--json', 'print JSON')
    .option('--fix', 'apply the repairs that have one right answer, as an edit that can be undone')
    .option('--dry-run', 'with --fix: show the repairs, but write nothing');
  addReadingOptions(command).action(check);
}
