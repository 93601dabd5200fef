import type { Chunk } from '../../../shared/format/chunk';
import type { Field } from '../../../shared/format/field';
import type { GatherChoice } from '../../../shared/expression/selection';
import type { TraceRange } from '../../../shared/ranges';
import { withReader, type Dataset } from '../../edit/dataset';
import type { Control } from '../../threads/control';
import { NO_TRACE, seekBins } from './bins';
import { seekGather, type SoughtGather } from './gather';
import { OrderContradicted } from './in-step';
import { findKeyOrder } from './key-order';

export interface GatherInput extends GatherChoice {
  dataset: Dataset;
  scaled: boolean;
}

/** Some bins of a cube: each of the inlines at each of the crosslines. Both ascend. */
export interface Bins {
  lines: [inline: Field, crossline: Field];
  inlines: ArrayLike<number>;
  crosslines: ArrayLike<number>;
}

/** A probe that contradicts the order ends the seeking. */
function unlessContradicted<T>(seek: () => T): T | undefined {
  try {
    return seek();
  } catch (error) {
    if (error instanceof OrderContradicted) return undefined;
    throw error;
  }
}

/**
 * Undefined where the file is in no order by the field, or where that takes more than `mostSearches` searches: one for
 * each gather of the slower key that the field is in order within. `range` has the field's ends among the probes.
 */
export function gather(
  { dataset, field, value, scaled, mostSearches = Infinity }: GatherInput & { mostSearches?: number },
  control: Control,
): (SoughtGather & { range: [low: number, high: number] }) | undefined {
  return withReader(dataset, 'view', (reader) => {
    const order = findKeyOrder(reader, reader.fields.get(field), { scaled, onRead: () => control.throwIfCancelled() });
    if (!order || (order.keys.length > 1 && order.majorCount > mostSearches)) return undefined;
    const { sign } = order.keys[order.keys.length - 1];
    const values = order.probes.map(({ major, minor }) => sign * (order.keys.length > 1 ? minor : major) + 0);
    return unlessContradicted(() => ({
      ...seekGather(order, value),
      range: [Math.min(...values), Math.max(...values)] as [number, number],
    }));
  });
}

/** The same from every header of some ascending traces. */
export function gatherAmong(
  { dataset, traces, field: name, value, scaled }: GatherInput & { traces: Chunk },
  control: Control,
): SoughtGather {
  const ranges: TraceRange[] = [];
  let [below, above] = [-Infinity, Infinity];
  withReader(dataset, 'header-scan', (reader) => {
    const field = reader.fields.get(name);
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const values = reader.headers(some, reader.fields.withScalars([field])).numbers(field, reader.fields, scaled);
      const before = ranges.length;
      for (let row = 0; row < values.length; row++) {
        if (values[row] < value) below = Math.max(below, values[row]);
        else if (values[row] > value) above = Math.min(above, values[row]);
        else if (values[row] === value) addTrace(ranges, some[row]);
      }
      return ranges.length > before;
    });
  });
  return { ranges, below: below > -Infinity ? below : undefined, above: above < Infinity ? above : undefined };
}

function addTrace(ranges: TraceRange[], traceIndex: number): void {
  const last = ranges.at(-1);
  if (last && last.first + last.count === traceIndex) last.count++;
  else ranges.push({ first: traceIndex, count: 1 });
}

/** The first trace of each bin, a row an inline, with `NO_TRACE` for an empty one. Undefined for a file in no order. */
export function bins(
  { dataset, lines, inlines, crosslines }: Bins & { dataset: Dataset },
  control: Control,
): Float64Array | undefined {
  return withReader(dataset, 'view', (reader) => {
    const options = { scaled: false, onRead: () => control.throwIfCancelled() };
    const byInline = findKeyOrder(reader, lines[1], { ...options, slower: [lines[0]] });
    const order = byInline ?? findKeyOrder(reader, lines[0], { ...options, slower: [lines[1]] });
    if (!order) return undefined;
    const [majors, minors] = (byInline ? [inlines, crosslines] : [crosslines, inlines]).map((values, at) =>
      Float64Array.from(values, (value) => order.keys[at].sign * value + 0).sort(),
    );
    const found = unlessContradicted(() => seekBins(order, majors, minors));
    const place = (at: number, keys: Float64Array, key: number): number =>
      order.keys[key].sign > 0 ? at : keys.length - 1 - at;
    return found?.map((_, cell) => {
      const [row, column] = [Math.floor(cell / crosslines.length), cell % crosslines.length];
      const [major, minor] = byInline ? [row, column] : [column, row];
      return found[place(major, majors, 0) * minors.length + place(minor, minors, 1)] ?? NO_TRACE;
    });
  });
}

/** Each bin that one of some ascending traces is in, and that trace. */
export function binsAmong(
  { dataset, traces, lines, inlines, crosslines }: Bins & { dataset: Dataset; traces: Chunk },
  control: Control,
): [cell: number, traceIndex: number][] {
  const [rows, columns] = [inlines, crosslines].map(
    (values) => new Map(Array.from(values, (value, at) => [value, at])),
  );
  const found = new Map<number, number>();
  withReader(dataset, 'header-scan', (reader) =>
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const block = reader.headers(some, lines);
      const [ownInlines, ownCrosslines] = lines.map((field) => block.numbers(field, reader.fields, false));
      for (let at = 0; at < some.length; at++) {
        const cell = (rows.get(ownInlines[at]) ?? NaN) * crosslines.length + (columns.get(ownCrosslines[at]) ?? NaN);
        if (cell >= 0 && !found.has(cell)) found.set(cell, some[at]);
      }
    }),
  );
  return [...found];
}
