// What the steps from trace to trace say about a file's order.
import type { ColumnReader } from './columns';

const ORDER_FIELDS = ['iline', 'xline', 'fldr', 'ep', 'cdp', 'tracf', 'offset', 'gx', 'gy'];

/** How a field moves from one trace to the next. */
export interface Steps {
  up: number;
  down: number;
  /** The same, counted only where each of the other order fields stays as it was. */
  within: Record<string, { up: number; down: number }>;
}

export type AllSteps = Record<string, Steps>;

export interface Order {
  /** From each trace that was read to the next that was. */
  steps: AllSteps;
  /** The same between neighbouring traces alone, and how many such pairs there were. */
  adjacent: AllSteps;
  pairs: number;
  /** Of a binned survey: the share of traces that are in the bin of an earlier one. */
  repeatShare?: number;
}

export const PRIMARY_KEYS = ['iline', 'xline', 'fldr', 'cdp', 'ep', 'offset', 'gx', 'gy'];
const SECONDARY_KEYS = ['xline', 'iline', 'tracf', 'offset', 'cdp', 'fldr'];
/** The fields that an order keeps together, by the binary header's sorting code. */
const ENSEMBLE_KEYS: Record<number, string[]> = {
  1: ['fldr'],
  2: ['cdp'],
  5: ['fldr', 'ep'],
  6: ['gx', 'gy'],
  7: ['offset'],
  8: ['cdp'],
};
const STACKED_CODES = [3, 4];

export function emptySteps(): AllSteps {
  const none = (): { up: number; down: number } => ({ up: 0, down: 0 });
  return Object.fromEntries(
    ORDER_FIELDS.map((name) => [
      name,
      { ...none(), within: Object.fromEntries(ORDER_FIELDS.map((other) => [other, none()])) },
    ]),
  );
}

/** Two bits for each order field: whether it rose, and whether it fell. */
function addMoves(moves: Int32Array, values: Float64Array, before: Float64Array, rose: number): void {
  for (let row = 0; row < moves.length; row++)
    moves[row] |= rose * (Number(values[row] > before[row]) + 2 * Number(values[row] < before[row]));
}

function countAlike(moves: Int32Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (let start = 0, end = 0; start < moves.length; start = end) {
    while (end < moves.length && moves[end] === moves[start]) end++;
    counts.set(moves[start], (counts.get(moves[start]) ?? 0) + end - start);
  }
  return counts;
}

/** A file has few kinds of step, so those are counted first, and each is then credited to its fields. */
export function countSteps(steps: AllSteps, column: ColumnReader, previous: ColumnReader): void {
  const moves = new Int32Array(column(ORDER_FIELDS[0]).length);
  ORDER_FIELDS.forEach((name, at) => addMoves(moves, column(name), previous(name), 1 << (2 * at)));
  for (const [kind, count] of countAlike(moves)) {
    const moveOf = (at: number): number => (kind >> (2 * at)) & 3;
    const still = ORDER_FIELDS.filter((_, at) => moveOf(at) === 0);
    ORDER_FIELDS.forEach((name, at) => {
      if (moveOf(at) === 0) return;
      const way = moveOf(at) === 1 ? 'up' : 'down';
      steps[name][way] += count;
      for (const other of still) steps[name].within[other][way] += count;
    });
  }
}

export function mergeSteps(into: AllSteps, later: AllSteps): void {
  for (const name of ORDER_FIELDS) {
    for (const way of ['up', 'down'] as const) {
      into[name][way] += later[name][way];
      for (const other of ORDER_FIELDS) into[name].within[other][way] += later[name].within[other][way];
    }
  }
}

export function changesOf({ up, down }: Pick<Steps, 'up' | 'down'>): number {
  return up + down;
}

function isMonotonic(steps: Pick<Steps, 'up' | 'down'>): boolean {
  return changesOf(steps) > 0 && Math.min(steps.up, steps.down) === 0;
}

export function sortedBy(steps: AllSteps): string[] {
  const signed = (name: string, { down }: Pick<Steps, 'down'>): string => (down > 0 ? `-${name}` : name);
  const [primary] = PRIMARY_KEYS.filter((name) => isMonotonic(steps[name])).sort(
    (a, b) => changesOf(steps[a]) - changesOf(steps[b]),
  );
  if (!primary) return [];
  const secondary = SECONDARY_KEYS.find((name) => isMonotonic(steps[name].within[primary]));
  return [signed(primary, steps[primary]), ...(secondary ? [signed(secondary, steps[secondary].within[primary])] : [])];
}

/** Runs of channels under one record number, which is not just a copy of a line number. */
function isInRecords(adjacent: AllSteps, pairs: number): boolean {
  const { fldr, tracf } = adjacent;
  const isCopy = (line: string): boolean => changesOf(fldr.within[line]) + changesOf(adjacent[line].within.fldr) === 0;
  return (
    changesOf(fldr) > 0 &&
    changesOf(fldr) < pairs / 2 &&
    changesOf(tracf.within.fldr) > 0 &&
    !['iline', 'xline'].some(isCopy)
  );
}

function isStackedVolume({ steps, adjacent, pairs }: Order, repeatShare: number): boolean | null {
  const inRecords = isInRecords(adjacent, pairs);
  if (changesOf(steps.offset) > 0) {
    const byLines = isMonotonic(steps.iline) || isMonotonic(steps.xline);
    // One trace a bin, each with its own offset, may be a stack or a single fold.
    return repeatShare < 1 / 3 && (byLines || !inRecords) ? null : false;
  }
  // Where each trace leaves the bin of the one before, repeats are lines written twice, however many there are.
  const moves = changesOf(adjacent.iline) + changesOf(adjacent.xline.within.iline);
  return repeatShare < 1 / 3 || (moves > 0.9 * pairs && !inRecords);
}

export function isStacked(order: Order): boolean | null {
  const { steps, adjacent, pairs, repeatShare } = order;
  const { cdp, offset, fldr, tracf } = steps;
  if (repeatShare !== undefined) return isStackedVolume(order, repeatShare);
  if (isMonotonic(cdp) && changesOf(adjacent.cdp) > 0.9 * pairs && changesOf(offset) === 0) return true;
  if (changesOf(offset) > 0 || (changesOf(cdp) > 0 && changesOf(adjacent.cdp) < (pairs + 1) / 2)) return false;
  return changesOf(cdp) > 0 && (changesOf(fldr) === 0 || changesOf(tracf) === 0) ? true : null;
}

/** Only an order that is plainly another counts: the promised key jumps about from trace to trace. */
export function contradictsSorting(
  code: number,
  steps: AllSteps,
  traceCount: number,
  stacked: boolean | null,
): boolean {
  if (stacked !== false) return false;
  if (STACKED_CODES.includes(code)) return code === 4 && changesOf(steps.offset) > 0;
  const moving = (ENSEMBLE_KEYS[code] ?? []).map((name) => steps[name]).filter((key) => changesOf(key) > 0);
  return moving.length > 0 && moving.every((key) => !isMonotonic(key) && changesOf(key) > traceCount / 2);
}
