// Values between a table's rows, along its one key.
import { UserError } from '../../../shared/errors';
import type { FieldSet } from '../../../shared/format/field-set';
import { firstWhere } from '../../../shared/ranges';
import { slotsOf } from '../../edit/patch-file';
import type { ValueColumn } from './columns';
import type { KeyIndex } from './key-index';
import type { TableRows } from './table-rows';

/** The rows that have a value in one column, by rising key. */
interface Curve {
  slot: number;
  keys: Float64Array;
  values: Float64Array;
  rows: Int32Array;
}

export class Interpolation {
  /** Those of all rows, rising. */
  readonly keys: Float64Array;
  private readonly curves: Curve[];
  private readonly rowSlots: number;

  constructor(
    private readonly table: TableRows,
    index: KeyIndex,
    fields: FieldSet,
  ) {
    const { store, columns } = table;
    const all = Float64Array.from({ length: store.count }, (_, row) => store.row(row)[1]).sort();
    this.keys = all.filter((key, at) => key !== all[at - 1]);
    const rows = Int32Array.from(this.keys, (_, at) => index.find(this.keys, at));
    let slot = table.firstValueSlot - 1;
    this.curves = columns.values.map((column) => this.curveOf(column, (slot += slotsOf(column.field)), rows, fields));
    this.rowSlots = slot + 1;
  }

  /** A row as the store would hold it, or undefined outside the table. `used` is told of the rows that it comes from. */
  at(key: number, used: (row: number) => void): Float64Array | undefined {
    let slots: Float64Array | undefined;
    for (const { slot, keys, values, rows } of this.curves) {
      if (!(key >= keys[0] && key <= keys[keys.length - 1])) continue;
      const high = firstWhere(keys.length, (at) => keys[at] >= key);
      const low = keys[high] === key ? high : high - 1;
      slots ??= this.emptyRow(rows[low], key);
      const share = low === high ? 0 : (key - keys[low]) / (keys[high] - keys[low]);
      slots[slot] = values[low] + share * (values[high] - values[low]);
      used(rows[low]);
      used(rows[high]);
    }
    return slots;
  }

  /** The key of the next row upwards or downwards, if there is one. */
  neighbour(key: number, direction: number): number | undefined {
    const { keys } = this;
    return direction > 0
      ? keys[firstWhere(keys.length, (at) => keys[at] > key)]
      : keys[firstWhere(keys.length, (at) => keys[at] >= key) - 1];
  }

  private emptyRow(nearRow: number, key: number): Float64Array {
    const slots = new Float64Array(this.rowSlots);
    [slots[0], slots[1]] = [this.table.store.row(nearRow)[0], key];
    for (const { slot } of this.curves) slots[slot] = NaN;
    return slots;
  }

  private curveOf({ field, title }: ValueColumn, slot: number, sorted: Int32Array, fields: FieldSet): Curve {
    const all = Float64Array.from(sorted, (row) => {
      const slots = this.table.store.row(row);
      if (slotsOf(field) === 2 && slots[slot - 1] !== 0)
        throw new UserError(`row ${slots[0]}: "${title}" is too large to interpolate (the limit is 2^53).`);
      return slots[slot];
    });
    const isGiven = (_: number, at: number): boolean => !Number.isNaN(all[at]);
    const values = all.filter(isGiven);
    const isCode = field.codes !== undefined || fields.all.some(({ scalar }) => scalar === field.name);
    if (isCode && values.some((value) => value !== values[0]))
      throw new UserError(
        `"${title}" differs from row to row, and ${field.name} is a code or a scalar, which has no values in between. Leave that column out.`,
      );
    return { slot, values, keys: this.keys.filter(isGiven), rows: sorted.filter(isGiven) };
  }
}
