import type { Names } from '../../shared/expression/compile';
import { coveringSpan, spanOf, type Field, type FieldDefinition } from '../../shared/format/field';
import { FieldSet } from '../../shared/format/field-set';
import { HeaderBlock } from '../../shared/format/header-block';
import type { Operation } from '../../shared/protocol/operations';
import type { Source } from '../segy/source';
import { TraceReader, type MeasuredBlock, type Purpose } from '../segy/trace-reader';
import { withEditedInterval } from './edited-interval';
import { compileOverlay } from './overlay';
import { Problems, throwProblems } from './problems';
import type { Step } from './step';

/** A file as the user sees it: with their own fields and their pending edits. Plain data. */
export interface Dataset {
  source: Source;
  definitions: FieldDefinition[];
  operations: Operation[];
}

export function fieldsOf({ source, definitions }: Pick<Dataset, 'source' | 'definitions'>): FieldSet {
  return new FieldSet(source.fields).withDefinitions(definitions, source.layout.headerBytes);
}

export function namesOf(dataset: Dataset, scaled: boolean): Names {
  const { layout } = dataset.source;
  const { fileHeader } = compileOverlay(dataset.source, dataset.operations);
  return {
    fields: fieldsOf(dataset),
    scaled,
    traceCount: layout.traceCount,
    fileHeader:
      layout.container !== 'segy' ? undefined : HeaderBlock.ofFileHeader(fileHeader, layout.byteOrder === 'little'),
  };
}

/** Reads headers with the pending edits laid over them. */
export class DatasetReader {
  readonly dataset: Dataset;
  readonly fields: FieldSet;
  readonly steps: Step[];

  constructor(
    dataset: Dataset,
    readonly file: TraceReader,
  ) {
    this.dataset = withEditedInterval(dataset);
    this.fields = fieldsOf(dataset);
    this.steps = compileOverlay(dataset.source, dataset.operations).steps.filter((step) => step !== undefined);
  }

  /** The headers as on disk, holding the wanted fields (or all bytes) and whatever the edits need. */
  stored(traces: Float64Array, wanted?: readonly Field[]): HeaderBlock {
    const needed = wanted && [...wanted, ...new Set(this.steps.flatMap((step) => [...step.reads, ...step.writes]))];
    return this.file.headers(traces, needed && coveringSpan(needed), needed?.map(spanOf));
  }

  /** Applies the edits in place. A value that cannot be stored is left as it was, and reported. */
  edit(block: HeaderBlock, problems: Problems, steps = this.steps): HeaderBlock {
    if (steps.length === 0 || block.count === 0) return block;
    let [low, high] = [Infinity, 0];
    for (let row = 0; row < block.count; row++) {
      low = Math.min(low, block.traces[row]);
      high = Math.max(high, block.traces[row]);
    }
    for (const step of steps) {
      if (step.ranges.some(({ first, count }) => first <= high && first + count > low)) step.apply(block, problems);
    }
    return block;
  }

  /** The edited headers. Refuses when a pending edit gives a value that cannot be stored. */
  headers(traces: Float64Array, wanted?: readonly Field[]): HeaderBlock {
    return this.editOrRefuse(this.stored(traces, wanted));
  }

  /** The same, with the measures of the samples. */
  measure(traces: Float64Array): MeasuredBlock {
    const measured = this.file.measure(traces);
    return { ...measured, headers: this.editOrRefuse(measured.headers) };
  }

  /** The same, for whole headers that are already read. */
  editOrRefuse(stored: HeaderBlock): HeaderBlock {
    const problems = new Problems();
    const block = this.edit(stored, problems);
    throwProblems(problems.summary());
    return block;
  }
}

export function withReader<T>(dataset: Dataset, purpose: Purpose, use: (reader: DatasetReader) => T): T {
  const file = new TraceReader(dataset.source, purpose);
  try {
    return use(new DatasetReader(dataset, file));
  } finally {
    file.close();
  }
}
