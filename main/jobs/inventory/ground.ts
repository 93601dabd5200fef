// Where a file lies, from its probed headers: an extent, and a shape that is good enough for an overview.
import { boxAround, positionsOfPoints, type Point, type Positions } from '../../../shared/geo/box';
import type { Ground } from '../../../shared/protocol/folder';
import type { Survey } from '../../../shared/protocol/survey';
import { spread } from '../../../shared/ranges';
import { positionsOf } from '../../survey/model/bin-fit';
import type { ColumnReader, PointName } from '../../survey/model/columns';
import { planeFor } from '../../survey/model/plane';
import { coordinatesOf } from '../map/positions';
import { distance, lengthOf } from '../outline/course';

const KINDS: PointName[] = ['ensemble', 'source', 'receiver'];
const COURSE_POINTS = 48;
/** Against the diagonal of its extent. A line round three sides of a square comes to 2.1. */
const MOST_DETOUR = 2.5;

function pointsAt([xs, ys]: Positions): Point[] {
  const points: Point[] = [];
  for (let row = 0; row < xs.length; row++)
    if (!Number.isNaN(xs[row]) && (xs[row] !== xs[row - 1] || ys[row] !== ys[row - 1])) points.push([xs[row], ys[row]]);
  return points;
}

/** Undefined for points that stand still, or jump about. */
function courseThrough(points: readonly Point[]): Point[] | undefined {
  const box = boxAround([positionsOfPoints(points)]);
  const diagonal = box ? distance([box[0], box[1]], [box[2], box[3]]) : 0;
  if (diagonal === 0 || lengthOf(points) > MOST_DETOUR * diagonal) return undefined;
  return Array.from(spread(points.length, COURSE_POINTS), (at) => points[at]);
}

/** The convex hull, as a lower and an upper chain. */
function hullOf(points: readonly Point[]): Point[] {
  const chain = (ordered: readonly Point[]): Point[] => {
    const kept: Point[] = [];
    for (const [x, y] of ordered) {
      while (kept.length > 1) {
        const [from, via] = [kept[kept.length - 2], kept[kept.length - 1]];
        if ((via[0] - from[0]) * (y - from[1]) > (via[1] - from[1]) * (x - from[0])) break;
        kept.pop();
      }
      kept.push([x, y]);
    }
    return kept.slice(0, -1);
  };
  const ordered = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return points.length < 3 ? ordered : [...chain(ordered), ...chain(ordered.reverse())];
}

/** Probes seldom land on a corner, but a stack with a trace for every bin has its grid's. */
function cornersOfFullCube({ grid, stacked }: Survey, traceCount: number): Point[] | undefined {
  if (!grid || !stacked) return undefined;
  const [inlines, crosslines] = [grid.inlines, grid.crosslines].map(
    ({ first, last, step }) => (last - first) / step + 1,
  );
  const corners = grid.corners.flatMap(({ x, y }): Point[] => (x === null || y === null ? [] : [[x, y]]));
  return inlines * crosslines === traceCount && corners.length > 0 ? corners : undefined;
}

/** Undefined where no probed trace has coordinates. */
export function groundOf(
  column: ColumnReader,
  survey: Survey,
  traceCount: number,
  lengthUnit: string,
): Ground | undefined {
  const kinds = KINDS.filter((kind) => coordinatesOf(column, kind)[0].some(Number.isFinite));
  if (kinds.length === 0) return undefined;
  const plane = planeFor(column('counit'), positionsOf(column, kinds[0]));
  const sets = kinds.map((kind) => pointsAt(coordinatesOf(column, kind, plane?.counit)));
  const corners = survey.proved ? undefined : cornersOfFullCube(survey, traceCount);
  const covered = corners ?? (kinds[0] === 'ensemble' ? sets[0] : sets.flat());
  const extent = boxAround([positionsOfPoints(covered)]);
  const course = survey.kind === '2d' ? sets.map(courseThrough).find(Boolean) : undefined;
  const points = course ?? hullOf(covered);
  return extent && { unit: plane ? 'degrees' : lengthUnit, extent, points, isArea: !course && points.length > 2 };
}
