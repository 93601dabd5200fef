import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { MEASURE } from '../../../shared/format/samples';
import { VALUE_TYPES, type Column, type Value } from '../../../shared/format/value-types';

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
}

export function emptyTally(fields: readonly Field[]): Tally {
  return {
    traces: 0,
    samples: { count: 0, min: Infinity, max: -Infinity, sumOfSquares: 0, nonFinite: 0 },
    fields: fields.map(() => ({ min: Infinity, max: -Infinity })),
  };
}

export function widen(extent: Extent, values: Column | readonly Value[]): void {
  let { min, max } = extent;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  extent.min = min;
  extent.max = max;
}

/** For each header byte, whether any row differs from the first in it. */
function varyingBytes({ bytes, stride, count }: HeaderBlock): Uint8Array {
  const width = stride / 4;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, count * width);
  const varying = new Int32Array(width);
  for (let start = width; start < words.length; start += width) {
    for (let word = 0; word < width; word++) varying[word] |= words[start + word] ^ words[word];
  }
  return new Uint8Array(varying.buffer);
}

/** `block` must hold whole headers. */
export function tallyBlock(
  tally: Tally,
  block: HeaderBlock,
  fields: FieldSet,
  scaled: boolean,
  measures: Float64Array,
  sampleCounts: Uint32Array,
): void {
  // Most fields are the same in every trace, and one row tells all about those.
  const varying = varyingBytes(block);
  const varies = ({ byte, type }: Field): boolean =>
    varying.subarray(byte - 1, byte - 1 + VALUE_TYPES[type].bytes).some(Boolean);
  const firstRow = block.pick([0]);
  fields.all.forEach((field, at) => {
    const rows = (scaled ? fields.withScalars([field]) : [field]).some(varies) ? block : firstRow;
    widen(tally.fields[at], rows.values(field, fields, scaled));
  });
  const { samples } = tally;
  for (let row = 0, at = 0; row < block.count; row++, at += MEASURE.length) {
    samples.count += sampleCounts[row];
    samples.min = Math.min(samples.min, measures[at + MEASURE.min]);
    samples.max = Math.max(samples.max, measures[at + MEASURE.max]);
    samples.sumOfSquares += measures[at + MEASURE.sumOfSquares];
    samples.nonFinite += measures[at + MEASURE.nonFinite];
  }
  tally.traces += block.count;
}

export function mergeTally(into: Tally, { traces, samples, fields }: Tally): void {
  into.traces += traces;
  into.samples.min = Math.min(into.samples.min, samples.min);
  into.samples.max = Math.max(into.samples.max, samples.max);
  for (const key of ['count', 'sumOfSquares', 'nonFinite'] as const) into.samples[key] += samples[key];
  fields.forEach(({ min, max }, at) => min <= max && widen(into.fields[at], [min, max]));
}
