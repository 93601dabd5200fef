import { meaningOf } from '../../../shared/format/codes';
import { byteLabel } from '../../../shared/format/field';
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import type { CheckReport, Finding, LineRange, Overview } from '../../../shared/protocol/reports';
import type { Lines, Survey } from '../../../shared/protocol/survey';
import { fieldsOf, namesOf, type Dataset } from '../../edit/dataset';
import { withEditedInterval } from '../../edit/edited-interval';
import { requireUnchanged } from '../../io/stamp';
import { UNSURE_LAYOUT_CODES } from '../../segy/detect/warnings';
import type { Job } from '../../threads/job';
import { allTraces, trackedChunks } from '../../survey/select/chunks';
import { sampleStatistics } from '../stats/stats';
import { emptyTally, mergeTally } from '../stats/tally';
import { traceFindings, withLayoutWarnings } from './findings';
import { floatNotes, startTimeNotes, wrappedCountNotes } from './header-notes';
import { QuietTraces } from './quiet-traces';
import { Records } from './records';
import type { Cells } from '../../survey/model/cells';
import { mergeMarks, type Marks } from '../../survey/model/marks';
import { Review } from '../../survey/model/review';
import { contradictsSorting } from '../../survey/model/trace-order';

function gridFindings(grid: Cells, { stacked, sortedBy }: Survey, components: number): Finding[] {
  const repeats = grid.marks.get('repeats');
  const { count, examples, traces } = grid.missing();
  const findings: Finding[] = [];
  if (repeats && stacked !== false && components <= 1)
    findings.push({
      code: 'duplicate-positions',
      severity: 'error',
      message: "Traces of a stacked volume repeat an earlier trace's inline and crossline.",
      ...repeats,
    });
  // Shots and receiver gathers fill their bins unevenly.
  if (count > 0 && (stacked !== false || !/^-?(fldr|ep|g[xy])$/.test(sortedBy[0] ?? 'fldr')))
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
  const tally = emptyTally(fields);
  const marks: Marks = new Map();
  const binning = await job.probe('survey.binning', dataset);
  const baseline = await job.probe('check.baseline', { dataset, binning });
  const [quiet, records] = [new QuietTraces(), new Records()];
  const review = new Review(binning, layout.traceCount);
  for await (const part of job.map(
    'check.inspect',
    trackedChunks(job, 'Checking', layout, allTraces(layout)),
    (traces) => ({ dataset, traces, baseline, binning }),
  )) {
    mergeTally(tally, part.tally);
    mergeMarks(marks, part.marks);
    review.add(part.review);
    quiet.add(part.review.firstTrace, part.states);
    records.add(part.records);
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

  const { fileHeader } = namesOf(dataset, false);
  const binary = (name: string): number => Number(fileHeader?.column(BINARY_FIELD_SET.get(name))[0] ?? 0);
  const [sorting, lengthFlag] = ['tsort', 'trflag'].map(binary);
  const onGrid = grid ? gridFindings(cells, survey, baseline.amplitudes.kinds.size) : [];
  mergeMarks(marks, quiet.marks(stacked === true || baseline.migrated));
  const repeats = records.finish(layout.traceCount);
  // A stack may have its inline in fldr.
  if (!onGrid.some(({ code }) => code === 'duplicate-positions')) mergeMarks(marks, repeats);
  const findings = [
    ...traceFindings(marks, layout),
    ...onGrid,
    // Where the layout is in doubt, these may be samples.
    ...(warnings.some(({ code }) => UNSURE_LAYOUT_CODES.includes(code)) ? [] : floatNotes(baseline.floats)),
    ...startTimeNotes(overview),
    ...wrappedCountNotes(binary, [layout.traceCount, records.longest]),
  ];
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
