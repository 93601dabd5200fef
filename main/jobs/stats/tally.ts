import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import { MEASURE } from '../../../shared/format/samples';
import { loadAddon } from '../../io/addon';
import type { MeasuredBlock } from '../../segy/trace-reader';
import { emptyExtent, FieldExtents, type Extent } from './field-extents';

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
    fields: fields.map(emptyExtent),
  };
}

/** Makes a tally of one block of traces after another. */
export class Tallier {
  private readonly totals = emptyTally([]);
  private extents: FieldExtents | undefined;

  constructor(
    private readonly fields: FieldSet,
    private readonly scaled: boolean,
  ) {}

  add({ headers, measures, sampleCounts }: MeasuredBlock): void {
    (this.extents ??= new FieldExtents(headers.pick([0]), this.fields, this.scaled)).add(headers);
    const totals = Float64Array.of(Infinity, -Infinity, 0, 0, 0);
    (loadAddon()?.addMeasures ?? addMeasures)(measures, sampleCounts, totals);
    const [min, max, sumOfSquares, nonFinite, count] = totals;
    mergeSamples(this.totals.samples, { min, max, sumOfSquares, nonFinite, count });
    this.totals.traces += headers.count;
  }

  extentOf(field: Field): Extent {
    return this.extents?.of(field) ?? emptyExtent();
  }

  get tally(): Tally {
    return { ...this.totals, fields: this.fields.all.map((field) => this.extentOf(field)) };
  }
}

/** `totals` is a row of `MEASURE`s, and then the number of samples. */
function addMeasures(measures: Float64Array, sampleCounts: Uint32Array, totals: Float64Array): void {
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
  for (let at = 0; at < fields.length; at++) {
    if (fields[at].min < into.fields[at].min) into.fields[at].min = fields[at].min;
    if (fields[at].max > into.fields[at].max) into.fields[at].max = fields[at].max;
  }
}
