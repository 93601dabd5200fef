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

export function countSteps(steps: AllSteps, column: ColumnReader, previous: ColumnReader): void {
  const signs = ORDER_FIELDS.map((name) => {
    const [values, before] = [column(name), previous(name)];
    const moves = new Int8Array(values.length);
    for (let row = 0; row < moves.length; row++) moves[row] = Math.sign(values[row] - before[row]);
    return moves;
  });
  const count = (into: { up: number; down: number }, moves: Int8Array, unless?: Int8Array): void => {
    for (let row = 0; row < moves.length; row++) {
      if (moves[row] === 0 || unless?.[row]) continue;
      if (moves[row] > 0) into.up++;
      else into.down++;
    }
  };
  ORDER_FIELDS.forEach((name, at) => {
    if (!signs[at].some(Boolean)) return;
    count(steps[name], signs[at]);
    ORDER_FIELDS.forEach((other, otherAt) => count(steps[name].within[other], signs[at], signs[otherAt]));
  });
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

export function isStacked({ steps, adjacent, pairs, repeatShare }: Order): boolean | null {
  const { cdp, offset, fldr, tracf } = steps;
  // One trace a bin, each with its own offset, may be a stack or a single fold.
  if (repeatShare !== undefined) return repeatShare < 1 / 3 && (changesOf(offset) === 0 || null);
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
