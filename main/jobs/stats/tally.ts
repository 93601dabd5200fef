import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { MEASURE } from '../../../shared/format/samples';
import { VALUE_TYPES, type Column, type Value } from '../../../shared/format/value-types';
import { loadAddon } from '../../io/addon';
import type { MeasuredBlock } from '../../segy/trace-reader';

/** Empty while `min` is above `max`. */
export interface Extent {
  min: Value;
  max: Value;
}

/** Running totals over some traces. Plain data, so that threads can each make one and have them merged. */
export interface Tally {
  traces: number;
  samples: { count: number; min: number; max: number; sumOfSquares: number; nonFinite: number };
  /** In the order of the file's fields. */
  fields: Extent[];
  /** The first header, the bytes in which a later one differs from it, and the fields that rest on those. */
  variation?: { first: Uint8Array; bytes: Uint8Array; fields: number[] };
}

export function emptyTally(fields: readonly Field[]): Tally {
  return {
    traces: 0,
    samples: { count: 0, min: Infinity, max: -Infinity, sumOfSquares: 0, nonFinite: 0 },
    fields: fields.map(() => ({ min: Infinity, max: -Infinity })),
  };
}

function widen(extent: Extent, values: Column | readonly Value[]): void {
  for (const value of values instanceof Float64Array ? endsOf(values) : values) {
    if (value < extent.min) extent.min = value;
    if (value > extent.max) extent.max = value;
  }
}

/** The lowest and the highest, NaN aside. Apart from `widen`, so that the loop sees numbers alone. */
function endsOf(values: Float64Array): number[] {
  let low = Infinity;
  let high = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
  }
  return low <= high ? [low, high] : [];
}

function valuesOrEnds(block: HeaderBlock, field: Field, fields: FieldSet, scaled: boolean): Column | number[] {
  const addon = loadAddon();
  const { byte, type, alwaysBig, scalar, twin } = field;
  return addon && (type === 'int16' || type === 'int32') && !(scaled && (scalar ?? twin))
    ? addon.integerEnds(block.bytes, block.stride, byte - 1, VALUE_TYPES[type].bytes, block.little && !alwaysBig)
    : block.values(field, fields, scaled);
}

/** Sets to 1 each byte of `varying` at which a row differs from `first`. */
function markVarying(rows: Uint8Array, first: Uint8Array, varying: Uint8Array): void {
  const addon = loadAddon();
  if (addon) return addon.markVarying(rows, first, varying);
  for (let start = 0; start < rows.length; start += first.length)
    for (let at = 0; at < first.length; at++) if (rows[start + at] !== first[at]) varying[at] = 1;
}

function varyingFields(varying: Uint8Array, fields: FieldSet, scaled: boolean): number[] {
  const varies = ({ byte, type }: Field): boolean =>
    varying.subarray(byte - 1, byte - 1 + VALUE_TYPES[type].bytes).includes(1);
  return [...fields.all.keys()].filter((at) =>
    scaled ? fields.withScalars([fields.all[at]]).some(varies) : varies(fields.all[at]),
  );
}

export function tallyBlock(
  tally: Tally,
  { headers, measures, sampleCounts }: MeasuredBlock,
  fields: FieldSet,
  scaled: boolean,
): void {
  // Most fields are the same in every trace, and the first row tells all about those.
  if (!tally.variation) {
    const firstRow = headers.pick([0]);
    fields.all.forEach((field, at) => widen(tally.fields[at], valuesOrEnds(firstRow, field, fields, scaled)));
    tally.variation = { first: firstRow.bytes.slice(), bytes: new Uint8Array(headers.stride), fields: [] };
  }
  const { variation } = tally;
  const known = Buffer.from(variation.bytes);
  markVarying(headers.bytes, variation.first, variation.bytes);
  if (!known.equals(variation.bytes)) variation.fields = varyingFields(variation.bytes, fields, scaled);
  for (const at of variation.fields) widen(tally.fields[at], valuesOrEnds(headers, fields.all[at], fields, scaled));
  const totals = Float64Array.of(Infinity, -Infinity, 0, 0, 0);
  addMeasures(totals, measures, sampleCounts);
  const [min, max, sumOfSquares, nonFinite, count] = totals;
  mergeSamples(tally.samples, { min, max, sumOfSquares, nonFinite, count });
  tally.traces += headers.count;
}

/** `totals` is a row of `MEASURE`s, and then the number of samples. */
function addMeasures(totals: Float64Array, measures: Float64Array, sampleCounts: Uint32Array): void {
  const { min, max, sumOfSquares, nonFinite, length } = MEASURE;
  for (let row = 0, at = 0; row < sampleCounts.length; row++, at += length) {
    totals[min] = Math.min(totals[min], measures[at + min]);
    totals[max] = Math.max(totals[max], measures[at + max]);
    totals[sumOfSquares] += measures[at + sumOfSquares];
    totals[nonFinite] += measures[at + nonFinite];
    totals[length] += sampleCounts[row];
  }
}

function mergeSamples(into: Tally['samples'], more: Tally['samples']): void {
  into.min = Math.min(into.min, more.min);
  into.max = Math.max(into.max, more.max);
  for (const key of ['count', 'sumOfSquares', 'nonFinite'] as const) into[key] += more[key];
}

export function mergeTally(into: Tally, { traces, samples, fields }: Tally): void {
  into.traces += traces;
  mergeSamples(into.samples, samples);
  fields.forEach(({ min, max }, at) => min <= max && widen(into.fields[at], [min, max]));
}
