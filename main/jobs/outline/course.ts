// Whether positions lie along a line, and the course that it takes.
import type { Point } from '../../../shared/geo/box';
import { clamp, spread } from '../../../shared/ranges';
import { addToCloud, coarser, emptyCloud, pointsOf, thinned, type Cloud } from './cloud';

/** A spanning tree takes the square of its points' number in steps. */
const POINTS = { judged: 400, compared: 1000, followed: 2000, fewest: 24 };
/** In cells. A line that runs along the edge between two rows of cells has means in both. */
const NEAR = 0.75;
const LEAST_NEAR_SHARE = 0.85;
/** Against the shortest tree. The rows of a cube, taken one after another, come to twice that. */
const MOST_DETOUR = 1.5;
/** How much longer a smooth line is than one through every `STRIDE`th of its points. */
const MOST_WANDER = 1.04;
const STRIDE = 3;
/** Each try at a line has at most this share of the last one's cells. */
const FEWER = 0.8;
const SLICES_IN_CELL = 4;
/** In cells. A position that is further from the course has no say in it. */
const STRAY = 3;
const MOST_STEPS = 1e7;

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function lengthOf(line: readonly Point[]): number {
  return line.reduce((sum, point, at) => sum + distance(point, line[Math.max(0, at - 1)]), 0);
}

/** The shortest tree that joins the points, by Prim's method. */
function spanningTree(points: readonly Point[]): { neighbours: number[][]; length: number } {
  const neighbours = points.map((): number[] => []);
  const waiting = points.slice(1).map((point, at) => ({ point, index: at + 1, gap: Infinity, parent: 0 }));
  let length = 0;
  for (let newest = 0; waiting.length > 0;) {
    let nearest = waiting[0];
    for (const other of waiting) {
      const gap = distance(other.point, points[newest]);
      if (gap < other.gap) [other.gap, other.parent] = [gap, newest];
      if (other.gap < nearest.gap) nearest = other;
    }
    waiting.splice(waiting.indexOf(nearest), 1);
    neighbours[nearest.parent].push(nearest.index);
    neighbours[nearest.index].push(nearest.parent);
    length += nearest.gap;
    newest = nearest.index;
  }
  return { neighbours, length };
}

/** The way through the tree that passes most points. By length, it would turn aside to a stray position. */
function spineOf(points: readonly Point[]): Point[] {
  const { neighbours } = spanningTree(points);
  const furthestFrom = (start: number): number[] => {
    const cameFrom = new Map([[start, -1]]);
    for (const at of cameFrom.keys())
      for (const next of neighbours[at]) if (!cameFrom.has(next)) cameFrom.set(next, at);
    const way = [];
    for (let at = [...cameFrom.keys()][cameFrom.size - 1]; at >= 0; at = cameFrom.get(at) ?? -1) way.push(at);
    return way;
  };
  return furthestFrom(furthestFrom(0)[0]).map((at) => points[at]);
}

/** Undefined if the spine leaves much of the cloud aside. */
function spineThrough({ cells, size }: Cloud): Point[] | undefined {
  const points = pointsOf(cells);
  const spine = spineOf(points);
  const near = points.filter((point) => spine.some((other) => distance(point, other) <= NEAR * size));
  return near.length >= LEAST_NEAR_SHARE * points.length ? spine : undefined;
}

export function isAlongLine(cloud: Cloud): boolean {
  return cloud.cells.length === 0 || spineThrough(thinned(cloud, POINTS.judged)) !== undefined;
}

/** The positions in the order of the number that they were gathered by, unless that order jumps about. */
export function courseByNumber({ cells }: Cloud): Point[] | undefined {
  const course = pointsOf([...cells].sort((a, b) => a.column - b.column));
  if (course.length < 2) return undefined;
  const some = Array.from(spread(course.length, POINTS.compared), (at) => course[at]);
  const { length } = spanningTree(some);
  return length > 0 && lengthOf(some) <= MOST_DETOUR * length ? course : undefined;
}

/** A spine that is finer than the positions' scatter wanders from side to side. */
export function isSmooth(spine: readonly Point[] | undefined): boolean {
  if (!spine) return false;
  const strides = spine.filter((_, at) => at % STRIDE === 0 || at === spine.length - 1);
  return lengthOf(spine) <= MOST_WANDER * lengthOf(strides);
}

/**
 * How far along a line the point beside it is. Past the line's ends, that is below 0 or above its length.
 * It is NaN for a point that is further off than `reach`.
 */
function chainageOf(line: readonly Point[], x: number, y: number, reach: number): number {
  let [least, chainage, passed] = [reach ** 2, NaN, 0];
  for (let at = 1; at < line.length; at++) {
    const from = line[at - 1];
    const length = distance(from, line[at]);
    const east = (line[at][0] - from[0]) / length;
    const north = (line[at][1] - from[1]) / length;
    const along = (x - from[0]) * east + (y - from[1]) * north;
    const within = clamp(along, 0, length);
    const gap = (from[0] + within * east - x) ** 2 + (from[1] + within * north - y) ** 2;
    const isPastEnd = along < 0 ? at === 1 : at === line.length - 1;
    if (gap < least) [least, chainage] = [gap, passed + (isPastEnd ? along : within)];
    passed += length;
  }
  return chainage;
}

/** The mean position in each slice across a rough course, between the two furthest. `size` is that of its cells. */
function centreLine({ cells }: Cloud, rough: readonly Point[], size: number): Point[] {
  const near = cells
    .map((cell) => ({ ...cell, chainage: chainageOf(rough, cell.x, cell.y, STRAY * size) }))
    .filter(({ chainage }) => !Number.isNaN(chainage))
    .sort((a, b) => a.chainage - b.chainage);
  if (near.length < 2) return [...rough];
  const slices = emptyCloud(near.length, size / SLICES_IN_CELL);
  for (const { x, y, chainage, count } of near) addToCloud(slices, x, y, chainage, 0, count);
  return pointsOf([near[0], ...slices.cells, near[near.length - 1]]);
}

/** From the positions alone: through the middle of their scatter, in the finest cells that make a line of them. */
export function courseByPlace(cloud: Cloud): Point[] {
  const finest = thinned(cloud, POINTS.followed);
  let coarse = finest;
  while (coarse.cells.length > POINTS.fewest && !isSmooth(spineThrough(coarse))) {
    const count = coarse.cells.length;
    while (coarse.cells.length > FEWER * count) coarse = coarser(coarse);
  }
  const spine = spineOf(pointsOf(coarse.cells));
  if (coarse.size > finest.size && spine.length > 1)
    return centreLine(thinned(cloud, MOST_STEPS / spine.length), spine, coarse.size);
  const points = pointsOf(cloud.cells);
  // The mean of the last cell stops short of the line's end.
  const beyond = (end: Point, inner: Point = end): Point =>
    points
      .filter((point) => distance(point, end) <= coarse.size)
      .reduce((far, point) => (distance(point, inner) > distance(far, inner) ? point : far), end);
  return [beyond(spine[0], spine.at(1)), ...spine, beyond(spine[spine.length - 1], spine.at(-2))];
}
