// What the steps from trace to trace say about a file's order.
import type { Steps } from './trace-tests';

type AllSteps = Record<string, Steps>;

const PRIMARY_KEYS = ['iline', 'xline', 'fldr', 'cdp', 'ep', 'offset', 'gx', 'gy'];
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

/** `repeats` is how many traces share their inline and crossline with an earlier one; undefined with no grid. */
export function isStacked(steps: AllSteps, traceCount: number, repeats: number | undefined): boolean | null {
  const { cdp, offset, fldr, tracf } = steps;
  // One trace a bin, each with its own offset, may be a stack or a single fold.
  if (repeats !== undefined) return repeats < traceCount / 3 && (changesOf(offset) === 0 || null);
  if (changesOf(cdp) > 0 && isMonotonic(cdp) && changesOf(cdp) > 0.9 * (traceCount - 1) && changesOf(offset) === 0)
    return true;
  if (changesOf(offset) > 0 || (changesOf(cdp) > 0 && changesOf(cdp) < traceCount / 2)) return false;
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
