// Reads a table's keys and values into a row store, and indexes them by key.
import { messageOf, UserError } from '../../../shared/errors';
import { VALUE_TYPES } from '../../../shared/format/value-types';
import { pushValue, slotsOf } from '../../edit/patch-file';
import type { Control } from '../../threads/control';
import { findDecimalMark, readNumber, type DecimalMark } from './cell-numbers';
import type { Columns, TableColumn, ValueColumn } from './columns';
import type { OwnRows } from './file-column';
import { KeyIndex, NO_ROW } from './key-index';
import { PlainRows } from './plain-rows';
import { Extent, hasFittedScalar } from './precision';
import type { LineTaker } from './records';
import { RowStore } from './row-store';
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
    const push = (slot: number): void => store.push(slot);
    const take = (cells: string[], rowNumber: number): void => {
      if (ownRows.has && !ownRows.has(cells)) return;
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
          pushValue(push, value.field, number);
        }
      } catch (error) {
        throw error instanceof UserError
          ? new UserError(
              `row ${rowNumber}, column ${column.at + 1}${table.header === 'none' ? '' : ` (${column.title})`}: ${messageOf(error)}`,
            )
          : error;
      }
    };
    readRows(table, control, take, ownRows.has ? undefined : this.plainTaker(table, mark));
    if (store.count === 0) throw new UserError('the table has no rows under its header.');
  }

  /** Tells `repeated` of each row that repeats an earlier one, and refuses one that contradicts it. */
  index(control: Control, repeated: (row: number) => void): KeyIndex {
    const { store } = this;
    const index = new KeyIndex(store.count, this.columns.keys.length);
    store.holdIfSmall();
    store.forEach(control, (slots, start, row) => {
      const earlier = index.add(row, slots, start + 1);
      if (earlier === NO_ROW) return;
      repeated(row);
      if (!this.agree(slots, start, store.row(earlier), 0)) throw this.contradiction(earlier, row);
    });
    return index;
  }

  /** Whether two stored rows give the same values. */
  agree(slots: Float64Array, start: number, others: Float64Array, otherStart: number): boolean {
    for (let slot = this.firstValueSlot; slot < this.store.rowSlots; slot++)
      if (!Object.is(slots[start + slot], others[otherStart + slot])) return false;
    return true;
  }

  contradiction(earlier: number, row: number): UserError {
    return new UserError(
      `duplicate key: ${this.describe(earlier)} and row ${this.store.row(row)[0]} give different values for it. Remove one, or match on more fields. Nothing was changed.`,
    );
  }

  describe(row: number): string {
    const slots = this.store.row(row);
    return `row ${slots[0]} (${this.columns.keys.map(({ title, field }, at) => `${/^column \d+$/.test(title) ? (field?.name ?? 'trace') : title} ${slots[1 + at]}`).join(', ')})`;
  }

  /** Stores a row of plain numbers just as `read` would, without cutting it into cells. */
  private plainTaker(table: Table, mark: DecimalMark | undefined): LineTaker {
    const { store, fractions } = this;
    const { keys, values } = this.columns;
    const used = [...keys, ...values];
    const places = used.map(({ at }) => at);
    const isWide = [...keys.map(() => false), ...values.map(({ field }) => slotsOf(field) === 2)];
    const extents = [...keys.map(() => undefined), ...values.map((column) => this.extents.get(column))];
    const plain = new PlainRows(table, places, mark);
    const { numbers } = plain;
    return (line, rowNumber) => {
      if (!plain.read(line)) return false;
      for (let key = 0; key < keys.length; key++) if (Number.isNaN(numbers[places[key]])) return false;
      store.push(rowNumber);
      for (let at = 0; at < places.length; at++) {
        const value = numbers[places[at]];
        if (isWide[at]) store.push(0);
        store.push(value);
        if (Number.isNaN(value)) continue;
        if (!Number.isInteger(value) && !fractions.has(used[at])) fractions.set(used[at], { rowNumber, value });
        extents[at]?.add(value);
      }
      return true;
    };
  }
}
