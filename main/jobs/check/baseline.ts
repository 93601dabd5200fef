// What is usual in a file, judged from a spread of its traces, so that one pass can then tell what is not.
import { MEASURE } from '../../../shared/format/samples';
import { sequence, spread } from '../../../shared/ranges';
import type { DatasetReader } from '../../edit/dataset';
import { columnReader, POINTS, type PointName } from '../../survey/model/columns';

const SAMPLED_RUNS = 128;
const RUN_TRACES = 8;
const SAMPLED_BYTES = 64 << 20;
/** A trace must be this many times stronger or weaker than the median to stand out, however alike the rest are. */
const LEAST_AMPLITUDE_RATIO = 100;
const AMPLITUDE_DEVIATIONS = 8;
/** How far outside the survey, in survey widths, a position must lie to stand out. */
const SURVEY_WIDTHS = 3;

export interface Bounds {
  low: number;
  high: number;
}

export interface Baseline {
  /** Of a live trace's RMS. */
  amplitude: Bounds | undefined;
  /** For the positions in use. */
  points: Partial<Record<PointName, { x: Bounds; y: Bounds }>>;
  usesOffsets: boolean;
}

function quantile(sorted: Float64Array, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))];
}

export function rmsOf(measures: Float64Array, row: number, sampleCount: number): number {
  const at = row * MEASURE.length;
  return Math.sqrt(measures[at + MEASURE.sumOfSquares] / (sampleCount - measures[at + MEASURE.nonFinite]));
}

function amplitudeBounds(reader: DatasetReader, traces: Float64Array): Bounds | undefined {
  const { measures, sampleCounts } = reader.file.measure(traces);
  const levels = traces
    .map((_, row) => Math.log10(rmsOf(measures, row, sampleCounts[row])))
    .filter(Number.isFinite)
    .sort();
  if (levels.length < 5) return undefined;
  const median = quantile(levels, 0.5);
  const deviation = quantile(levels.map((level) => Math.abs(level - median)).sort(), 0.5);
  const reach = Math.max(Math.log10(LEAST_AMPLITUDE_RATIO), AMPLITUDE_DEVIATIONS * deviation);
  return { low: 10 ** (median - reach), high: 10 ** (median + reach) };
}

export function findBaseline(reader: DatasetReader): Baseline {
  const { traceCount, samplesPerTrace } = reader.dataset.source.layout;
  const starts = spread(Math.ceil(traceCount / RUN_TRACES), SAMPLED_RUNS);
  const traces = Float64Array.from([...starts].flatMap((run) => [...sequence(run * RUN_TRACES, RUN_TRACES)])).filter(
    (traceIndex) => traceIndex < traceCount,
  );
  const column = columnReader(reader.headers(traces), reader.fields);
  const inUse = (name: string): boolean => column(name).some((value) => value !== 0);

  const cores = Object.entries(POINTS).flatMap(([point, names]) => {
    const [xs, ys] = names.map((name) => column(name, true));
    const placed = (_: number, row: number): boolean => xs[row] !== 0 || ys[row] !== 0;
    const [x, y] = [xs, ys]
      .map((values) => values.filter(placed).sort())
      .map((sorted) => ({ low: quantile(sorted, 0.1), high: quantile(sorted, 0.9) }));
    return xs.some(placed) ? [{ point, x, y }] : [];
  });
  // One width for all, since the sources alone may hardly move.
  const width = Math.max(
    ...cores.flatMap(({ x, y }) => [x, y].map(({ low, high }) => Math.max(high - low, Math.abs(high) / 1000))),
    ...column('offset')
      .map(Math.abs)
      .sort()
      .subarray(0, Math.ceil(0.9 * traces.length)),
  );
  const widened = ({ low, high }: Bounds): Bounds => ({
    low: low - SURVEY_WIDTHS * width,
    high: high + SURVEY_WIDTHS * width,
  });
  const measured = spread(traces.length, Math.max(8, Math.floor(SAMPLED_BYTES / (4 * samplesPerTrace + 1)))).map(
    (at) => traces[at],
  );
  return {
    amplitude: amplitudeBounds(reader, measured),
    points: Object.fromEntries(cores.map(({ point, x, y }) => [point, { x: widened(x), y: widened(y) }])),
    usesOffsets: inUse('offset'),
  };
}
