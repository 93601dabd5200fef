import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { MEASURE } from '../../../shared/format/samples';
import { VALUE_TYPES, type Column, type Value } from '../../../shared/format/value-types';

import { loadAddon } from '../../io/addon';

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
  lastFirstHeader?: Uint8Array;
}

export function emptyTally(fields: readonly Field[]): Tally {
  return {
    traces: 0,
    samples: { count: 0, min: Infinity, max: -Infinity, sumOfSquares: 0, nonFinite: 0 },
    fields: fields.map(() => ({ min: Infinity, max: -Infinity })),
  };
}

function widen(extent: Extent, values: Column | readonly Value[]): void {
  const ends = Float64Array.of(Infinity, -Infinity);
  if (values instanceof Float64Array) findEnds(values, ends);
  for (const value of values instanceof Float64Array ? (ends[0] <= ends[1] ? ends : []) : values) {
    if (value < extent.min) extent.min = value;
    if (value > extent.max) extent.max = value;
  }
}

/** The lowest and the highest, NaN aside. Apart from `widen`, so that the loop sees numbers alone. */
function findEnds(values: Float64Array, ends: Float64Array): void {
  for (let row = 0; row < values.length; row++) {
    if (values[row] < ends[0]) ends[0] = values[row];
    if (values[row] > ends[1]) ends[1] = values[row];
  }
}

/** For each header byte, whether any row differs from the first in it. */
function varyingBytes({ bytes, stride, count }: HeaderBlock): Uint8Array {
  const varying = new Uint8Array(stride);
  const addon = loadAddon();
  if (addon) addon.markVarying(bytes, varying);
  else
    for (let start = stride; start < count * stride; start += stride)
      for (let at = 0; at < stride; at++) varying[at] |= bytes[start + at] ^ bytes[at];
  return varying;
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
  const firstRow = block.pick([0]);
  // And one that is also as it was in the block before has been counted already.
  const isNew = ({ byte, type }: Field): boolean => {
    for (let at = byte - 1; at < byte - 1 + VALUE_TYPES[type].bytes; at++)
      if (tally.lastFirstHeader?.[at] !== block.bytes[at]) return true;
    return false;
  };
  const varies = ({ byte, type }: Field): boolean => {
    for (let at = byte - 1; at < byte - 1 + VALUE_TYPES[type].bytes; at++) if (varying[at] !== 0) return true;
    return false;
  };
  fields.all.forEach((field, at) => {
    const inputs = scaled ? fields.withScalars([field]) : [field];
    const rows = inputs.some(varies) ? block : inputs.some(isNew) ? firstRow : undefined;
    if (rows) widen(tally.fields[at], rows.values(field, fields, scaled));
  });
  addMeasures(tally.samples, measures, sampleCounts);
  tally.traces += block.count;
  tally.lastFirstHeader = firstRow.bytes.slice();
}

function addMeasures(samples: Tally['samples'], measures: Float64Array, sampleCounts: Uint32Array): void {
  for (let row = 0, at = 0; row < sampleCounts.length; row++, at += MEASURE.length) {
    samples.count += sampleCounts[row];
    samples.min = Math.min(samples.min, measures[at + MEASURE.min]);
    samples.max = Math.max(samples.max, measures[at + MEASURE.max]);
    samples.sumOfSquares += measures[at + MEASURE.sumOfSquares];
    samples.nonFinite += measures[at + MEASURE.nonFinite];
  }
}

export function mergeTally(into: Tally, { traces, samples, fields }: Tally): void {
  into.traces += traces;
  into.samples.min = Math.min(into.samples.min, samples.min);
  into.samples.max = Math.max(into.samples.max, samples.max);
  for (const key of ['count', 'sumOfSquares', 'nonFinite'] as const) into.samples[key] += samples[key];
  fields.forEach(({ min, max }, at) => min <= max && widen(into.fields[at], [min, max]));
}
