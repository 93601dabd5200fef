import { meaningOf } from '../../../shared/format/codes';
import { byteLabel } from '../../../shared/format/field';
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import type { CheckReport, Finding, LineRange, Overview } from '../../../shared/protocol/reports';
import type { Lines } from '../../../shared/protocol/survey';
import { fieldsOf, namesOf, type Dataset } from '../../edit/dataset';
import { withEditedInterval } from '../../edit/edited-interval';
import { requireUnchanged } from '../../io/stamp';
import type { Job } from '../../threads/job';
import { allTraces, trackedChunks } from '../../survey/select/chunks';
import { sampleStatistics } from '../stats/stats';
import { emptyTally, mergeTally } from '../stats/tally';
import { traceFindings, withLayoutWarnings } from './findings';
import type { Cells } from '../../survey/model/cells';
import { mergeMarks, type Marks } from '../../survey/model/marks';
import { Review } from '../../survey/model/review';
import { contradictsSorting } from '../../survey/model/trace-order';

function gridFindings(grid: Cells, stacked: boolean | null): Finding[] {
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
export async function checkDataset(job: Job, unsaved: Dataset): Promise<CheckReport> {
  const dataset = withEditedInterval(unsaved);
  const { layout, warnings, path, stamp } = dataset.source;
  const fields = fieldsOf(dataset).all;
  const baseline = await job.run('check.baseline', dataset);
  const tally = emptyTally(fields);
  const marks: Marks = new Map();
  const binning = await job.run('survey.binning', dataset);
  const review = new Review(binning, layout.traceCount);
  for await (const part of job.map(
    'check.inspect',
    trackedChunks(job, 'Checking', layout, allTraces(layout)),
    (traces) => ({ dataset, traces, baseline, binning }),
  )) {
    mergeTally(tally, part.tally);
    mergeMarks(marks, part.marks);
    review.add(part.review);
  }
  await requireUnchanged(path, stamp);

  const { survey, cells, steps } = review;
  const { stacked, sortedBy, proposedLines } = survey;
  // Lines that are merely proposed are not held to a grid.
  const grid = proposedLines ? undefined : survey.grid;
  const rangeOf = ({ first, last, step }: Lines): LineRange => ({ min: first, max: last, step });
  const overview: Overview = {
    traceCount: layout.traceCount,
    dimensions: survey.kind === '3d' ? '3D' : '2D',
    stacked,
    sortedBy,
    samples: sampleStatistics(tally.samples),
    fields: fields.flatMap((field, at) => {
      const { min, max } = tally.fields[at];
      return min <= max && (min < 0 || max > 0)
        ? [{ name: field.name, bytes: byteLabel(field), min: String(min), max: String(max) }]
        : [];
    }),
    grid: grid && {
      inline: rangeOf(grid.inlines),
      crossline: rangeOf(grid.crosslines),
      corners: await job.run('check.corners', { dataset, traces: cells.cornerTraces(), baseline }),
    },
    proposedLines,
    survey,
  };

  const findings = [...traceFindings(marks, layout), ...(grid ? gridFindings(cells, stacked) : [])];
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
