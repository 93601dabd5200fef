// Whether gathers that have no line numbers were recorded over an area, or along a line, however crooked.
import { positionsOf, type Columns } from './bin-fit';
import type { ColumnReader } from './columns';
import type { Plane } from './plane';
import { isLive } from './trace-kinds';

/** Two traces lie on different lines if they are nearer than this share of the way that the stations between them go. */
const FOLDED = 0.5;
/** Of 45 degrees. */
const WIDE_SINE = 0.7;
/** A bend in a line shows in a few pairs of traces, and an area in at least this share. */
const LEAST_SHARE = 1 / 3;
const LEAST_PAIRS = 4;
/** Of a long gather, so that the number of pairs stays small. */
const GATHER_ROWS = 24;

type RowPair = [earlier: number, later: number];

function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

function holdsForMany(pairs: readonly RowPair[], test: (pair: RowPair) => boolean): boolean {
  return pairs.length >= LEAST_PAIRS && pairs.filter(test).length > LEAST_SHARE * pairs.length;
}

/** Runs of rows in which the keys hold still. */
function gathersOf(rows: readonly number[], keys: readonly Float64Array[]): number[][] {
  const gathers: number[][] = [];
  rows.forEach((row, at) => {
    if (at === 0 || keys.some((key) => key[row] !== key[rows[at - 1]])) gathers.push([]);
    gathers[gathers.length - 1].push(row);
  });
  return gathers;
}

function pairsIn(gather: readonly number[]): RowPair[] {
  const rows = gather.filter((_, at) => at % Math.ceil(gather.length / GATHER_ROWS) === 0);
  return rows.flatMap((earlier, at) => rows.slice(at + 1).map((later): RowPair => [earlier, later]));
}

/** Streamers or receiver lines: the stations go out along one, and start again beside it. */
function liesSideBySide(gathers: number[][], [xs, ys]: Columns, traces: Float64Array, ids: Float64Array): boolean {
  const distance = ([a, b]: RowPair): number => Math.hypot(xs[b] - xs[a], ys[b] - ys[a]);
  const apart = ([a, b]: RowPair): number => traces[b] - traces[a];
  const neighbours = gathers.map((rows) =>
    rows
      .slice(1)
      .map((row, at): RowPair => [rows[at], row])
      .filter((pair) => apart(pair) === 1),
  );
  const steps = neighbours.flat().map(distance);
  const moves = steps.filter((step) => step > 0);
  const station = median(moves);
  // The components of one station share its place.
  const perTrace = (station * moves.length) / steps.length;
  const headings = new Map<number, RowPair>();
  const pairs = gathers.flatMap((rows, at) => {
    const heading = neighbours[at].find((pair) => distance(pair) > 0 && distance(pair) < 2 * station);
    if (!heading) return [];
    for (const row of rows) headings.set(row, heading);
    return pairsIn(rows).filter(([a, b]) => ids[a] === ids[b]);
  });
  const furthest = pairs.reduce((most, pair) => Math.max(most, apart(pair)), 0);
  return holdsForMany(
    pairs.filter((pair) => apart(pair) > furthest / 2),
    ([a, b]) => {
      const [from, to] = headings.get(a) ?? [a, b];
      const across = (xs[b] - xs[a]) * (ys[to] - ys[from]) - (ys[b] - ys[a]) * (xs[to] - xs[from]);
      return (
        distance([a, b]) < FOLDED * perTrace * apart([a, b]) && Math.abs(across) / distance([from, to]) > station / 2
      );
    },
  );
}

/** In any order of traces. Short offsets are left out, since a source beside a line turns those. */
function hasWideAzimuths(gathers: number[][], [dxs, dys]: Columns): boolean {
  const lengths = dxs.map((dx, row) => Math.hypot(dx, dys[row]));
  const least = median(gathers.flat().map((row) => lengths[row])) / 2;
  return holdsForMany(
    gathers.flatMap((rows) => pairsIn(rows.filter((row) => lengths[row] > least))),
    ([a, b]) => Math.abs(dxs[a] * dys[b] - dys[a] * dxs[b]) > WIDE_SINE * lengths[a] * lengths[b],
  );
}

export function coversArea(column: ColumnReader, traces: Float64Array, plane: Plane | undefined): boolean {
  const [sources, receivers] = (['source', 'receiver'] as const).map((kind) => positionsOf(column, kind, plane));
  const ids = column('trid');
  const rows = [...ids.keys()].filter(
    (row) => isLive(ids[row]) && [sources, receivers].every(([xs, ys]) => xs[row] !== 0 || ys[row] !== 0),
  );
  const offsets = receivers.map((values, axis) => values.map((value, row) => value - sources[axis][row])) as Columns;
  const [shots, stations] = [sources, receivers].map((keys) => gathersOf(rows, keys));
  const bins = gathersOf(rows, [column('cdp')]);
  return (
    liesSideBySide(shots, receivers, traces, ids) ||
    liesSideBySide(stations, sources, traces, ids) ||
    [shots, stations, ...(bins.length > 1 ? [bins] : [])].some((gathers) => hasWideAzimuths(gathers, offsets))
  );
}
