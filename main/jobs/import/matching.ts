// Finds the traces that a table's keys stand for.
import { UserError } from '../../../shared/errors';
import type { Chunk } from '../../../shared/format/chunk';
import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import { HeaderBlock } from '../../../shared/format/header-block';
import { withReader, type Dataset, type DatasetReader } from '../../edit/dataset';
import { WINDOW_TRACES } from '../../io/trace-windows';
import type { Control } from '../../threads/control';
import { allTraces, chunksOf } from '../../survey/select/chunks';
import type { TableColumn } from './columns';
import { converted } from './conversions';
import type { KeyIndex } from './key-index';
import type { TableRows } from './table-rows';
import { fractionRefusal, isInEffect, type Scaling } from './value-review';

export interface Matching {
  dataset: Dataset;
  rows: TableRows;
  scaling: Scaling;
  /** True if traces that no row names may get values too. */
  fills: boolean;
  /** The fields that `found` wants in its blocks. */
  reads: Field[];
}

type BlockTaker = (block: HeaderBlock, keys: Float64Array[]) => void;

/** A way to find each trace's row. */
export interface Join {
  /** Hands over the blocks whose traces are to be asked for. */
  forEachBlock(control: Control, found: BlockTaker): void;
  /** The row of the trace at `at` in its block, or `NO_ROW`. Each trace is asked for once, in file order. */
  rowOf(keys: readonly Float64Array[], at: number): number;
  /** The row that was just found, as it is stored. */
  slotsOf(row: number): Float64Array;
  /** Only where all keys are held. */
  index?: KeyIndex;
}

export function keyAt(keys: readonly Float64Array[], at: number, key: Float64Array): Float64Array {
  for (let slot = 0; slot < key.length; slot++) key[slot] = keys[slot][at];
  return key;
}

export function heldJoin(matching: Matching, index: KeyIndex): Join {
  const { store, columns } = matching.rows;
  const key = new Float64Array(columns.keys.length);
  return {
    index,
    forEachBlock: (control, found) => forEachBlock(matching, control, found),
    rowOf: (keys, at) => index.find(keyAt(keys, at, key), 0),
    slotsOf: (row) => store.row(row),
  };
}

/** Each trace's key as the table would write it. */
function keysIn(block: HeaderBlock, key: TableColumn, fields: FieldSet, { rows, scaling }: Matching): Float64Array {
  const { field, conversion } = key;
  if (!field) return block.traceNumbers();
  const values = block.numbers(field, fields, scaling === 'scaled' || conversion !== undefined);
  if (conversion) {
    const counit = conversion.byTrace ? fields.find('counit') : undefined;
    const counits = counit && block.numbers(counit, fields, false);
    return values.map((value, at) => converted(value, 1 / conversion.factor(counits?.[at] ?? 0)));
  }
  // Among real-world keys, the whole ones would match the stored values of other traces.
  const fraction = rows.fractions.get(key);
  const scalarField = fields.find(field.scalar);
  if (scaling === 'unsaid' && fraction && scalarField) {
    const scalar = block.numbers(scalarField, fields, false).find(isInEffect);
    if (scalar !== undefined)
      throw new UserError(`row ${fraction.rowNumber}: ${fractionRefusal(field, fraction.value, scalar)}`);
  }
  return values;
}

/** Trace numbers say where their traces are, so the other traces need not be read. */
function* numberedTraces({ store }: TableRows, traceCount: number, control: Control): Generator<Chunk> {
  const named = new Uint8Array(Math.ceil(traceCount / 8));
  store.forEach(control, (slots, start) => {
    const traceIndex = slots[start + 1] - 1;
    if (Number.isInteger(slots[start + 1]) && traceIndex >= 0 && traceIndex < traceCount)
      named[Math.floor(traceIndex / 8)] |= 1 << (traceIndex % 8);
  });
  let traces: number[] = [];
  for (let byte = 0; byte < named.length; byte++) {
    for (let bits = named[byte], bit = 0; bits !== 0; bits >>= 1, bit++) {
      if (bits & 1) traces.push(8 * byte + bit);
      if (traces.length < WINDOW_TRACES) continue;
      yield Float64Array.from(traces);
      traces = [];
    }
  }
  if (traces.length > 0) yield Float64Array.from(traces);
}

/** The traces that may have a row. */
function scanCandidates(
  { dataset, rows, fills }: Matching,
  control: Control,
  take: (traces: Float64Array, reader: DatasetReader) => void,
): void {
  const { layout } = dataset.source;
  const chunks =
    fills || rows.columns.keys.some(({ field }) => field)
      ? chunksOf(allTraces(layout), WINDOW_TRACES)
      : numberedTraces(rows, layout.traceCount, control);
  withReader(dataset, 'header-scan', (reader) => {
    for (const chunk of chunks) {
      reader.file.scan(chunk, (traces) => {
        control.reached(traces[0], layout.traceCount);
        take(traces, reader);
      });
    }
  });
}

/** Hands over blocks of headers in trace order, with a column for each key. */
export function forEachBlock(matching: Matching, control: Control, found: BlockTaker): void {
  const { keys } = matching.rows.columns;
  const keyFields = keys.flatMap(({ field }) => field ?? []);
  scanCandidates(matching, control, (traces, reader) => {
    const { fields } = reader;
    const counit = keys.some(({ conversion }) => conversion?.byTrace) ? fields.find('counit') : undefined;
    const block = reader.headers(traces, [
      ...fields.withScalars(keyFields),
      ...(counit ? [counit] : []),
      ...matching.reads,
    ]);
    found(
      block,
      keys.map((key) => keysIn(block, key, fields, matching)),
    );
  });
}

/** The same traces again. The file is read only if some field is wanted. */
export function forEachBlockWithoutKeys(
  matching: Matching,
  control: Control,
  found: (block: HeaderBlock) => void,
): void {
  const { reads } = matching;
  scanCandidates(matching, control, (traces, reader) =>
    found(reads.length > 0 ? reader.headers(traces, reads) : new HeaderBlock(traces, new Uint8Array(), 0, false)),
  );
}
