// An external sort: each task sorts a run of traces onto disk, and the runs are then merged.
import type { Chunk } from '../../../shared/format/chunk';
import { compileExpression, matchingRows } from '../../../shared/expression/compile';
import type { TraceRange } from '../../../shared/ranges';
import type { SortKey } from '../../../shared/expression/selection';
import { namesOf, withReader, type Dataset } from '../../edit/dataset';
import { writingCache } from '../../io/cache-folder';
import { readPaged, writePaged } from '../../io/paged-file';
import type { Control } from '../../threads/control';
import { merging, type Runs, type Stretch } from './merge-runs';
import { keyColumn, stableOrder } from './sort-keys';

export interface OrderSpec {
  keys: SortKey[];
  ranges?: TraceRange[];
  where?: string;
  scaled: boolean;
}

const REPORT_EVERY = 1 << 16;

const writeCached: typeof writePaged = (filePath, fill) => writingCache(() => writePaged(filePath, fill));

interface RunInput {
  dataset: Dataset;
  spec: OrderSpec;
  traces: Chunk;
  runPath: string;
  /** Fields whose values go into the run too. None may be a 64-bit integer. */
  carried?: string[];
}

/** Kept from one run to the next, since dead ones would pile up long before they were collected. */
let spareRecords: WeakRef<Float64Array> | undefined;

function placeColumn(column: Float64Array, records: Float64Array, start: number, width: number): void {
  for (let row = 0; row < column.length; row++) records[start + row * width] = column[row];
}

export function sortRun({ dataset, spec, traces, runPath, carried = [] }: RunInput, control: Control): void {
  const { keys, where, scaled } = spec;
  const condition = where === undefined ? undefined : compileExpression(where, namesOf(dataset, scaled));
  const columns = keys.map(() => new Float64Array(traces.length));
  const width = keys.length + 1 + carried.length;
  const spare = spareRecords?.deref();
  const records = spare && spare.length >= traces.length * width ? spare : new Float64Array(traces.length * width);
  spareRecords = new WeakRef(records);
  let count = 0;
  withReader(dataset, 'header-scan', (reader) => {
    const { fields } = reader;
    const values = carried.map((name) => fields.get(name));
    const wanted = [
      ...fields.withScalars(keys.map(({ field }) => fields.get(field))),
      ...(scaled ? fields.withScalars(values) : values),
      ...(condition?.reads ?? []),
    ];
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const all = reader.headers(some, wanted);
      const block = condition ? all.pick(matchingRows(condition, all)) : all;
      const own = keys.map((key) => keyColumn(block, fields, key, scaled));
      own.forEach((column, at) => columns[at].set(column, count));
      [...own, block.traces, ...values.map((field) => block.numbers(field, fields, scaled))].forEach((column, slot) =>
        placeColumn(column, records, count * width + slot, width),
      );
      count += block.count;
    });
  });
  const order = stableOrder(columns, count);
  writeCached(runPath, (run) => {
    for (let at = 0; at < order.length; at++) run.pushFrom(records, order[at] * width, width);
  });
}

export function mergeToRun(input: Runs & { runPath: string }, control: Control): void {
  writeCached(input.runPath, (run) =>
    merging(input, (merge) => {
      for (let done = 0; done < merge.total; done++, merge.advance()) {
        if (done % REPORT_EVERY === 0) control.reached(done, merge.total);
        run.pushFrom(merge.heads, merge.start, merge.width);
      }
    }),
  );
}

/**
 * Writes the trace indices in order, and a (first key, position) pair where each group starts.
 * Returns the order cut into stretches, each of which can be merged again on its own.
 */
export function mergeToOrder(
  input: Runs & { tracesPath: string; groupsPath: string; stretchLength?: number },
  control: Control,
): Stretch[] {
  const { keyCount, stretchLength = Infinity } = input;
  const stretches: Stretch[] = [];
  writeCached(input.tracesPath, (traces) =>
    writePaged(input.groupsPath, (groups) =>
      merging(input, (merge) => {
        const { heads, total } = merge;
        for (let done = 0, key = NaN, stretchEnd = 0; done < total; done++, merge.advance()) {
          if (done % REPORT_EVERY === 0) control.reached(done, total);
          if (done === stretchEnd) {
            stretchEnd = Math.min(done + stretchLength, total);
            stretches.push({ positions: merge.positions.slice(), length: stretchEnd - done });
          }
          const { start } = merge;
          if (keyCount > 0 && heads[start] !== key) {
            key = heads[start];
            groups.push(key);
            groups.push(done);
          }
          traces.push(heads[start + keyCount]);
        }
      }),
    ),
  );
  return stretches;
}

/** Reads every page, so that damage shows before any output does. */
export function verify(paths: string[], control: Control): void {
  for (const filePath of paths) {
    readPaged(filePath, (reader) => {
      for (let position = 0; position < reader.length; position += 1024) {
        control.throwIfCancelled();
        reader.at(position);
      }
    });
  }
}

/** The position of a trace within a stretch of an order, or -1. */
export function locate({
  tracesPath,
  start,
  count,
  traceIndex,
}: {
  tracesPath: string;
  start: number;
  count: number;
  traceIndex: number;
}): number {
  return readPaged(tracesPath, (reader) => {
    for (let position = 0; position < count; position++)
      if (reader.at(start + position) === traceIndex) return position;
    return -1;
  });
}
