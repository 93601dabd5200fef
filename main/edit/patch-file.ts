// An imported table after matching: one record for each trace, in trace order, so that any block finds its own.
import type { Field } from '../../shared/format/field';
import { isWideInteger, type Value } from '../../shared/format/value-types';
import { clamp, firstWhere } from '../../shared/ranges';
import { readPaged } from '../io/paged-file';
import type { FieldValues } from './store-values';

const HALF = 2n ** 32n;

/** A 64-bit integer, or a field that may pass its value to one, takes two slots: high and low half. NaN is an empty cell. */
export function slotsOf(field: Field): number {
  return isWideInteger(field.type) || field.twin ? 2 : 1;
}

export function pushValue(push: (slot: number) => void, field: Field, value: Value | undefined): void {
  if (slotsOf(field) === 2) push(typeof value === 'bigint' ? Number(value / HALF) : 0);
  push(typeof value === 'bigint' && slotsOf(field) === 2 ? Number(value % HALF) : Number(value ?? NaN));
}

/** The rows of `traces` that the patch has a record for, and their values. */
export function readPatch(
  patchPath: string,
  fields: readonly Field[],
  traces: Float64Array,
): { rows: number[]; columns: FieldValues[] } {
  const recordSlots = fields.reduce((sum, field) => sum + slotsOf(field), 1);
  const rows: number[] = [];
  const columns = fields.map((field) => ({ field, values: [] as (Value | undefined)[] }));
  readPaged(patchPath, (patch) => {
    const records = patch.length / recordSlots;
    const traceAt = (record: number): number => (record < records ? patch.at(record * recordSlots) : Infinity);
    // A trace's record lies before its own index by no more than the number of traces that have none.
    const missing = records > 0 ? traceAt(records - 1) + 1 - records : 0;
    let next = 0;
    traces.forEach((traceIndex, row) => {
      // Consecutive traces need no search: the next record is theirs, or a later trace's.
      if (row === 0 || traceIndex !== traces[row - 1] + 1) {
        const [low, high] = [clamp(traceIndex - missing, 0, records), Math.min(traceIndex, records)];
        next = low + firstWhere(high - low, (record) => traceAt(low + record) >= traceIndex);
      }
      if (traceAt(next) !== traceIndex) return;
      let slot = next++ * recordSlots + 1;
      rows.push(row);
      for (const { field, values } of columns) {
        const high = slotsOf(field) === 2 ? patch.at(slot++) : 0;
        const low = patch.at(slot++);
        values.push(Number.isNaN(low) ? undefined : high === 0 ? low : BigInt(high) * HALF + BigInt(low));
      }
    });
  });
  return { rows, columns };
}
