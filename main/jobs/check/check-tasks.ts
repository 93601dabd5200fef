import { traceAt, type Chunk } from '../../../shared/format/chunk';
import type { Overview } from '../../../shared/protocol/reports';
import { withReader, type Dataset } from '../../edit/dataset';
import { columnReader } from '../../survey/model/columns';
import type { Binning } from '../../survey/model/line-bytes';
import type { Marks } from '../../survey/model/marks';
import { reviewer, type ChunkReview } from '../../survey/model/review';
import type { Control } from '../../threads/control';
import { Tallier, type Tally } from '../stats/tally';
import { findBaseline, type Baseline } from './baseline';
import { testGeometry } from './geometry-tests';
import { markLineStarts } from './quiet-traces';
import { findRecords } from './records';
import { testAgreement, testNumbering, testSamples, testScalars } from './trace-tests';

export interface ChunkReport {
  tally: Tally;
  marks: Marks;
  review: ChunkReview;
  /** A `STATE` for each trace. */
  states: Uint8Array;
  /** As `findRecords` lists them. */
  records: number[];
}

export function baseline({ dataset, binning }: { dataset: Dataset; binning: Binning }): Baseline {
  return withReader(dataset, 'view', (reader) => findBaseline(reader, binning));
}

/** `traces` must be consecutive. */
export function inspect(
  { dataset, traces, baseline, binning }: { dataset: Dataset; traces: Chunk; baseline: Baseline; binning: Binning },
  control: Control,
): ChunkReport {
  return withReader(dataset, 'sample-scan', (reader) => {
    const reviewing = reviewer(reader, traces, binning);
    const report: Omit<ChunkReport, 'tally'> = {
      marks: new Map(),
      review: reviewing.review,
      states: new Uint8Array(traces.length),
      records: [],
    };
    const tallier = new Tallier(reader.fields, false);
    const unused = (name: string): boolean => {
      const field = reader.fields.find(name);
      const { min, max } = field ? tallier.extentOf(field) : { min: 0, max: 0 };
      return Number(min) === 0 && Number(max) === 0;
    };
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const measured = reader.measure(some);
      const { headers, measures, sampleCounts } = measured;
      const [column, previous] = reviewing.take(headers);
      const { layout } = dataset.source;
      const input = { marks: report.marks, traces: some, column, previous, unused, baseline, layout };
      const states = report.states.subarray(some[0] - traceAt(traces, 0));
      tallier.add(measured);
      testSamples(input, measures, sampleCounts, states);
      for (const { name, runs = 0 } of baseline.lineKeys)
        if (!unused(name)) markLineStarts(column(name), previous(name), runs, states);
      testAgreement(input, sampleCounts);
      testGeometry(input);
      testScalars(input, reader.fields);
      testNumbering(input);
      findRecords(input, report.records);
    });
    return { ...report, tally: tallier.tally };
  });
}

export function corners({
  dataset,
  traces,
  baseline,
}: {
  dataset: Dataset;
  traces: Float64Array;
  baseline: Baseline;
}): NonNullable<Overview['grid']>['corners'] {
  return withReader(dataset, 'view', (reader) => {
    const column = columnReader(reader.headers(traces), reader.fields);
    const [xs, ys] = (baseline.points.ensemble ? ['cdpx', 'cdpy'] : ['sx', 'sy']).map((name) => column(name, true));
    return Array.from(traces, (traceIndex, row) => ({
      inline: column('iline')[row],
      crossline: column('xline')[row],
      x: xs[row],
      y: ys[row],
      trace: traceIndex + 1,
    }));
  });
}
