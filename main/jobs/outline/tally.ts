// How many of a file's traces are live, and the ranges of their numbers.

export const RANGED_FIELDS = ['iline', 'xline', 'cdp', 'fldr', 'ep'];

export interface Tally {
  live: number;
  /** For each of `RANGED_FIELDS`. */
  ranges: [least: number, most: number][];
}

export function emptyTally(): Tally {
  return { live: 0, ranges: RANGED_FIELDS.map(() => [Infinity, -Infinity]) };
}

/** A trace is live unless its X is NaN. */
export function tallyTraces(tally: Tally, xs: Float64Array, column: (name: string) => Float64Array): void {
  for (const x of xs) if (!Number.isNaN(x)) tally.live++;
  tally.ranges.forEach((range, at) => {
    const values = column(RANGED_FIELDS[at]);
    for (let row = 0; row < xs.length; row++) {
      if (Number.isNaN(xs[row])) continue;
      if (values[row] < range[0]) range[0] = values[row];
      if (values[row] > range[1]) range[1] = values[row];
    }
  });
}

export function mergeTallies(a: Tally, b: Tally): Tally {
  return {
    live: a.live + b.live,
    ranges: a.ranges.map(([least, most], at) => [Math.min(least, b.ranges[at][0]), Math.max(most, b.ranges[at][1])]),
  };
}

/** A field that is 0 in every live trace is not in use, and has no range. */
export function rangeAttributes({ ranges }: Tally): Record<string, number | null> {
  return Object.fromEntries(
    ranges.flatMap((range, at) => {
      const used = range.some(Boolean) && range.every(Number.isFinite);
      return ['min', 'max'].map((end, side) => [`${RANGED_FIELDS[at]}_${end}`, used ? range[side] : null]);
    }),
  );
}
