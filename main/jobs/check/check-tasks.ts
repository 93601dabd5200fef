import { traceAt, type Chunk } from '../../../shared/format/chunk';
import { sequence } from '../../../shared/ranges';
import type { Overview } from '../../../shared/protocol/reports';
import { withReader, type Dataset } from '../../edit/dataset';
import { HeaderBlock } from '../../../shared/format/header-block';
import type { Control } from '../../threads/control';
import { emptyTally, tallyBlock, type Tally } from '../stats/tally';
import { findBaseline, type Baseline } from './baseline';
import { columnReader } from './columns';
import { proposeLineBytes } from './line-bytes';
import type { Marks } from './marks';
import {
  countSteps,
  emptySteps,
  testAgreement,
  testGeometry,
  testNumbering,
  testSamples,
  testScalars,
  type Steps,
} from './trace-tests';

/** Enough to cross a few lines of a large survey. */
const LINE_SEARCH_TRACES = 20_000;

export interface ChunkReport {
  firstTrace: number;
  tally: Tally;
  marks: Marks;
  steps: Record<string, Steps>;
  /** Empty where the file has no line numbers. */
  inlines: Float64Array;
  crosslines: Float64Array;
}

export function baseline(dataset: Dataset): Baseline {
  return withReader(dataset, 'view', findBaseline);
}

/** `traces` must be consecutive. */
export function inspect(
  { dataset, traces, baseline }: { dataset: Dataset; traces: Chunk; baseline: Baseline },
  control: Control,
): ChunkReport {
  return withReader(dataset, 'sample-scan', (reader) => {
    const lines = (): Float64Array => new Float64Array(baseline.usesLines ? traces.length : 0);
    const report: ChunkReport = {
      firstTrace: traceAt(traces, 0),
      tally: emptyTally(reader.fields.all),
      marks: new Map(),
      steps: emptySteps(),
      inlines: lines(),
      crosslines: lines(),
    };
    // The file's first trace stands in for the one before it, and so shows no step.
    let lastHeader = reader.headers(Float64Array.of(Math.max(0, traceAt(traces, 0) - 1))).bytes;
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const measured = reader.measure(some);
      const { headers: block, measures, sampleCounts } = measured;
      const shifted = new HeaderBlock(
        some,
        Buffer.concat([lastHeader, block.bytes], block.bytes.length),
        block.stride,
        block.little,
        block.memory,
      );
      lastHeader = block.bytes.slice(-block.stride);
      const [column, previous] = [block, shifted].map((rows) => columnReader(rows, reader.fields));
      const input = { marks: report.marks, traces: some, column, baseline, layout: dataset.source.layout };
      tallyBlock(report.tally, measured, reader.fields, false);
      testSamples(input, measures, sampleCounts);
      testAgreement(input, sampleCounts);
      testGeometry(input);
      testScalars(input, previous, reader.fields);
      testNumbering(input, previous);
      countSteps(report.steps, column, previous);
      if (!baseline.usesLines) return;
      report.inlines.set(column('iline'), some[0] - traceAt(traces, 0));
      report.crosslines.set(column('xline'), some[0] - traceAt(traces, 0));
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

export function lineBytes(dataset: Dataset): Overview['proposedLines'] {
  const traces = sequence(0, Math.min(LINE_SEARCH_TRACES, dataset.source.layout.traceCount));
  return withReader(dataset, 'header-scan', (reader) => {
    const parts: Uint8Array[] = [];
    reader.file.scan(traces, (some) => void parts.push(reader.headers(some).bytes.slice()));
    const { headerBytes, byteOrder } = dataset.source.layout;
    return proposeLineBytes(new HeaderBlock(traces, Buffer.concat(parts), headerBytes, byteOrder === 'little'));
  });
}
