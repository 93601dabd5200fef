import type { Chunk } from '../../../shared/format/chunk';
import type { Overview } from '../../../shared/protocol/reports';
import { withReader, type Dataset } from '../../edit/dataset';
import { columnReader } from '../../survey/model/columns';
import type { Binning } from '../../survey/model/line-bytes';
import type { Marks } from '../../survey/model/marks';
import { reviewer, type ChunkReview } from '../../survey/model/review';
import type { Control } from '../../threads/control';
import { emptyTally, tallyBlock, type Tally } from '../stats/tally';
import { findBaseline, type Baseline } from './baseline';
import { testAgreement, testGeometry, testNumbering, testSamples, testScalars } from './trace-tests';

export interface ChunkReport {
  tally: Tally;
  marks: Marks;
  review: ChunkReview;
}

export function baseline(dataset: Dataset): Baseline {
  return withReader(dataset, 'view', findBaseline);
}

/** `traces` must be consecutive. */
export function inspect(
  { dataset, traces, baseline, binning }: { dataset: Dataset; traces: Chunk; baseline: Baseline; binning: Binning },
  control: Control,
): ChunkReport {
  return withReader(dataset, 'sample-scan', (reader) => {
    const reviewing = reviewer(reader, traces, binning);
    const report: ChunkReport = { tally: emptyTally(reader.fields.all), marks: new Map(), review: reviewing.review };
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const measured = reader.measure(some);
      const { headers, measures, sampleCounts } = measured;
      const [column, previous] = reviewing.take(headers);
      const input = { marks: report.marks, traces: some, column, baseline, layout: dataset.source.layout };
      tallyBlock(report.tally, measured, reader.fields, false);
      testSamples(input, measures, sampleCounts);
      testAgreement(input, sampleCounts);
      testGeometry(input);
      testScalars(input, previous, reader.fields);
      testNumbering(input, previous);
    });
    return report;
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
