// The tests that look at one trace, or at a trace and the one before it.
import type { FieldSet } from '../../../shared/format/field-set';
import { isValidScalar } from '../../../shared/format/header-block';
import type { Layout } from '../../../shared/format/layout';
import { MEASURE } from '../../../shared/format/samples';
import type { ColumnReader } from '../../survey/model/columns';
import { addToCount, mark, type Marks } from '../../survey/model/marks';
import { isAuxiliary, isLive } from '../../survey/model/trace-kinds';
import { compareAmplitude, rmsOf, usualLevel } from './amplitudes';
import type { Baseline } from './baseline';
import { inside, type Bounds } from './bounds';
import { STATE } from './quiet-traces';

const NUMBERING_FIELDS = ['tracl', 'tracr', 'tracf', 'fldr'];

export interface TestInput {
  marks: Marks;
  traces: Float64Array;
  column: ColumnReader;
  /** The same of the traces one before. */
  previous: ColumnReader;
  /** Whether a field has been 0 in every trace of the chunk so far. */
  unused: (name: string) => boolean;
  baseline: Baseline;
  layout: Layout;
}

// The loops that find rows stand alone: the engine takes longer to compile them with their callers than to run them.

/** The first row from `row` on that is not plainly sound: of the kind `id`, finite, not flat and at its usual level. */
function nextUnusual(
  measures: Float64Array,
  counts: Uint32Array,
  ids: Float64Array,
  id: number,
  level: Bounds,
  row: number,
): number {
  for (; row < ids.length; row++) {
    const at = row * MEASURE.length;
    if (ids[row] !== id || measures[at + MEASURE.nonFinite] > 0) break;
    if (measures[at + MEASURE.min] === measures[at + MEASURE.max] || !inside(rmsOf(measures, row, counts[row]), level))
      break;
  }
  return row;
}

function isAll(values: Float64Array, value: number): boolean {
  for (let row = 0; row < values.length; row++) if (values[row] !== value) return false;
  return true;
}

/** Traces that are empty or weak are only noted in `states`, since whether they are faults depends on where they lie. */
export function testSamples(
  { marks, traces, column, baseline: { amplitudes } }: TestInput,
  measures: Float64Array,
  sampleCounts: Uint32Array,
  states: Uint8Array,
): void {
  const [ids, offsets] = [column('trid'), column('offset')];
  const id = ids.find(isLive) ?? NaN;
  const level = usualLevel(amplitudes, id);
  for (let row = 0; (row = nextUnusual(measures, sampleCounts, ids, id, level, row)) < traces.length; row++) {
    const at = row * MEASURE.length;
    const min = measures[at + MEASURE.min];
    const flat = min === measures[at + MEASURE.max];
    if (measures[at + MEASURE.nonFinite] > 0) mark(marks, 'non-finite-samples', traces[row]);
    else if (!isLive(ids[row])) states[row] = STATE.exempt;
    else if (flat && min === 0) states[row] = STATE.empty;
    else if (flat && sampleCounts[row] > 1 && !(amplitudes.model && min > 0))
      mark(marks, 'constant-traces', traces[row]);
    else {
      const side = compareAmplitude(amplitudes, rmsOf(measures, row, sampleCounts[row]), ids[row], offsets[row]);
      if (side !== 0) states[row] = side < 0 ? STATE.weak : STATE.strong;
    }
  }
}

export function testAgreement({ marks, traces, column, previous, layout }: TestInput, sampleCounts: Uint32Array): void {
  const [counts, intervals, before] = [column('ns', true), column('dt', true), previous('dt', true)];
  const { sampleIntervalUs, samplesPerTrace, variableLength } = layout;
  const oneCount = !variableLength && isAll(counts, samplesPerTrace);
  if (oneCount && before[0] === sampleIntervalUs && isAll(intervals, sampleIntervalUs)) return;
  for (let row = 0; row < traces.length; row++) {
    if (counts[row] !== 0 && counts[row] !== sampleCounts[row] && counts[row] !== sampleCounts[row] % 65_536)
      mark(marks, 'trace-sample-count', traces[row]);
    if (intervals[row] !== 0 && Math.abs(intervals[row] - sampleIntervalUs) >= 1)
      mark(marks, 'trace-interval', traces[row]);
    if (intervals[row] !== before[row] && intervals[row] !== 0 && before[row] !== 0)
      mark(marks, 'changing-interval', traces[row]);
  }
}

/** The first row from `start` on whose scalar is invalid, or is not that of the row before. */
function nextOddScalar(scalars: Float64Array, before: Float64Array, start: number): number {
  if (!isValidScalar(scalars[start])) return start;
  let row = start;
  while (row < scalars.length && scalars[row] === before[row]) row++;
  return row;
}

export function testScalars({ marks, traces, column, previous, unused }: TestInput, fields: FieldSet): void {
  const meaning = (scalar: number): number => (Math.abs(scalar) <= 1 ? 1 : scalar);
  for (const name of new Set(fields.all.flatMap(({ scalar }) => scalar ?? []))) {
    const scaled = fields.all.filter(({ scalar }) => scalar === name).map((field) => field.name);
    if (scaled.every(unused)) continue;
    const [scalars, before] = [column(name), previous(name)];
    const scalesAnything = (read: ColumnReader, row: number): boolean => scaled.some((field) => read(field)[row] !== 0);
    for (let row = 0; (row = nextOddScalar(scalars, before, row)) < traces.length; row++) {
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

/** Returns how many rows count up by one. */
function findLeaps(values: Float64Array, before: Float64Array, leap: (row: number) => void): number {
  let steps = 0;
  for (let row = 0; row < values.length; row++) {
    if (values[row] === before[row] + 1) steps++;
    else if (values[row] > before[row]) leap(row);
  }
  return steps;
}

/** A number that falls has started again, as channels do with each shot. One that leaps has a gap. */
export function testNumbering({ marks, traces, column, previous, unused }: TestInput): void {
  const [ids, idsBefore] = [column('trid'), previous('trid')];
  for (const name of NUMBERING_FIELDS) {
    if (unused(name)) continue;
    const gap = `numbering-gap/${name}`;
    const steps = findLeaps(column(name), previous(name), (row) => {
      // Auxiliary channels have numbers of their own.
      if (name !== 'tracf' || isAuxiliary(ids[row]) === isAuxiliary(idsBefore[row])) mark(marks, gap, traces[row]);
    });
    addToCount(marks, `numbering-step/${name}`, steps);
  }
}
