// A survey as a pass over every header shows it. Each task reviews a chunk, and the reviews are added up in order.
import { traceAt, type Chunk } from '../../../shared/format/chunk';
import { HeaderBlock } from '../../../shared/format/header-block';
import type { Survey } from '../../../shared/protocol/survey';
import type { DatasetReader } from '../../edit/dataset';
import { Cells } from './cells';
import { shiftedReader, type ColumnReader } from './columns';
import { damagedRows } from './damaged';
import type { Binning } from './line-bytes';
import { countOf } from './marks';
import { describeSurvey, largestMisfit, surveyColumns } from './survey';
import { hasBin } from './trace-kinds';
import { countSteps, emptySteps, mergeSteps, type AllSteps } from './trace-order';

export interface ChunkReview {
  firstTrace: number;
  steps: AllSteps;
  /** Empty where the file has no line numbers. The inline is NaN for a trace that has no bin. */
  inlines: Float64Array;
  crosslines: Float64Array;
  residual: number;
}

function dropUnbinned(column: ColumnReader, inlines: Float64Array): void {
  const [ids, crosslines] = [column('trid'), column('xline')];
  for (let row = 0; row < ids.length; row++) if (!hasBin(ids[row], inlines[row], crosslines[row])) inlines[row] = NaN;
}

function without(column: ColumnReader, flagged: readonly boolean[]): ColumnReader {
  return flagged.includes(true) ? (name, scaled) => column(name, scaled).filter((_, row) => !flagged[row]) : column;
}

/** `take` wants the chunk's blocks in turn, whole, and gives the columns of each and of the traces one before. */
export function reviewer(
  reader: DatasetReader,
  traces: Chunk,
  binning: Binning,
): { review: ChunkReview; take(block: HeaderBlock): [column: ColumnReader, previous: ColumnReader] } {
  const firstTrace = traceAt(traces, 0);
  const lines = (): Float64Array => new Float64Array(binning.lines ? traces.length : 0);
  const review = { firstTrace, steps: emptySteps(), inlines: lines(), crosslines: lines(), residual: 0 };
  // The file's first trace stands in for the one before it, and so shows no step.
  let lastHeader = reader.headers(Float64Array.of(Math.max(0, firstTrace - 1))).bytes;
  return {
    review,
    take(block) {
      const last = new HeaderBlock(
        Float64Array.of(Math.max(0, block.traces[0] - 1)),
        lastHeader,
        block.stride,
        block.little,
      );
      lastHeader = block.bytes.slice(-block.stride);
      const [column, before] = [block, last].map((rows) => surveyColumns(rows, reader.fields, binning));
      const previous = shiftedReader(column, before, block.memory);
      const [damaged, damagedBefore] = [block, last].map((rows) => damagedRows(reader.dataset.source, rows) ?? []);
      // A step counts only between two sound headers.
      const broken = damaged.map((own, row) => own || (row > 0 ? damaged[row - 1] : damagedBefore[0]));
      countSteps(review.steps, without(column, broken), without(previous, broken));
      if (binning.lines) {
        const start = block.traces[0] - firstTrace;
        review.inlines.set(column('iline'), start);
        review.crosslines.set(column('xline'), start);
        if (binning.typed) dropUnbinned(column, review.inlines.subarray(start));
        for (const [row, flagged] of damaged.entries()) if (flagged) review.inlines[start + row] = NaN;
        review.residual = Math.max(review.residual, largestMisfit(without(column, damaged), binning));
      }
      return [column, previous];
    },
  };
}

export class Review {
  readonly steps = emptySteps();
  readonly cells = new Cells();
  private residual = 0;

  constructor(
    private readonly binning: Binning,
    private readonly traceCount: number,
  ) {}

  add({ firstTrace, steps, inlines, crosslines, residual }: ChunkReview): void {
    mergeSteps(this.steps, steps);
    this.cells.add(firstTrace, inlines, crosslines);
    this.residual = Math.max(this.residual, residual);
  }

  get survey(): Survey {
    const { steps, cells, residual, traceCount } = this;
    return describeSurvey(this.binning, {
      ...{ steps, adjacent: steps, pairs: traceCount - 1, proved: true },
      ...(cells.usable && {
        lines: { ...cells.ranges(), residual },
        repeatShare: countOf(cells.marks, 'repeats') / traceCount,
      }),
    });
  }
}
