// Gathers that can be found without the index.
import { compileExpression, matchingRows } from '../../../shared/expression/compile';
import { sequence } from '../../../shared/ranges';
import type { SortKey } from '../../../shared/expression/selection';
import { namesOf, type DatasetReader } from '../../edit/dataset';
import { fromKey, keyColumn, stableOrder } from '../../survey/order/sort-keys';
import { directionOf, latticeOf, sampleHeaders, shownHeaders } from '../../survey/model/sample';

/** A gather up to this size is held as a list of traces, and sorted in memory. */
export const LISTED_TRACES = 200_000;
const NEARBY_TRACES = 20_000;

function keysOf(reader: DatasetReader, traces: Float64Array, key: SortKey, scaled: boolean): Float64Array {
  return keyColumn(shownHeaders(reader, traces, [reader.fields.get(key.field)]), reader.fields, key, scaled);
}

export function keyValue(reader: DatasetReader, traceIndex: number, field: string, scaled: boolean): number {
  return fromKey(keysOf(reader, Float64Array.of(traceIndex), { field, descending: false }, scaled)[0]);
}

/** The step between the probed values of a key that starts again in every line. 0 for any other, and for fractions. */
export function stepWithinLines(reader: DatasetReader, field: string, scaled: boolean): number {
  const keys = keyColumn(sampleHeaders(reader), reader.fields, { field, descending: false }, scaled);
  return directionOf(keys) === 0 ? latticeOf(keys).step : 0;
}

/** The first of some traces whose key is not `value`. */
export function findStray(
  reader: DatasetReader,
  traces: Float64Array,
  { field, scaled, value }: { field: string; scaled: boolean; value: number },
): { traceIndex: number; value: number } | undefined {
  const keys = keysOf(reader, traces, { field, descending: false }, scaled);
  const row = keys.findIndex((key) => key !== value);
  return row < 0 ? undefined : { traceIndex: traces[row], value: fromKey(keys[row]) };
}

/** The consecutive traces around one that share its key: all of its gather, if the file is sorted by that key. */
export function runAround(
  reader: DatasetReader,
  traceIndex: number,
  field: string,
  scaled: boolean,
): { first: number; count: number } {
  const { traceCount } = reader.dataset.source.layout;
  const read = (traces: Float64Array): Float64Array => keysOf(reader, traces, { field, descending: false }, scaled);
  const [own] = read(Float64Array.of(traceIndex));
  const reach = (direction: 1 | -1): number => {
    const room = Math.min(NEARBY_TRACES, direction > 0 ? traceCount - 1 - traceIndex : traceIndex);
    for (let seen = 0, size = 256; seen < room; seen += size, size *= 2) {
      const other = read(
        sequence(traceIndex + direction * (seen + 1), Math.min(size, room - seen), direction),
      ).findIndex((key) => key !== own);
      if (other >= 0) return seen + other;
    }
    return room;
  };
  const before = reach(-1);
  return { first: traceIndex - before, count: before + 1 + reach(1) };
}

export function arrange(
  reader: DatasetReader,
  traces: Float64Array,
  where: string | undefined,
  sort: readonly SortKey[],
  scaled: boolean,
): Float64Array {
  const condition = where === undefined ? undefined : compileExpression(where, namesOf(reader.dataset, scaled));
  const kept = condition
    ? Float64Array.from(matchingRows(condition, shownHeaders(reader, traces, condition.reads)), (row) => traces[row])
    : traces;
  return Float64Array.from(
    stableOrder(
      sort.map((key) => keysOf(reader, kept, key, scaled)),
      kept.length,
    ),
    (row) => kept[row],
  );
}
