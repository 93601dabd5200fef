// SEG-P1: a position for each shotpoint of some lines. Its grid values have no stated scale.
import { usageError } from '../../../shared/errors';
import { longitudeShare, METRES_PER_DEGREE, toDegrees } from '../../../shared/geo/angles';
import { FOOT } from '../../../shared/geo/foot';
import { formatCount } from '../../../shared/wording';
import { MOST_RUNS, type NavigationBuilder } from './builder';
import { LineChoice } from './line-choice';
import { requireKnownColumns, withOwnColumns, type NavigationRecord, type OwnColumns } from './records';

// prettier-ignore
const POSITION = { line: [2, 17], point: [18, 25], latitude: [27, 34], longitude: [36, 44], x: [46, 53], y: [54, 61] } as const;
const HEADER_RECORDS = 20;
const PACKED_DMS = 4;
const DIVISORS = [1, 10, 100, 1000];
const UNITS_A_METRE = [1, 1 / FOOT];
/** The angles are given to 0.3 m, and a projection's scale is within a few percent. */
const SETTLING = { leastMetres: 50, tolerance: 0.05 };

export function isSegP1Position(record: NavigationRecord): boolean {
  return (
    [POSITION.point, POSITION.x, POSITION.y].every((span) => record.hasNumber(span)) &&
    !/^[HRX]/.test(record.type) &&
    /^.{34}([NS].{9}[EW]| {11})/.test(record.line)
  );
}

/** The one divisor, if any, that puts two points as far apart as their latitudes and longitudes do. */
function settleDivisor(ends: NavigationRecord[], at: typeof POSITION): number | undefined {
  const angles = ends.map((record) =>
    [at.longitude, at.latitude].map((span) => {
      const sign = /[SW]/.test(record.line[span[1]] ?? '') ? -1 : 1;
      const digits = record.line.slice(span[0] - 1, span[1]).replaceAll(' ', '0');
      return /^\d+$/.test(digits) ? sign * toDegrees(Number(digits) / 100, PACKED_DMS) : NaN;
    }),
  );
  const [east, north] = [0, 1].map((axis) => angles[1][axis] - angles[0][axis]);
  const metres = METRES_PER_DEGREE * Math.hypot(east * longitudeShare((angles[0][1] + angles[1][1]) / 2), north);
  const units = Math.hypot(...[at.x, at.y].map((span) => Number(ends[1].text(span)) - Number(ends[0].text(span))));
  const isNear = (divisor: number): boolean =>
    UNITS_A_METRE.some((share) => Math.abs(units / divisor / share / metres - 1) < SETTLING.tolerance);
  return metres >= SETTLING.leastMetres ? DIVISORS.find(isNear) : undefined;
}

export function readSegP1(
  records: Iterable<NavigationRecord>,
  { own, line, divisor: stated }: { own: OwnColumns; line?: string; divisor?: number },
  builder: NavigationBuilder,
): string[] {
  requireKnownColumns(own, { S: POSITION });
  const at = withOwnColumns(POSITION, 'S', own);
  const choice = new LineChoice(line);
  const points: NavigationRecord[] = [];
  let headerLeft = 0;
  for (const record of records) {
    // An H opens a block of free text. Blank lines in it are not counted here, so a position ends it too.
    if (record.type === 'H' && headerLeft <= 0) headerLeft = HEADER_RECORDS;
    if (isSegP1Position(record)) headerLeft = 0;
    if (headerLeft-- <= 0 && record.type !== 'H' && choice.takes(record.text(at.line))) points.push(record);
    if (points.length > MOST_RUNS)
      throw record.fault(`this is past the limit of ${formatCount(MOST_RUNS)} shotpoints.`);
  }
  choice.require();
  const grid = points.map((record) => [record.number(at.x, 'easting'), record.number(at.y, 'northing')]);
  const hasPoint = points.every((record) => record.text(at.x).includes('.'));
  const divisor = stated ?? (hasPoint ? 1 : settleDivisor([points[0], points[points.length - 1]], at));
  if (divisor === undefined)
    throw usageError(
      'SEG-P1 does not say whether its eastings are in whole units or tenths, and the latitudes here do not settle it. Give --divisor 1 or 10.',
    );
  points.forEach((record, row) => {
    builder.notePrecision(0, record, at.x, at.y);
    const source = builder.addStation({ x: grid[row][0] / divisor, y: grid[row][1] / divisor });
    builder.addShot(record, record.number(at.point, 'shotpoint'), source);
  });
  builder.decimals[0] += Math.round(Math.log10(divisor));
  return stated === undefined && !hasPoint
    ? [`The latitudes show that the grid values are to be divided by ${divisor}.`]
    : [];
}
