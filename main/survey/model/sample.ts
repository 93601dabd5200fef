// A bounded number of a file's headers, chosen to show its order at every scale.
import type { Field } from '../../../shared/format/field';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { sequence } from '../../../shared/ranges';
import type { DatasetReader } from '../../edit/dataset';
import { Problems } from '../../edit/problems';
import { namedAsDamaged, withoutDamaged } from './damaged';

const SPREAD_PAIRS = 128;
const LADDERS = 16;
/** About what the probes would come to. */
const READ_WHOLE_TRACES = 600;
const GOLDEN_RATIO = 0.618_033_988_75;

/** With the pending edits. One that cannot be stored is left as it is on disk, and the edit's own check reports it. */
export function shownHeaders(reader: DatasetReader, traces: Float64Array, fields?: readonly Field[]): HeaderBlock {
  return reader.edit(reader.stored(traces, fields && reader.fields.withScalars(fields)), new Problems());
}

/** Headers to judge a file by: those of the traces, but for any that are damaged. Only a whole header shows that. */
export function soundHeaders(reader: DatasetReader, traces: Float64Array, fields?: readonly Field[]): HeaderBlock {
  const { source } = reader.dataset;
  return withoutDamaged(source, shownHeaders(reader, traces, namedAsDamaged(source) ? undefined : fields));
}

export function isProbedWhole(traceCount: number): boolean {
  return traceCount <= READ_WHOLE_TRACES;
}

/** Evenly spread probes could keep time with a number that restarts, so each is moved within its share of the file. */
function probePlaces(traceCount: number): Float64Array {
  if (isProbedWhole(traceCount)) return sequence(0, traceCount);
  const share = traceCount / SPREAD_PAIRS;
  const places = [0, 1, traceCount - 2, traceCount - 1];
  for (let spot = 0; spot < SPREAD_PAIRS; spot++) {
    const start = Math.floor((spot + ((spot * GOLDEN_RATIO) % 1)) * share);
    places.push(start, start + 1);
    // A number may rise along the file and yet fall back within every gather, as a CDP does in shots.
    if (spot % (SPREAD_PAIRS / LADDERS) === 0)
      for (let reach = 2; reach < share; reach *= 2) places.push(start + reach);
  }
  return Float64Array.from(new Set(places.filter((traceIndex) => traceIndex < traceCount))).sort();
}

/** Whole headers, in file order. */
export function sampleHeaders(reader: DatasetReader): HeaderBlock {
  return soundHeaders(reader, probePlaces(reader.dataset.source.layout.traceCount));
}

export function withHeaders(reader: DatasetReader, sample: HeaderBlock, more: Iterable<number>): HeaderBlock {
  return soundHeaders(reader, Float64Array.from(new Set([...sample.traces, ...more])).sort());
}

/** Each row but the first, and the row before it. With `adjacent`, only where their traces are neighbours. */
export function pairsOf(sample: HeaderBlock, adjacent: boolean): [later: HeaderBlock, earlier: HeaderBlock] {
  const { traces } = sample;
  const rows = [...traces.keys()].filter((row) => row > 0 && (!adjacent || traces[row] === traces[row - 1] + 1));
  return [sample.pick(rows), sample.pick(rows.map((row) => row - 1))];
}

/** 1 for values that never fall, -1 for ones that never rise, else 0. `within` leaves out the steps at which it changes. */
export function directionOf(values: Float64Array, within?: Float64Array): -1 | 0 | 1 {
  let [rises, falls] = [false, false];
  for (let row = 1; row < values.length; row++) {
    if (Number.isNaN(values[row] - values[row - 1])) return 0;
    if (within && within[row] !== within[row - 1]) continue;
    rises ||= values[row] > values[row - 1];
    falls ||= values[row] < values[row - 1];
  }
  return rises === falls ? 0 : rises ? 1 : -1;
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The coarsest evenly stepped numbers that hold all the values. The step is 0 for one value, or for fractions. */
export function latticeOf(values: Float64Array): { first: number; last: number; step: number } {
  const whole = values.every(Number.isSafeInteger);
  return {
    first: values.reduce((least, value) => Math.min(least, value), Infinity),
    last: values.reduce((most, value) => Math.max(most, value), -Infinity),
    step: whole ? values.reduce((step, value) => greatestCommonDivisor(Math.abs(value - values[0]), step), 0) : 0,
  };
}
