import fs from 'node:fs';
import path from 'node:path';
import { messageOf, UserError } from '../../../shared/errors';
import { VALUE_TYPES } from '../../../shared/format/value-types';
import type { TableEdit } from '../../../shared/operations';
import type { TraceRange } from '../../../shared/ranges';
import type { MatchReport, TablePreview } from '../../../shared/reports';
import { fieldsOf, withReader, type Dataset } from '../../edit/dataset';
import { pushValue, slotsOf } from '../../edit/patch-file';
import { writePaged } from '../../io/paged-file';
import { WINDOW_TRACES } from '../../io/trace-windows';
import type { Control } from '../control';
import { allTraces, chunksOf } from '../select/chunks';
import { findDecimalMark, readNumber, type DecimalMark } from './cell-numbers';
import { assignColumns, meaningOfTitle, type TableColumn } from './columns';
import { KeyIndex, RowStore } from './row-store';
import { cleanCell, readRows, SEPARATORS, sniffTable, type Dialect } from './table-reader';

const EXAMPLES = 5;
const ROW = { unmatched: 0, matched: 1, duplicate: 2 };

export interface MatchInput {
  dataset: Dataset;
  tablePath: string;
  patchPath: string;
  on: string[];
  /** For each column, its field or `trace`, or empty to ignore it. By default, what its title stands for. */
  mapping?: string[];
  decimal?: DecimalMark;
  scaled: boolean;
}

function isFileTitle(title: string): boolean {
  return title.toLowerCase() === 'file';
}

function sniff(dataset: Dataset, tablePath: string): { dialect: Dialect; mapping: string[] } {
  const fields = fieldsOf(dataset);
  const dialect = sniffTable(tablePath, (title) => meaningOfTitle(title, fields) !== '');
  return { dialect, mapping: dialect.columns.map((title) => meaningOfTitle(title, fields)) };
}

export function preview({ dataset, tablePath }: Pick<MatchInput, 'dataset' | 'tablePath'>): TablePreview {
  const { dialect, mapping } = sniff(dataset, tablePath);
  const rows = dialect.sample
    .slice(0, 100)
    .map((cells) => cells.map(cleanCell))
    .filter((cells) => cells.some(Boolean));
  return {
    columns: dialect.columns,
    mapping,
    rows: rows.slice(0, EXAMPLES),
    dialect: `${dialect.encoding.toUpperCase()}, separated by ${SEPARATORS[dialect.separator]}`,
  };
}

/** Reads a table, matches its rows to traces, and writes the patch that an edit then applies. */
export async function match(input: MatchInput, control: Control): Promise<{ report: MatchReport; edit: TableEdit }> {
  const { dataset, tablePath, patchPath } = input;
  const fields = fieldsOf(dataset);
  const { dialect, mapping: byTitle } = sniff(dataset, tablePath);
  const mapping = input.mapping ?? byTitle;
  const { keys, values } = assignColumns(dialect.columns, mapping, input.on, fields);
  // A stored row is its number in the table, its key, and its values.
  const firstValue = 1 + keys.length;
  const store = new RowStore(
    `${patchPath}.rows`,
    values.reduce((sum, { field }) => sum + slotsOf(field), firstValue),
  );
  const describeRow = (row: number): string => {
    const slots = store.row(row);
    return `row ${slots[0]} (${keys.map(({ title }, at) => `${title} ${slots[1 + at]}`).join(', ')})`;
  };
  try {
    await storeRows(input, dialect, keys, values, store, control);
    if (store.count === 0) throw new UserError('the table has no rows under its header.');
    const states = new Uint8Array(store.count);
    const index = new KeyIndex(store.count, keys.length);
    for (let row = 0; row < store.count; row++) {
      if (row % 65_536 === 0) control.throwIfCancelled();
      const slots = store.row(row);
      const earlier = index.add(row, (at) => slots[1 + at]);
      if (earlier === undefined) continue;
      states[row] = ROW.duplicate;
      const own = slots.slice(firstValue);
      if (
        store
          .row(earlier)
          .subarray(firstValue)
          .every((slot, at) => Object.is(slot, own[at]))
      )
        continue;
      throw new UserError(
        `duplicate key: ${describeRow(earlier)} and row ${store.row(row)[0]} give different values for it. Remove one, or match on more fields. Nothing was changed.`,
      );
    }

    const ranges: TraceRange[] = [];
    let matchedTraces = 0;
    writePaged(
      patchPath,
      (patch) => {
        forEachMatch(input, keys, index, control, (traceIndex, row) => {
          states[row] = ROW.matched;
          matchedTraces++;
          patch.push(traceIndex);
          const slots = store.row(row);
          for (let at = firstValue; at < slots.length; at++) patch.push(slots[at]);
          // Small gaps are bridged, which keeps the list short.
          const last = ranges.at(-1);
          if (last && traceIndex - last.first - last.count < WINDOW_TRACES) last.count = traceIndex - last.first + 1;
          else ranges.push({ first: traceIndex, count: 1 });
        });
      },
      'durable',
    );

    const rowsIn = (state: number): { count: number; first: string[] } => {
      const first: string[] = [];
      for (let row = states.indexOf(state); row >= 0 && first.length < EXAMPLES; row = states.indexOf(state, row + 1))
        first.push(describeRow(row));
      return { count: states.reduce((sum, other) => sum + Number(other === state), 0), first };
    };
    const [unmatched, duplicates] = [rowsIn(ROW.unmatched), rowsIn(ROW.duplicate)];
    if (matchedTraces === 0)
      throw new UserError(
        `no row matches a trace; the first is ${unmatched.first[0]}. Check the key fields, and whether the values are scaled.`,
      );
    const names = values.map(({ field }) => field.name);
    return {
      edit: { kind: 'table', fields: names, patchPath, ranges },
      report: {
        fields: names,
        keys: keys.map(({ field }) => field?.name ?? 'trace'),
        rows: store.count,
        matchedRows: store.count - unmatched.count - duplicates.count,
        matchedTraces,
        unmatchedRows: unmatched.count,
        duplicateRows: duplicates.count,
        firstUnmatched: unmatched.first,
        firstDuplicates: duplicates.first,
        ignoredColumns: dialect.columns.filter((title, at) => title && !mapping[at] && !isFileTitle(title)),
      },
    };
  } catch (error) {
    fs.rmSync(patchPath, { force: true });
    throw error;
  } finally {
    store.discard();
  }
}

async function storeRows(
  input: MatchInput,
  dialect: Dialect,
  keys: TableColumn[],
  values: ReturnType<typeof assignColumns>['values'],
  store: RowStore,
  control: Control,
): Promise<void> {
  const used = [...keys, ...values];
  const mark =
    input.decimal ?? findDecimalMark(dialect.sample.flatMap((cells) => used.map(({ at }) => cells[at] ?? '')));
  const fileColumn = dialect.columns.findIndex(isFileTitle);
  const ownName = path.basename(input.dataset.source.path);
  const tableBytes = fs.statSync(input.tablePath).size;
  const storeRow = (cells: string[], rowNumber: number): void => {
    // A batch export holds the rows of many files.
    if (
      fileColumn >= 0 &&
      cleanCell(cells[fileColumn] ?? '')
        .split(/[\\/]/)
        .at(-1) !== ownName
    )
      return;
    let column = used[0];
    try {
      store.push(rowNumber);
      for (column of keys) {
        const key = readNumber(cells[column.at] ?? '', mark, dialect.separator);
        if (typeof key !== 'number')
          throw new UserError(
            key === undefined ? 'the key is empty.' : `${key} is too large to match on (the limit is 2^53).`,
          );
        store.push(key);
      }
      for (const value of values) {
        column = value;
        const cell = cells[value.at] ?? '';
        // An export writes these for a float field that holds them, and they must come back unchanged.
        const unstorable = !VALUE_TYPES[value.field.type].integer && /^(NaN|-?Infinity)$/.test(cell);
        pushValue(store.push, value.field, unstorable ? undefined : readNumber(cell, mark, dialect.separator));
      }
    } catch (error) {
      throw error instanceof UserError
        ? new UserError(`row ${rowNumber}, column ${column.at + 1} (${column.title}): ${messageOf(error)}`)
        : error;
    }
  };
  await readRows(input.tablePath, dialect, storeRow, (bytes) => control.reached(bytes, tableBytes));
  if (store.count === 0 && fileColumn >= 0)
    throw new UserError(`no row's file column names ${ownName}. Remove that column to use the rows regardless.`);
}

/** In trace order. */
function forEachMatch(
  { dataset, scaled }: MatchInput,
  keys: TableColumn[],
  index: KeyIndex,
  control: Control,
  found: (traceIndex: number, row: number) => void,
): void {
  const { layout } = dataset.source;
  const keyFields = keys.flatMap(({ field }) => field ?? []);
  if (keyFields.length === 0) {
    // Trace numbers say where their traces are, so the file need not be read at all.
    const traceNumbers = index.firstSlots().sort();
    traceNumbers.forEach((traceNumber, at) => {
      if (at % 65_536 === 0) control.reached(at, traceNumbers.length);
      const row =
        Number.isInteger(traceNumber) && traceNumber >= 1 && traceNumber <= layout.traceCount
          ? index.find(() => traceNumber)
          : undefined;
      if (row !== undefined) found(traceNumber - 1, row);
    });
    return;
  }
  withReader(dataset, 'header-scan', (reader) => {
    for (const chunk of chunksOf(allTraces(layout), WINDOW_TRACES)) {
      reader.file.scan(chunk, (traces) => {
        control.reached(traces[0], layout.traceCount);
        const block = reader.headers(traces, reader.fields.withScalars(keyFields));
        const columns = keys.map(({ field }) =>
          field ? block.numbers(field, reader.fields, scaled) : traces.map((traceIndex) => traceIndex + 1),
        );
        traces.forEach((traceIndex, at) => {
          const row = index.find((slot) => columns[slot][at]);
          if (row !== undefined) found(traceIndex, row);
        });
      });
    }
  });
}
