// Finds the traces at some inlines and crosslines of an ordered cube, reading few of their headers.
import { bound, compareKeys, sampleBracket, type Bracket } from './bound';
import { inStep, type Probe, type Search } from './in-step';
import type { KeyOrder } from './key-order';

export const NO_TRACE = -1;

/**
 * The first trace of each bin, a row for each of `majors`. Both lists are of keys, and ascend. A trace is taken
 * without its own header only between two that were read, in its line, with just enough traces between them.
 */
export function seekBins(order: KeyOrder, majors: ArrayLike<number>, minors: ArrayLike<number>): Float64Array {
  const traces = new Float64Array(majors.length * minors.length).fill(NO_TRACE);
  const { unique, minorStep } = order;
  const searches: Search<void>[] = [];

  /** `low` and `high` are traces of the line, and the bins `from` to `to` lie between them or on them. */
  function* fill(row: number, from: number, to: number, low: Probe, high: Probe): Search<void> {
    let [first, last] = [from, to];
    while (first <= last && minors[first] < low.minor) first++;
    while (first <= last && minors[last] > high.minor) last--;
    if (first > last) return;
    if (unique && high.traceIndex - low.traceIndex === (high.minor - low.minor) / minorStep) {
      for (let column = first; column <= last; column++) {
        const steps = (minors[column] - low.minor) / minorStep;
        if (Number.isInteger(steps)) traces[row * minors.length + column] = low.traceIndex + steps;
      }
      return;
    }
    const column = (first + last) >> 1;
    const target = { major: low.major, minor: minors[column] };
    const found: Bracket =
      target.minor === low.minor
        ? { low, high: low }
        : yield* bound(order, { target, takesFirstMatch: unique }, { low, high });
    const hit = compareKeys(found.high, target) === 0;
    if (hit) traces[row * minors.length + column] = found.high.traceIndex;
    searches.push(
      fill(row, first, column - 1, low, hit && unique ? found.high : found.low),
      fill(row, column + 1, last, found.high, high),
    );
  }

  function* line(row: number): Search<void> {
    const major = majors[row];
    const [start, end] = [
      { target: { major, minor: minors[0] }, takesFirstMatch: unique },
      { target: { major, minor: minors[minors.length - 1] }, past: true },
    ];
    const { high: low } = yield* bound(order, start, sampleBracket(order, start));
    if (low.major !== major || low.minor > end.target.minor) return;
    const { low: high } = yield* bound(order, end, { low, high: sampleBracket(order, end).high });
    yield* fill(row, 0, minors.length - 1, low, high);
  }

  if (minors.length > 0) searches.push(...Array.from(majors, (_, row) => line(row)));
  inStep(searches, order.read);
  return traces;
}
