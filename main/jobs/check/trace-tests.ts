// The tests that look at one trace, or at a trace and the one before it.
import type { FieldSet } from '../../../shared/format/field-set';
import { isValidScalar } from '../../../shared/format/header-block';
import type { Layout } from '../../../shared/format/layout';
import { MEASURE } from '../../../shared/format/samples';
import { rmsOf, type Baseline, type Bounds } from './baseline';
import { POINTS, type ColumnReader, type PointName } from '../../survey/model/columns';
import { mark, type Marks } from '../../survey/model/marks';

const TRACE_ID = { dead: 2, dummy: 3, firstAuxiliary: 4, lastAuxiliary: 10 };

/** Offsets are whole numbers, and are often nominal. */
const OFFSET_TOLERANCE = { units: 2, share: 0.02 };

const NUMBERING_FIELDS = ['tracl', 'tracr', 'tracf', 'fldr'];

export interface TestInput {
  marks: Marks;
  traces: Float64Array;
  column: ColumnReader;
  baseline: Baseline;
  layout: Layout;
}

function inside(value: number, { low, high }: Bounds): boolean {
  return value >= low && value <= high;
}

function isAuxiliary(traceId: number): boolean {
  return traceId >= TRACE_ID.firstAuxiliary && traceId <= TRACE_ID.lastAuxiliary;
}

export function testSamples(
  { marks, traces, column, baseline }: TestInput,
  measures: Float64Array,
  sampleCounts: Uint32Array,
): void {
  const ids = column('trid');
  traces.forEach((traceIndex, row) => {
    const at = row * MEASURE.length;
    const [min, max] = [measures[at + MEASURE.min], measures[at + MEASURE.max]];
    if (measures[at + MEASURE.nonFinite] > 0) mark(marks, 'non-finite-samples', traceIndex);
    else if (ids[row] === TRACE_ID.dead || (min === 0 && max === 0 && ids[row] !== TRACE_ID.dummy))
      mark(marks, 'dead-traces', traceIndex);
    else if (ids[row] === TRACE_ID.dummy || isAuxiliary(ids[row])) return;
    else if (min === max && sampleCounts[row] > 1) mark(marks, 'constant-traces', traceIndex);
    else if (baseline.amplitude && !inside(rmsOf(measures, row, sampleCounts[row]), baseline.amplitude))
      mark(marks, 'amplitude-outliers', traceIndex);
  });
}

export function testAgreement({ marks, traces, column, layout }: TestInput, sampleCounts: Uint32Array): void {
  const [counts, intervals] = [column('ns', true), column('dt', true)];
  traces.forEach((traceIndex, row) => {
    if (counts[row] !== 0 && counts[row] !== sampleCounts[row] && counts[row] !== sampleCounts[row] % 65_536)
      mark(marks, 'trace-sample-count', traceIndex);
    if (intervals[row] !== 0 && Math.abs(intervals[row] - layout.sampleIntervalUs) >= 1)
      mark(marks, 'trace-interval', traceIndex);
  });
}

export function testGeometry({ marks, traces, column, baseline }: TestInput): void {
  const ids = column('trid');
  const suspect = new Uint8Array(traces.length);
  for (const point of Object.keys(POINTS) as PointName[]) {
    const bounds = baseline.points[point];
    const [xs, ys] = POINTS[point].map((name) => column(name, true));
    traces.forEach((traceIndex, row) => {
      // Zero is a position like any other in a survey laid out from its own origin.
      if (!bounds || isAuxiliary(ids[row]) || (inside(xs[row], bounds.x) && inside(ys[row], bounds.y))) return;
      suspect[row] = 1;
      mark(marks, `${xs[row] === 0 || ys[row] === 0 ? 'zero' : 'outlying'}-coordinates/${point}`, traceIndex);
    });
  }
  if (!baseline.usesOffsets || !baseline.points.source || !baseline.points.receiver) return;
  const [sx, sy, gx, gy, offsets, units] = ['sx', 'sy', 'gx', 'gy', 'offset', 'counit'].map((name) =>
    column(name, true),
  );
  traces.forEach((traceIndex, row) => {
    if (suspect[row] || units[row] > 1 || isAuxiliary(ids[row])) return;
    const distance = Math.sqrt((gx[row] - sx[row]) ** 2 + (gy[row] - sy[row]) ** 2);
    if (
      Math.abs(Math.abs(offsets[row]) - distance) > Math.max(OFFSET_TOLERANCE.units, OFFSET_TOLERANCE.share * distance)
    )
      mark(marks, 'offset-mismatch', traceIndex);
  });
}

export function testScalars({ marks, traces, column }: TestInput, previous: ColumnReader, fields: FieldSet): void {
  const meaning = (scalar: number): number => (Math.abs(scalar) <= 1 ? 1 : scalar);
  for (const name of new Set(fields.all.flatMap(({ scalar }) => scalar ?? []))) {
    const scaled = fields.all.filter(({ scalar }) => scalar === name).map((field) => field.name);
    const [scalars, before] = [column(name), previous(name)];
    const scalesAnything = (read: ColumnReader, row: number): boolean => scaled.some((field) => read(field)[row] !== 0);
    for (let row = 0; row < traces.length; row++) {
      if (!isValidScalar(scalars[row])) {
        if (scalesAnything(column, row)) mark(marks, `invalid-scalar/${name}`, traces[row]);
      } else if (
        meaning(scalars[row]) !== meaning(before[row]) &&
        isValidScalar(before[row]) &&
        scalesAnything(column, row) &&
        scalesAnything(previous, row)
      ) {
        mark(marks, `changing-scalar/${name}`, traces[row]);
      }
    }
  }
}

/** A number that falls has started again, as channels do with each shot. One that leaps has a gap. */
export function testNumbering({ marks, traces, column }: TestInput, previous: ColumnReader): void {
  for (const name of NUMBERING_FIELDS) {
    const [values, before] = [column(name), previous(name)];
    const [step, gap] = [`numbering-step/${name}`, `numbering-gap/${name}`];
    for (let row = 0; row < traces.length; row++)
      if (values[row] > before[row]) mark(marks, values[row] === before[row] + 1 ? step : gap, traces[row]);
  }
}
