// An external sort: each task sorts a run of traces onto disk, and the runs are then merged.
import type { Chunk } from '../../../shared/format/chunk';
import { compileExpression, matchingRows } from '../../../shared/expression/compile';
import type { TraceRange } from '../../../shared/ranges';
import type { SortKey } from '../../../shared/expression/selection';
import { namesOf, withReader, type Dataset } from '../../edit/dataset';
import { writingCache } from '../../io/cache-folder';
import { PagedReader, readPaged, writePaged } from '../../io/paged-file';
import type { Control } from '../../threads/control';
import { keyColumn, stableOrder } from './sort-keys';

export interface OrderSpec {
  keys: SortKey[];
  ranges?: TraceRange[];
  where?: string;
  scaled: boolean;
}

const REPORT_EVERY = 1 << 16;

const writeCached: typeof writePaged = (filePath, fill) => writingCache(() => writePaged(filePath, fill));

/** A run's records are the keys followed by the trace index. */
export function sortRun(
  { dataset, spec, traces, runPath }: { dataset: Dataset; spec: OrderSpec; traces: Chunk; runPath: string },
  control: Control,
): void {
  const { keys, where, scaled } = spec;
  const condition = where === undefined ? undefined : compileExpression(where, namesOf(dataset, scaled));
  const columns = keys.map(() => new Float64Array(traces.length));
  const kept = new Float64Array(traces.length);
  let count = 0;
  withReader(dataset, 'header-scan', (reader) => {
    const wanted = [
      ...reader.fields.withScalars(keys.map(({ field }) => reader.fields.get(field))),
      ...(condition?.reads ?? []),
    ];
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const all = reader.headers(some, wanted);
      const block = condition ? all.pick(matchingRows(condition, all)) : all;
      keys.forEach((key, at) => columns[at].set(keyColumn(block, reader.fields, key, scaled), count));
      kept.set(block.traces, count);
      count += block.count;
    });
  });
  const order = stableOrder(columns, count);
  writeCached(runPath, (run) => {
    for (let at = 0; at < count; at++) {
      for (let key = 0; key < columns.length; key++) run.push(columns[key][order[at]]);
      run.push(kept[order[at]]);
    }
  });
}

/** Calls `emit` with each record of the runs, in order. Ties go to the earlier run, which keeps the sort stable. */
function merge(
  runPaths: readonly string[],
  keyCount: number,
  control: Control,
  emit: (heads: Float64Array, start: number) => void,
): void {
  const width = keyCount + 1;
  const runs: PagedReader[] = [];
  try {
    for (const runPath of runPaths) runs.push(new PagedReader(runPath));
    const total = runs.reduce((sum, run) => sum + run.length / width, 0);
    const heads = new Float64Array(runs.length * width);
    const positions = new Float64Array(runs.length);
    const advance = (run: number): boolean => {
      if (positions[run] >= runs[run].length) return false;
      for (let slot = 0; slot < width; slot++) heads[run * width + slot] = runs[run].at(positions[run]++);
      return true;
    };
    const precedes = (a: number, b: number): boolean => {
      for (let key = 0; key < keyCount; key++) {
        if (heads[a * width + key] !== heads[b * width + key]) return heads[a * width + key] < heads[b * width + key];
      }
      return a < b;
    };
    // A sorted array is a heap to begin with.
    const heap = [...runs.keys()].filter(advance).sort((a, b) => (precedes(a, b) ? -1 : 1));
    for (let done = 0; heap.length > 0; done++) {
      if (done % REPORT_EVERY === 0) control.reached(done, total);
      emit(heads, heap[0] * width);
      const run = advance(heap[0]) ? heap[0] : (heap.pop() ?? 0);
      let at = 0;
      for (let child = 1; child < heap.length; child = 2 * at + 1) {
        if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
        if (!precedes(heap[child], run)) break;
        heap[at] = heap[child];
        at = child;
      }
      if (heap.length > 0) heap[at] = run;
    }
  } finally {
    for (const run of runs) run.close();
  }
}

export function mergeToRun(
  { runPaths, keyCount, runPath }: { runPaths: string[]; keyCount: number; runPath: string },
  control: Control,
): void {
  writeCached(runPath, (run) =>
    merge(runPaths, keyCount, control, (heads, start) => {
      for (let slot = 0; slot <= keyCount; slot++) run.push(heads[start + slot]);
    }),
  );
}

/** Writes the trace indices in order, and a (first key, position) pair where each group starts. */
export function mergeToOrder(
  input: { runPaths: string[]; keyCount: number; tracesPath: string; groupsPath: string },
  control: Control,
): void {
  const { runPaths, keyCount } = input;
  writeCached(input.tracesPath, (traces) =>
    writePaged(input.groupsPath, (groups) => {
      let key = NaN;
      merge(runPaths, keyCount, control, (heads, start) => {
        if (keyCount > 0 && heads[start] !== key) {
          key = heads[start];
          groups.push(key);
          groups.push(traces.length);
        }
        traces.push(heads[start + keyCount]);
      });
    }),
  );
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
