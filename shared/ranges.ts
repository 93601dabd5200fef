import { usageError } from './errors';
import { rowLoops } from './row-loops';
import { counted } from './wording';

/** Consecutive traces. `first` is a 0-based index. */
export interface TraceRange {
  first: number;
  count: number;
}

/** Reads `1-100,250,900-` (1-based, inclusive) into ranges in the order given. */
export function parseRanges(text: string, traceCount: number): TraceRange[] {
  // Spaces between two numbers serve as a comma. Those beside a dash belong to the range.
  return text.split(/,|(?<=\d)\s+(?=\d)/).map((part) => {
    const match = /^\s*(\d+)\s*(?:([-–])\s*(\d*)\s*)?$/.exec(part);
    if (!match) throw usageError(`"${part.trim()}" is not a trace range. Write it like 1-100,250.`);
    const from = Number(match[1]);
    const to = match[2] ? (match[3] ? Number(match[3]) : traceCount) : from;
    for (const traceNumber of [from, to]) requireTraceNumber(traceNumber, traceCount);
    if (to < from) throw usageError(`the trace range ${from}-${to} runs backwards. Write ${to}-${from}.`);
    return { first: from - 1, count: to - from + 1 };
  });
}

export function requireTraceNumber(traceNumber: number, traceCount: number): void {
  if (Number.isInteger(traceNumber) && traceNumber >= 1 && traceNumber <= traceCount) return;
  throw usageError(
    `trace ${traceNumber} is out of range: the file has ${counted(traceCount, 'trace')}, numbered from 1.`,
  );
}

/** The same traces, ascending and each only once. */
export function mergeRanges(ranges: readonly TraceRange[]): TraceRange[] {
  const merged: TraceRange[] = [];
  for (const { first, count } of [...ranges].sort((a, b) => a.first - b.first)) {
    const last = merged.at(-1);
    if (last && first <= last.first + last.count) last.count = Math.max(last.count, first + count - last.first);
    else if (count > 0) merged.push({ first, count });
  }
  return merged;
}

/** Both lists must be merged. */
export function intersectRanges(some: readonly TraceRange[], others: readonly TraceRange[]): TraceRange[] {
  return some.flatMap(({ first, count }) =>
    others.flatMap((other) => {
      const [from, to] = [Math.max(first, other.first), Math.min(first + count, other.first + other.count)];
      return from < to ? [{ first: from, count: to - from }] : [];
    }),
  );
}

export function rangesOf(traceIndices: Iterable<number>): TraceRange[] {
  return mergeRanges(Array.from(traceIndices, (first) => ({ first, count: 1 })));
}

export function countTraces(ranges: readonly TraceRange[]): number {
  return ranges.reduce((sum, range) => sum + range.count, 0);
}

/** Gives the trace at each position of some ranges, laid end to end. */
export function traceFinder(ranges: readonly TraceRange[]): (position: number) => number {
  let total = 0;
  const ends = Float64Array.from(ranges, ({ count }) => (total += count));
  return (position) => {
    const at = firstWhere(ends.length, (range) => ends[range] > position);
    return ranges[at].first + ranges[at].count - (ends[at] - position);
  };
}

/** `ranges` must be merged. */
export function rangesContain(ranges: readonly TraceRange[], traceIndex: number): boolean {
  const range = ranges[firstWhere(ranges.length, (at) => ranges[at].first + ranges[at].count > traceIndex)];
  return range !== undefined && range.first <= traceIndex;
}

/** The first position below `length` at which a condition that stays true from there on holds; else `length`. */
export function firstWhere(length: number, holds: (position: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Float64, because trace indices pass 2^32. */
export function fillSequence(out: Float64Array, first: number, step = 1): Float64Array {
  const loops = Number.isInteger(first) && Number.isInteger(step) ? rowLoops(out.length) : undefined;
  if (loops) loops.fillLinear(out, first, step);
  else for (let i = 0; i < out.length; i++) out[i] = first + i * step;
  return out;
}

export function sequence(first: number, count: number, step = 1): Float64Array {
  return fillSequence(new Float64Array(count), first, step);
}

/** At most `most` positions, evenly spread over `0..count-1` with both ends. */
export function spread(count: number, most: number): Float64Array {
  if (count <= most) return sequence(0, count);
  return sequence(0, most, (count - 1) / (most - 1)).map(Math.round);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
