import { meaningOf } from '../../../shared/format/codes';
import { byteLabel } from '../../../shared/format/field';
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import type { CheckReport, Finding, Overview } from '../../../shared/protocol/reports';
import { fieldsOf, namesOf, type Dataset } from '../../edit/dataset';
import { requireUnchanged } from '../../io/stamp';
import type { Job } from '../../threads/job';
import { allTraces, trackedChunks } from '../../survey/select/chunks';
import { sampleStatistics } from '../stats/stats';
import { emptyTally, mergeTally } from '../stats/tally';
import { traceFindings, withLayoutWarnings } from './findings';
import { Grid } from './grid';
import { countOf, mergeMarks, type Marks } from './marks';
import { changesOf, contradictsSorting, isStacked, sortedBy } from './trace-order';
import { emptySteps, mergeSteps } from './trace-tests';

function gridFindings(grid: Grid, stacked: boolean | null): Finding[] {
  const repeats = grid.marks.get('repeats');
  const { count, examples, traces } = grid.missing();
  const findings: Finding[] = [];
  if (repeats && stacked !== false)
    findings.push({
      code: 'duplicate-positions',
      severity: 'error',
      message: "Traces of a stacked volume repeat an earlier trace's inline and crossline.",
      ...repeats,
    });
  if (count > 0)
    findings.push({
      code: 'missing-positions',
      severity: 'warning',
      message: `Inline/crossline pairs are missing inside the survey: ${examples.join(', ')}.`,
      count,
      traces,
    });
  return findings;
}

/** One pass over every header and sample. */
export async function checkDataset(job: Job, dataset: Dataset): Promise<CheckReport> {
  const { layout, warnings, path, stamp } = dataset.source;
  const fields = fieldsOf(dataset).all;
  const baseline = await job.run('check.baseline', dataset);
  const tally = emptyTally(fields);
  const marks: Marks = new Map();
  const steps = emptySteps();
  const grid = new Grid();
  for await (const part of job.map(
    'check.inspect',
    trackedChunks(job, 'Checking', layout, allTraces(layout)),
    (traces) => ({ dataset, traces, baseline }),
  )) {
    mergeTally(tally, part.tally);
    mergeMarks(marks, part.marks);
    mergeSteps(steps, part.steps);
    grid.add(part.firstTrace, part.inlines, part.crosslines);
  }
  await requireUnchanged(path, stamp);

  const hasGrid = grid.usable;
  const stacked = isStacked(steps, layout.traceCount, hasGrid ? countOf(grid.marks, 'repeats') : undefined);
  // Shots and their channels count just as lines do, so gathers are not searched.
  const proposedLines = hasGrid || changesOf(steps.offset) > 0 ? undefined : await job.run('check.lineBytes', dataset);
  const overview: Overview = {
    traceCount: layout.traceCount,
    dimensions: hasGrid ? '3D' : '2D',
    stacked,
    sortedBy: sortedBy(steps),
    samples: sampleStatistics(tally.samples),
    fields: fields.flatMap((field, at) => {
      const { min, max } = tally.fields[at];
      return min <= max && (min < 0 || max > 0)
        ? [{ name: field.name, bytes: byteLabel(field), min: String(min), max: String(max) }]
        : [];
    }),
    grid: hasGrid
      ? {
          ...grid.ranges(),
          corners: await job.run('check.corners', { dataset, traces: grid.cornerTraces(), baseline }),
        }
      : undefined,
    proposedLines,
  };

  const findings = [...traceFindings(marks, layout), ...(hasGrid ? gridFindings(grid, stacked) : [])];
  const { fileHeader } = namesOf(dataset, false);
  const [sorting, lengthFlag] = ['tsort', 'trflag'].map((name) =>
    Number(fileHeader?.column(BINARY_FIELD_SET.get(name))[0] ?? 0),
  );
  if (contradictsSorting(sorting, steps, layout.traceCount, stacked)) {
    const actual = overview.sortedBy.length > 0 ? `sorted by ${overview.sortedBy.join(', ')}` : 'in no such order';
    findings.push({
      code: 'sorting-code',
      severity: 'warning',
      message: `The sorting code is ${sorting} (${meaningOf('sorting', sorting)}), but the traces are ${actual}.`,
      count: 1,
      traces: [],
    });
  }
  return { findings: withLayoutWarnings(findings, warnings, layout, lengthFlag === 1), overview };
}
