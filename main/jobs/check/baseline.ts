// What is usual in a file, judged from a spread of its traces, so that one pass can then tell what is not.
import { ANGULAR_COUNITS, METRES_PER_DEGREE, toDegrees } from '../../../shared/geo/angles';
import { sequence, spread } from '../../../shared/ranges';
import type { DatasetReader } from '../../edit/dataset';
import { POINTS, type ColumnReader, type PointName } from '../../survey/model/columns';
import { withoutDamaged } from '../../survey/model/damaged';
import type { Binning } from '../../survey/model/line-bytes';
import { surveyColumns } from '../../survey/model/survey';
import { isLive } from '../../survey/model/trace-kinds';
import { usualAmplitudes, type Amplitudes } from './amplitudes';
import { quantile, type Bounds } from './bounds';
import { findFloatFields, type FloatField } from './float-fields';
import type { LineKey } from './quiet-traces';

const SAMPLED_RUNS = 128;
const RUN_TRACES = 8;
const SAMPLED_BYTES = 64 << 20;
/** How far outside the survey, in survey widths, a position must lie to stand out. */
const SURVEY_WIDTHS = 3;

export interface Baseline {
  amplitudes: Amplitudes;
  /** For the positions in use. */
  points: Partial<Record<PointName, { x: Bounds; y: Bounds }>>;
  /** The usual unit of the coordinates. */
  counit: number;
  usesOffsets: boolean;
  /** Gathers whose sources and receivers were moved to the bin, so that an offset is no distance between them. */
  migrated: boolean;
  /** What shows where a line of a stack, or a migrated gather, ends. */
  lineKeys: LineKey[];
  /** For a file in field records: whether the channels count up or down. */
  channelOrder?: 1 | -1;
  floats: FloatField[];
}

/** Angles come as degrees, since packed minutes and seconds leap. */
export function evenPositions(column: ColumnReader, point: PointName, counit: number): Float64Array[] {
  const columns = POINTS[point].map((name) => column(name, true));
  return ANGULAR_COUNITS.includes(counit)
    ? columns.map((values) => values.map((value) => toDegrees(value, counit)))
    : columns;
}

function usualPoints(column: ColumnReader, counit: number): Baseline['points'] {
  const cores = (Object.keys(POINTS) as PointName[]).flatMap((point) => {
    const [xs, ys] = evenPositions(column, point, counit);
    const placed = (_: number, row: number): boolean => xs[row] !== 0 || ys[row] !== 0;
    const [x, y] = [xs, ys]
      .map((values) => values.filter(placed).sort())
      .map((sorted) => ({ low: quantile(sorted, 0.1), high: quantile(sorted, 0.9) }));
    return xs.some(placed) ? [{ point, x, y }] : [];
  });
  // One width for all, since the sources alone may hardly move.
  const width = Math.max(
    ...cores.flatMap(({ x, y }) => [x, y].map(({ low, high }) => Math.max(high - low, Math.abs(high) / 1000))),
    quantile(column('offset').map(Math.abs).sort(), 0.9) / metresIn(counit),
  );
  const widened = ({ low, high }: Bounds): Bounds => ({
    low: low - SURVEY_WIDTHS * width,
    high: high + SURVEY_WIDTHS * width,
  });
  return Object.fromEntries(cores.map(({ point, x, y }) => [point, { x: widened(x), y: widened(y) }]));
}

/** In a unit of `evenPositions`. */
function metresIn(counit: number): number {
  return ANGULAR_COUNITS.includes(counit) ? METRES_PER_DEGREE : 1;
}

function usualOrder(
  column: ColumnReader,
  traces: Float64Array,
): Pick<Baseline, 'migrated' | 'lineKeys' | 'channelOrder'> {
  const followers = [...traces.keys()].filter((row) => traces[row] === traces[row - 1] + 1);
  const step = (name: string, row: number): number => column(name)[row] - column(name)[row - 1];
  const changes = (name: string): number => followers.filter((row) => step(name, row) !== 0).length;
  const [sx, sy, gx, gy] = ['sx', 'sy', 'gx', 'gy'].map((name) => column(name));
  const together = sx.filter((x, row) => x === gx[row] && sy[row] === gy[row] && (x !== 0 || sy[row] !== 0)).length;
  // Shots whose receivers were given the source's position stay in one place while their CDPs move on.
  const stuck = followers.filter((row) => step('cdp', row) !== 0 && step('sx', row) === 0 && step('sy', row) === 0);
  const atBins = together > 0.9 * traces.length && stuck.length <= followers.length / 2;
  const binKeys = ['cdp', 'iline', 'xline'];
  const inBins =
    binKeys.some((name) => column(name).some(Boolean)) && binKeys.every((name) => changes(name) < changes('offset'));
  const unplaced = [sx, sy, gx, gy].every((values) => !values.some(Boolean));
  const migrated = atBins || (inBins && unplaced);
  const falling = (name: string): number => followers.filter((row) => step(name, row) < 0).length / changes(name);
  const [slow, fast] = changes('iline') <= changes('xline') ? ['iline', 'xline'] : ['xline', 'iline'];
  // A line that is written twice starts again under the same number. Lines that run to and fro do not show it.
  const restarts = ([1, -1] as const)
    .filter((runs) => Math.abs(falling(fast) - Number(runs < 0)) < 0.2)
    .map((runs) => ({ name: fast, runs }));
  return {
    migrated: migrated && column('offset').some(Boolean),
    lineKeys: migrated && inBins ? binKeys.map((name) => ({ name })) : [{ name: slow }, ...restarts],
    ...(column('fldr').some(Boolean) &&
      changes('fldr') < followers.length / 2 && { channelOrder: falling('tracf') > 0.5 ? -1 : 1 }),
  };
}

export function findBaseline(reader: DatasetReader, binning: Binning): Baseline {
  const { traceCount, samplesPerTrace } = reader.dataset.source.layout;
  const starts = spread(Math.ceil(traceCount / RUN_TRACES), SAMPLED_RUNS);
  const probed = reader.headers(
    Float64Array.from([...starts].flatMap((run) => [...sequence(run * RUN_TRACES, RUN_TRACES)])).filter(
      (traceIndex) => traceIndex < traceCount,
    ),
  );
  const sampled = withoutDamaged(reader.dataset.source, probed);
  const ids = surveyColumns(sampled, reader.fields, binning)('trid');
  const headers = sampled.pick([...ids.keys()].filter((row) => isLive(ids[row])));
  const { traces } = headers;
  const column = surveyColumns(headers, reader.fields, binning);
  const counit = quantile(column('counit').slice().sort(), 0.5);
  const measured = spread(traces.length, Math.max(8, Math.floor(SAMPLED_BYTES / (4 * samplesPerTrace + 1)))).map(
    (at) => traces[at],
  );
  return {
    amplitudes: usualAmplitudes(reader.measure(measured), reader.fields),
    points: usualPoints(column, counit),
    counit,
    usesOffsets: column('offset').some(Boolean),
    ...usualOrder(column, traces),
    floats: findFloatFields(headers, reader.fields),
  };
}
