// What is kept of a file's live traces as they pass, in a bounded space, and the shape that it comes to.
import simplify from 'simplify-js';
import { UserError } from '../../../shared/errors';
import { linesAt, placeOf } from '../../../shared/geo/bin-grid';
import type { Point, Positions } from '../../../shared/geo/box';
import type { ShapeKind } from '../../../shared/protocol/outline';
import { emptyMask, markBin, MASK_REACH, runsOfMask, type BinMask } from './bin-mask';
import { addToCloud, emptyCloud, tracesIn, type Cloud } from './cloud';
import { courseByNumber, courseByPlace, distance, isAlongLine, isSmooth, lengthOf } from './course';
import { coverOf } from './cover';
import type { Bins, OutlinePlan } from './plan';
import { polygonsOf, rewound, type Polygon } from './rings';

const CELLS = { places: 1 << 16, numbered: 1 << 15, spread: 2000 };
/** An area has at most four corners for each. */
const MOST_RUNS = 50_000;
/** In bins. A trace that lies further from its own is drawn where its coordinates are. */
const MOST_MISFIT = 2;
/** How far a simplified line may stray: the less of these shares of its usual step and of its length. */
const TOLERANCE = { step: 0.25, length: 0.001 };
const FEWEST_CDPS = 100;
const LEAST_NUMBERED_SHARE = 0.99;

export type Shape = { kind: 'line'; points: Point[] } | { kind: 'area'; polygons: Polygon[] };

/** Some traces, with NaN for the position of each that is not live. */
export interface Part {
  traces: Float64Array;
  positions: Positions;
  cdps: Float64Array;
  lines?: Positions;
  ends?: { sources: Positions; receivers: Positions };
}

export interface Footprint {
  plan: OutlinePlan;
  mask: BinMask;
  places: Cloud;
  byCdp: Cloud;
  byTrace: Cloud;
  /** The receivers of the plan's shot, and those with every source. */
  spread: Cloud;
  stations: Cloud;
}

export function emptyFootprint(plan: OutlinePlan): Footprint {
  return {
    plan,
    mask: emptyMask(),
    places: emptyCloud(CELLS.places),
    byCdp: emptyCloud(CELLS.numbered, 1),
    byTrace: emptyCloud(CELLS.numbered, 1),
    spread: emptyCloud(CELLS.spread),
    stations: emptyCloud(CELLS.spread),
  };
}

function markBins(mask: BinMask, bins: Bins, [xs, ys]: Positions, [inlines, crosslines]: Positions): void {
  const { first, steps, origin } = bins;
  const [perX, perY] = [linesAt(bins, [origin[0] + 1, origin[1]]), linesAt(bins, [origin[0], origin[1] + 1])];
  for (let at = 0; at < xs.length; at++) {
    const foundRow = (xs[at] - origin[0]) * perX[0] + (ys[at] - origin[1]) * perY[0];
    const foundColumn = (xs[at] - origin[0]) * perX[1] + (ys[at] - origin[1]) * perY[1];
    if (!(Math.abs(foundRow) + Math.abs(foundColumn) < MASK_REACH / 2)) continue;
    const row = (inlines[at] - first[0]) / steps[0];
    const column = (crosslines[at] - first[1]) / steps[1];
    const agrees = Math.abs(row - foundRow) <= MOST_MISFIT && Math.abs(column - foundColumn) <= MOST_MISFIT;
    markBin(mask, Math.round(agrees ? column : foundColumn), Math.round(agrees ? row : foundRow));
  }
}

export function addPart(footprint: Footprint, { traces, positions, cdps, lines, ends }: Part): void {
  const { plan, mask, places, byCdp, byTrace, spread, stations } = footprint;
  if (plan.bins && lines) return markBins(mask, plan.bins, positions, lines);
  const [xs, ys] = positions;
  for (let row = 0; row < xs.length; row++) {
    if (Number.isNaN(xs[row])) continue;
    addToCloud(places, xs[row], ys[row]);
    // A trace with CDP 0 is in no gather.
    if (cdps[row] !== 0 && Number.isFinite(cdps[row])) addToCloud(byCdp, xs[row], ys[row], cdps[row], 0);
    addToCloud(byTrace, xs[row], ys[row], traces[row], 0);
    if (!ends) continue;
    const { sources, receivers } = ends;
    addToCloud(stations, sources[0][row], sources[1][row]);
    if (sources[0][row] !== plan.shot?.[0] || sources[1][row] !== plan.shot[1]) continue;
    for (const cloud of [spread, stations]) addToCloud(cloud, receivers[0][row], receivers[1][row]);
  }
}

/** Undefined for a survey that is no line. */
function courseOf({ places, byCdp, byTrace, spread, stations }: Footprint, isLine: boolean): Point[] | undefined {
  // The midpoints of a crooked or a feathered line cover an area too, but its sources and a shot's receivers do not.
  const prestack = spread.cells.length > 1;
  if (!isLine && prestack && !(isAlongLine(spread) && isAlongLine(stations))) return undefined;
  // A CDP number that holds for long stretches would cut the line's corners and its ends.
  const detailed =
    byCdp.cells.length >= Math.min(places.cells.length / 2, FEWEST_CDPS) &&
    tracesIn(byCdp) >= LEAST_NUMBERED_SHARE * tracesIn(places);
  const numbered = detailed ? courseByNumber(byCdp) : undefined;
  if (prestack) return isSmooth(numbered) ? numbered : courseByPlace(places);
  return numbered ?? courseByNumber(byTrace) ?? (isLine || isAlongLine(places) ? courseByPlace(places) : undefined);
}

function simplified(course: Point[]): Point[] {
  const steps = Float64Array.from(course.slice(1), (point, at) => distance(point, course[at])).filter(Boolean);
  const tolerance = Math.min(
    TOLERANCE.step * steps.sort()[(steps.length - 1) >> 1],
    TOLERANCE.length * lengthOf(course),
  );
  const points = course.map(([x, y]) => ({ x, y }));
  return simplify(points, tolerance, true).map(({ x, y }) => [x, y]);
}

/** In the file's own coordinates, or in degrees if those are angles. `wanted` overrules what the survey seems to be. */
export function shapeOf(footprint: Footprint, wanted?: ShapeKind): Shape {
  const { plan, mask, places } = footprint;
  const [perX, perY] = plan.plane?.metres ?? [1, 1];
  const offPlane = ([x, y]: Point): Point => [x / perX, y / perY];
  const area = (polygons: Polygon[], place: (corner: Point) => Point): Shape => ({
    kind: 'area',
    polygons: polygons.map((rings) => rewound(rings.map((ring) => ring.map((corner) => offPlane(place(corner)))))),
  });
  const { bins } = plan;
  if (bins) {
    const polygons = polygonsOf(runsOfMask(mask, MOST_RUNS));
    return area(polygons, ([column, row]) => placeOf(bins, [row * mask.span - 0.5, column * mask.span - 0.5]));
  }
  if (places.cells.length < 2) throw new UserError('its live traces are all at one position, so it has no outline.');
  const course = wanted === 'area' ? undefined : courseOf(footprint, wanted === 'line');
  if (course) return { kind: 'line', points: simplified(course).map(offPlane) };
  const { runs, size } = coverOf(places);
  return area(polygonsOf(runs), ([column, row]) => [column * size, row * size]);
}
