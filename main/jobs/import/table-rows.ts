// Reads a table's keys and values into a row store, and indexes them by key.
import { messageOf, UserError } from '../../../shared/errors';
import { VALUE_TYPES } from '../../../shared/format/value-types';
import { pushValue, slotsOf } from '../../edit/patch-file';
import type { Control } from '../../threads/control';
import { findDecimalMark, readNumber, type DecimalMark } from './cell-numbers';
import type { Columns, TableColumn, ValueColumn } from './columns';
import type { OwnRows } from './file-column';
import { Extent, hasFittedScalar } from './precision';
import { KeyIndex, RowStore } from './row-store';
import { readRows, type Table } from './table-reader';

/** A stored row is its number in the table, its key, and its values. */
export class TableRows {
  readonly store: RowStore;
  readonly firstValueSlot: number;
  /** For each column that has one, its first number that is not whole. */
  readonly fractions = new Map<TableColumn, { rowNumber: number; value: number }>();
  /** For coordinates and elevations. */
  readonly extents: Map<ValueColumn, Extent>;

  constructor(
    scratchPath: string,
    readonly columns: Columns,
  ) {
    this.firstValueSlot = 1 + columns.keys.length;
    this.extents = new Map(columns.values.filter(hasFittedScalar).map((column) => [column, new Extent()]));
    const rowSlots = columns.values.reduce((sum, { field }) => sum + slotsOf(field), this.firstValueSlot);
    this.store = new RowStore(scratchPath, rowSlots);
  }

  read(table: Table, ownRows: OwnRows, decimal: DecimalMark | undefined, control: Control): void {
    const { store, fractions } = this;
    const { keys, values } = this.columns;
    const used = [...keys, ...values];
    const extents = values.map((column) => this.extents.get(column));
    const mark = decimal ?? findDecimalMark(table.sample.flatMap((cells) => used.map(({ at }) => cells[at] ?? '')));
    const numberIn = (cell: string, column: TableColumn, rowNumber: number): ReturnType<typeof readNumber> => {
      const value = readNumber(cell, mark, table.separator);
      if (typeof value === 'number' && !Number.isInteger(value) && !fractions.has(column))
        fractions.set(column, { rowNumber, value });
      return value;
    };
    readRows(table, control, (cells, rowNumber) => {
      if (!ownRows.has(cells)) return;
      let column = used[0];
      try {
        store.push(rowNumber);
        for (column of keys) {
          const key = numberIn(cells[column.at] ?? '', column, rowNumber);
          if (typeof key !== 'number')
            throw new UserError(
              key === undefined ? 'the key is empty.' : `${key} is too large to match on (the limit is 2^53).`,
            );
          store.push(key);
        }
        for (let at = 0; at < values.length; at++) {
          const value = (column = values[at]);
          const cell = cells[value.at] ?? '';
          // An export writes these for a float field that holds them, and they must come back unchanged.
          const unstorable = !VALUE_TYPES[value.field.type].integer && /^(NaN|-?Infinity)$/.test(cell);
          const number = unstorable ? undefined : numberIn(cell, value, rowNumber);
          if (typeof number === 'number') extents[at]?.add(number);
          pushValue(store.push, value.field, number);
        }
      } catch (error) {
        throw error instanceof UserError
          ? new UserError(
              `row ${rowNumber}, column ${column.at + 1}${table.header === 'none' ? '' : ` (${column.title})`}: ${messageOf(error)}`,
            )
          : error;
      }
    });
    if (store.count === 0) throw new UserError('the table has no rows under its header.');
  }

  /** Tells `repeated` of each row that repeats an earlier one, and refuses one that contradicts it. */
  index(control: Control, repeated: (row: number) => void): KeyIndex {
    const { store, firstValueSlot } = this;
    const index = new KeyIndex(store.count, this.columns.keys.length);
    for (let row = 0; row < store.count; row++) {
      if (row % 65_536 === 0) control.throwIfCancelled();
      const slots = store.row(row);
      const earlier = index.add(row, (at) => slots[1 + at]);
      if (earlier === undefined) continue;
      repeated(row);
      const own = slots.slice(firstValueSlot);
      const others = store.row(earlier).subarray(firstValueSlot);
      if (others.every((slot, at) => Object.is(slot, own[at]))) continue;
      throw new UserError(
        `duplicate key: ${this.describe(earlier)} and row ${store.row(row)[0]} give different values for it. Remove one, or match on more fields. Nothing was changed.`,
      );
    }
    return index;
  }

  describe(row: number): string {
    const slots = this.store.row(row);
    return `row ${slots[0]} (${this.columns.keys.map(({ title, field }, at) => `${/^column \d+$/.test(title) ? (field?.name ?? 'trace') : title} ${slots[1 + at]}`).join(', ')})`;
  }
}
