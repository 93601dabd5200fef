// Finds a gather in an ordered file without an index.
import { mergeRanges, spread, type TraceRange } from '../../../shared/ranges';
import { bound, compareKeys, isTight, sampleBracket, type Aim, type Bracket, type Target } from './bound';
import { inStep, resultsOf, type Search } from './in-step';
import type { KeyOrder } from './key-order';

/** The lines that are searched with no neighbour to go by. */
const FIRST_LINES = 96;

export interface SoughtGather {
  /** Ascending. Empty if no trace has the value. */
  ranges: TraceRange[];
  /** The nearest smaller and larger values that were seen. */
  below?: number;
  above?: number;
}

/** The traces with one pair of keys, or where they would stand. */
interface Run {
  target: Target;
  first: number;
  count: number;
  start: Bracket;
  end: Bracket;
}

function* findRun(order: KeyOrder, aim: Aim, known: Bracket): Search<Run> {
  const { target } = aim;
  const takesFirstMatch = order.unique && order.keys.length > 1;
  const start = yield* bound(order, { ...aim, takesFirstMatch }, known);
  const first = start.high.traceIndex;
  if (compareKeys(start.high, target) !== 0) return { target, first, count: 0, start, end: start };
  if (takesFirstMatch) return { target, first, count: 1, start, end: { low: start.high, high: known.high } };
  const beyond = { target, past: true };
  const high = compareKeys(known.high, target) > 0 ? known.high : sampleBracket(order, beyond).high;
  const guess = order.keys.length > 1 ? first + order.tracesPerMinor * order.minorStep : undefined;
  const end = yield* bound(order, { ...beyond, guess }, { low: start.high, high });
  return { target, first, count: end.high.traceIndex - first, start, end };
}

function findAlone(order: KeyOrder, targets: Target[]): Run[] {
  return resultsOf(
    targets.map((target) => findRun(order, { target }, sampleBracket(order, { target }))),
    order.read,
  );
}

/** One search for each of the slower key's gathers. Each is sought halfway between two that are known, which predict it. */
function findInEveryLine(order: KeyOrder, minor: number): Run[] {
  const { probes, majorStep } = order;
  const [first, last] = [probes[0].major, probes[probes.length - 1].major];
  const lines = spread((last - first) / majorStep + 1, FIRST_LINES);
  const runs = findAlone(
    order,
    Array.from(lines, (line) => ({ major: first + line * majorStep, minor })),
  );
  const searches: Search<void>[] = [];
  function* between(before: Run, after: Run): Search<void> {
    // A search that has seen two neighbouring traces has seen that no line lies between theirs.
    const least = Math.max(before.target.major + majorStep, isTight(before.end) ? before.end.high.major : -Infinity);
    const most = Math.min(after.target.major - majorStep, isTight(after.start) ? after.start.low.major : Infinity);
    if (least > most) return;
    const target = { major: least + Math.floor((most - least) / majorStep / 2) * majorStep, minor };
    const share = (target.major - before.target.major) / (after.target.major - before.target.major);
    const aim = {
      target,
      guess: before.first + (after.first - before.first) * share,
      keepsToGuess: before.count + after.count === 0,
    };
    const run = yield* findRun(order, aim, { low: before.end.low, high: after.start.high });
    runs.push(run);
    searches.push(between(before, run), between(run, after));
  }
  searches.push(...runs.slice(1).map((after, at) => between(runs[at], after)));
  inStep(searches, order.read);
  return runs;
}

/** Throws `OrderContradicted` at a probe that is out of order. */
export function seekGather(order: KeyOrder, value: number): SoughtGather {
  const { sign } = order.keys[order.keys.length - 1];
  const key = sign * value + 0;
  const nested = order.keys.length > 1;
  const runs = nested ? findInEveryLine(order, key) : findAlone(order, [{ major: key, minor: 0 }]);
  const seen = [...order.probes, ...runs.flatMap(({ start, end }) => [start.low, start.high, end.low, end.high])];
  const gather: SoughtGather = { ranges: mergeRanges(runs.map(({ first, count }) => ({ first, count }))) };
  for (const probe of seen.filter(({ major }) => Number.isFinite(major))) {
    const other = sign * (nested ? probe.minor : probe.major) + 0;
    if (other < value) gather.below = Math.max(other, gather.below ?? other);
    if (other > value) gather.above = Math.min(other, gather.above ?? other);
  }
  return gather;
}
