// The edge of an area of cells, as rings that are valid by the OGC's rules: no ring touches itself, and two rings meet
// only at a corner of both.
import type { Point } from '../../../shared/geo/box';
import type { Runs } from './runs';

/** The outer ring, anticlockwise, and then the holes, clockwise. Each ends with its first point. */
export type Polygon = Point[][];

/** An end of a run, directed so that the run is on its left: up at the run's right end, and down at its left. */
interface Side {
  column: number;
  row: number;
  up: boolean;
  run: number;
  next?: Side;
}

export function signedArea(ring: readonly Point[]): number {
  const [[x0, y0]] = ring;
  let twice = 0;
  for (let at = 1; at < ring.length; at++)
    twice += (ring[at - 1][0] - x0) * (ring[at][1] - y0) - (ring[at][0] - x0) * (ring[at - 1][1] - y0);
  return twice / 2;
}

/** For a polygon that a change of axes may have mirrored. */
export function rewound(polygon: Polygon): Polygon {
  return signedArea(polygon[0]) > 0 ? polygon : polygon.map((ring) => [...ring].reverse());
}

/** Numbers the patches. Runs that share an edge are in one patch; a shared corner is not enough. */
function patchFinder(rows: Map<number, Side[]>, runCount: number): (side: Side) => number {
  const parents = Array.from({ length: runCount }, (_, run) => run);
  const patchOf = ({ run }: Side): number => {
    while (parents[run] !== run) run = parents[run] = parents[parents[run]];
    return run;
  };
  for (const [row, above] of rows) {
    const below = rows.get(row - 1) ?? [];
    for (let a = 0, b = 0; a < above.length && b < below.length;) {
      if (above[a].column < below[b + 1].column && below[b].column < above[a + 1].column)
        parents[patchOf(above[a])] = patchOf(below[b]);
      if (above[a + 1].column < below[b + 1].column) a += 2;
      else b += 2;
    }
  }
  return patchOf;
}

/** Joins the sides that meet the line between two rows. From left to right they pair off, each pair by a level edge. */
function joinSides(level: number, sides: Side[], patchOf: (side: Side) => number): void {
  sides.sort((a, b) => a.column - b.column || Number(b.up) - Number(a.up));
  for (let at = 0; at < sides.length; at += 2) {
    // Two cells meet at a corner alone. A ring that kept to its own cell would touch itself, if they are of one patch.
    const [end, start] = [sides[at + 1], sides.at(at + 2)];
    if (end.column === start?.column && end.up !== start.up && patchOf(end) === patchOf(start))
      [sides[at + 1], sides[at + 2]] = [start, end];
    const [a, b] = [sides[at], sides[at + 1]];
    if (a.row + Number(a.up) === level) a.next = b;
    else b.next = a;
  }
}

function ringFrom(first: Side): Point[] {
  const ring: Point[] = [];
  for (let side = first, next = side.next; next; side = next, next = side.next) {
    side.next = undefined;
    const level = side.row + Number(side.up);
    if (next.column !== side.column) ring.push([side.column, level], [next.column, level]);
  }
  return [...ring, ring[0]];
}

/** A cell reaches from its column and row to the next. */
export function polygonsOf(runs: Runs): Polygon[] {
  const rows = new Map<number, Side[]>();
  let runCount = 0;
  for (const [row, ends] of [...runs].sort(([a], [b]) => a - b)) {
    rows.set(
      row,
      ends.map((column, at) => ({ column, row, up: at % 2 === 1, run: runCount + Math.floor(at / 2) })),
    );
    runCount += ends.length / 2;
  }
  const patchOf = patchFinder(rows, runCount);
  for (const level of new Set([...rows.keys()].flatMap((row) => [row, row + 1])))
    joinSides(level, [...(rows.get(level - 1) ?? []), ...(rows.get(level) ?? [])], patchOf);
  // The first side of a patch is in its lowest row, and so on its outer ring.
  const polygons = new Map<number, Polygon>();
  for (const side of [...rows.values()].flat()) {
    if (!side.next) continue;
    const polygon = polygons.get(patchOf(side)) ?? [];
    polygon.push(ringFrom(side));
    polygons.set(patchOf(side), polygon);
  }
  return [...polygons.values()];
}
