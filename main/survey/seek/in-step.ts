// Many searches advance in step, so that their reads go to the drive together.
import { UserError } from '../../../shared/errors';
import type { Field } from '../../../shared/format/field';
import type { DatasetReader } from '../../edit/dataset';
import { shownHeaders } from '../model/sample';

/** A field that the file is in order by. Its values times `sign` ascend. */
export interface Key {
  field: Field;
  sign: 1 | -1;
}

/** A trace's keys, turned so that they ascend: the file's slowest, and the one within that, or 0. */
export interface Probe {
  traceIndex: number;
  major: number;
  minor: number;
}

/** Yields the trace that it wants to know, and is given its keys. */
export type Search<T> = Generator<number, T, Probe>;
export type ReadKeys = (traces: Float64Array) => Probe[];

export class OrderContradicted extends UserError {
  constructor(traceIndex: number) {
    super(`trace ${traceIndex + 1} is out of the order that the others are in.`);
  }
}

export function keyReader(reader: DatasetReader, keys: readonly Key[], scaled: boolean, onRead?: () => void): ReadKeys {
  return (traces) => {
    onRead?.();
    const block = shownHeaders(
      reader,
      traces,
      keys.map(({ field }) => field),
    );
    const [majors, minors] = keys.map(({ field, sign }) =>
      block.numbers(field, reader.fields, scaled).map((value) => sign * value + 0),
    ) as [Float64Array, Float64Array?];
    return Array.from(traces, (traceIndex, row) => ({ traceIndex, major: majors[row], minor: minors?.[row] ?? 0 }));
  };
}

/** Runs the searches in the list to their ends, with any that they add to it on the way. */
export function inStep(searches: Search<unknown>[], read: ReadKeys): void {
  let waiting: { search: Search<unknown>; traceIndex: number }[] = [];
  const advance = (search: Search<unknown>, probe?: Probe): void => {
    const step = probe ? search.next(probe) : search.next();
    if (!step.done) waiting.push({ search, traceIndex: step.value });
  };
  for (;;) {
    while (searches.length > 0) for (const search of searches.splice(0)) advance(search);
    if (waiting.length === 0) return;
    const round = waiting.sort((a, b) => a.traceIndex - b.traceIndex);
    waiting = [];
    read(Float64Array.from(round, ({ traceIndex }) => traceIndex)).forEach((probe, row) =>
      advance(round[row].search, probe),
    );
  }
}

export function resultsOf<T>(searches: readonly Search<T>[], read: ReadKeys): T[] {
  const results: T[] = [];
  const kept = searches.map(function* (search, at): Search<void> {
    results[at] = yield* search;
  });
  inStep(kept, read);
  return results;
}
