// An area made of square cells, held as the runs of cells in each row.

/** By row: the column at which each run starts and the one after its end, in rising order. Runs never touch. */
export type Runs = Map<number, number[]>;

/** `from` must not be left of the row's last run. Returns whether it began a new one. */
export function appendRun(runs: Runs, row: number, from: number, to: number): boolean {
  let ends = runs.get(row);
  if (!ends) runs.set(row, (ends = []));
  const last = ends.length - 1;
  if (last < 0 || ends[last] < from) return ends.push(from, to) > 0;
  ends[last] = Math.max(ends[last], to);
  return false;
}

/** Where at least `least` of the rows within `reach` have a run, once each run is lengthened by `growth` at both ends. */
function overlaps(runs: Runs, reach: number, growth: number, least: number): Runs {
  const rows = new Set<number>();
  for (const row of runs.keys()) for (let near = row - reach; near <= row + reach; near++) rows.add(near);
  const result: Runs = new Map();
  for (const row of rows) {
    const [starts, stops]: number[][] = [[], []];
    for (let near = row - reach; near <= row + reach; near++) {
      const ends = runs.get(near) ?? [];
      for (let at = 0; at < ends.length; at += 2) {
        if (ends[at] - growth >= ends[at + 1] + growth) continue;
        starts.push(ends[at] - growth);
        stops.push(ends[at + 1] + growth);
      }
    }
    const [opened, closed] = [starts, stops].map((columns) => Float64Array.from(columns).sort());
    for (let at = least - 1; at < opened.length; at++)
      if (opened[at] < closed[at - least + 1]) appendRun(result, row, opened[at], closed[at - least + 1]);
  }
  return result;
}

/** Fills each gap in which a square of 2 × `reach` + 1 cells has no room, and leaves the outer edge where it is. */
export function closeGaps(runs: Runs, reach: number): Runs {
  return overlaps(overlaps(runs, reach, reach, 1), reach, -reach, 2 * reach + 1);
}
