// Which traces to read of a file that is too large to read whole: first all over it, then where the user looks.
import { boxHolds, type Box } from '../../../shared/geo/box';
import type { MapPoints } from '../../../shared/protocol/map';
import { countTraces, sequence, traceFinder, type TraceRange } from '../../../shared/ranges';

const PROBES = 2000;
const ROUNDS = 3;
const GOLDEN_RATIO = 0.618_033_988_75;

/** Even steps could keep time with the channels and show only one, so each probe is moved within its share. */
function scatter(ranges: readonly TraceRange[]): Float64Array {
  const total = countTraces(ranges);
  const places =
    total <= PROBES
      ? sequence(0, total)
      : sequence(0, PROBES).map((at) => Math.floor(((at + ((at * GOLDEN_RATIO) % 1)) * total) / PROBES));
  return places.map(traceFinder(ranges));
}

/** The unread traces that may be in the box, going by the two that were read on each side of them. */
function gapsNear({ traces, positions }: MapPoints, [left, bottom, right, top]: Box): TraceRange[] {
  const meets = (values: Float64Array, row: number, low: number, high: number): boolean => {
    const around = values.subarray(Math.max(0, row - 2), row + 2);
    return around.some((value) => value >= low) && around.some((value) => value <= high);
  };
  const sets = Object.values(positions);
  const gaps: TraceRange[] = [];
  for (let row = 1; row < traces.length; row++) {
    const count = traces[row] - traces[row - 1] - 1;
    if (count > 0 && sets.some(([xs, ys]) => meets(xs, row, left, right) && meets(ys, row, bottom, top)))
      gaps.push({ first: traces[row - 1] + 1, count });
  }
  return gaps;
}

/** Ascending. */
export function probeTraces(traceCount: number, read: (traces: Float64Array) => MapPoints, box?: Box): Float64Array {
  const joined = (...lists: Iterable<number>[]): Float64Array =>
    Float64Array.from(new Set(lists.flatMap((list) => [...list]))).sort();
  let traces = joined([0, traceCount - 1], scatter([{ first: 0, count: traceCount }]));
  for (let round = 0; box && round < ROUNDS; round++) {
    const points = read(traces);
    const sets = Object.values(points.positions);
    const inBox = points.traces.filter((_, row) => sets.some(([xs, ys]) => boxHolds(box, xs[row], ys[row])));
    if (inBox.length > PROBES) break;
    traces = joined(traces, scatter(gapsNear(points, box)));
  }
  return traces;
}
