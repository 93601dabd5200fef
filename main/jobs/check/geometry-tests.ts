// The tests of a live trace's coordinates.
import { ANGULAR_COUNITS, isPackedAngle, toDegrees } from '../../../shared/geo/angles';
import { POINTS, type PointName } from '../../survey/model/columns';
import { mark } from '../../survey/model/marks';
import { isLive } from '../../survey/model/trace-kinds';
import { evenPositions } from './baseline';
import { inside, type Bounds } from './bounds';
import type { TestInput } from './trace-tests';

/** Offsets are whole numbers, and are often nominal. */
const OFFSET_TOLERANCE = { units: 2, share: 0.02 };

type Found = (row: number) => void;

function isAngular(counit: number): boolean {
  return counit >= 2 && counit <= 4;
}

function findImpossible(xs: Float64Array, ys: Float64Array, units: Float64Array, found: Found): void {
  for (let row = 0; row < xs.length; row++) {
    const unit = units[row];
    if (!isAngular(unit)) continue;
    const onEarth = Math.abs(toDegrees(xs[row], unit)) <= 360 && Math.abs(toDegrees(ys[row], unit)) <= 90;
    if (!onEarth || (unit === 4 && !(isPackedAngle(xs[row]) && isPackedAngle(ys[row])))) found(row);
  }
}

function findOutside(xs: Float64Array, ys: Float64Array, x: Bounds, y: Bounds, found: Found): void {
  for (let row = 0; row < xs.length; row++) if (!inside(xs[row], x) || !inside(ys[row], y)) found(row);
}

function findMismatches([sx, sy, gx, gy, offsets]: Float64Array[], found: Found): void {
  const { units, share } = OFFSET_TOLERANCE;
  for (let row = 0; row < offsets.length; row++) {
    const dx = gx[row] - sx[row];
    const dy = gy[row] - sy[row];
    const distance = Math.sqrt(dx * dx + dy * dy);
    const error = Math.abs(Math.abs(offsets[row]) - distance);
    if (error > units && error > share * distance) found(row);
  }
}

export function testGeometry({ marks, traces, column, baseline }: TestInput): void {
  const [ids, units] = [column('trid'), column('counit')];
  const { counit, points, floats } = baseline;
  // Floats that are read as integers have a note of their own, and would fail every test.
  const readable = (name: string): boolean => !floats.some((field) => field.name === name);
  const anyAngles = ANGULAR_COUNITS.some((unit) => units.includes(unit));
  const suspect = new Set<number>();
  for (const point of Object.keys(POINTS) as PointName[]) {
    const bounds = points[point];
    if (!bounds || !POINTS[point].every(readable)) continue;
    const reported = new Set<number>();
    const report = (code: string, row: number): void => {
      if (!isLive(ids[row]) || reported.has(row)) return;
      reported.add(row);
      suspect.add(row);
      mark(marks, `${code}/${point}`, traces[row]);
    };
    const [storedXs, storedYs] = POINTS[point].map((name) => column(name, true));
    if (anyAngles) findImpossible(storedXs, storedYs, units, (row) => report('impossible-angles', row));
    const [xs, ys] = evenPositions(column, point, counit);
    // Zero is a position like any other in a survey laid out from its own origin.
    findOutside(xs, ys, bounds.x, bounds.y, (row) => {
      const overDateLine = isAngular(counit) && [-360, 360].some((turn) => inside(xs[row] + turn, bounds.x));
      if (overDateLine && inside(ys[row], bounds.y)) return;
      report(xs[row] === 0 || ys[row] === 0 ? 'zero-coordinates' : 'outlying-coordinates', row);
    });
  }
  const names = ['sx', 'sy', 'gx', 'gy', 'offset'];
  if (!baseline.usesOffsets || baseline.migrated || !points.source || !points.receiver || !names.every(readable))
    return;
  findMismatches(
    names.map((name) => column(name, true)),
    (row) => {
      if (units[row] <= 1 && isLive(ids[row]) && !suspect.has(row)) mark(marks, 'offset-mismatch', traces[row]);
    },
  );
}
