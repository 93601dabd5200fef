import fs from 'node:fs';
import { usageError, UserError } from '../../../shared/errors';
import { lengthUnitOf } from '../../../shared/format/length-unit';
import type { TableEdit } from '../../../shared/protocol/table-import';
import type { TraceRange } from '../../../shared/ranges';
import type { MatchReport, TablePreview } from '../../../shared/protocol/reports';
import { fieldsOf, namesOf, type Dataset } from '../../edit/dataset';
import { writePaged } from '../../io/paged-file';
import { WINDOW_TRACES } from '../../io/trace-windows';
import { encodingNote, isUtf8File } from '../../io/user-text';
import type { Control } from '../../threads/control';
import type { DecimalMark } from './cell-numbers';
import { cleanCell } from './cells';
import { assignColumns, meaningOfTitle } from './columns';
import { Conversions } from './conversions';
import { SEPARATORS, sniffTable } from './dialect';
import { findOwnRows, isFileTitle } from './file-column';
import { forEachMatch, type Matching } from './matching';
import type { Table } from './table-reader';
import { TableRows } from './table-rows';
import { ValueReview } from './value-review';

export { firstChanges } from './first-changes';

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
  /** Says that fractions are meant for the stored values. */
  raw?: boolean;
}

/** With `control`, the whole table is read to settle its encoding; without, only its start. */
function sniff(dataset: Dataset, tablePath: string, control?: Control): { table: Table; byTitle: string[] } {
  const fields = fieldsOf(dataset);
  const isKnown = (title: string): boolean => meaningOfTitle(title, fields) !== '';
  let dialect = sniffTable(tablePath, isKnown);
  if (control && dialect.encoding === 'utf-8' && !isUtf8File(tablePath, () => control.throwIfCancelled()))
    dialect = sniffTable(tablePath, isKnown, 'windows-1252');
  return {
    table: { ...dialect, path: tablePath },
    byTitle: dialect.columns.map((title) => meaningOfTitle(title, fields)),
  };
}

export function preview({ dataset, tablePath }: Pick<MatchInput, 'dataset' | 'tablePath'>): TablePreview {
  const { table, byTitle } = sniff(dataset, tablePath);
  const rows = table.sample
    .slice(0, 100)
    .map((cells) => cells.map(cleanCell))
    .filter((cells) => cells.some(Boolean));
  return {
    columns: table.columns,
    mapping: byTitle,
    rows: rows.slice(0, EXAMPLES),
    dialect: `${table.encoding.toUpperCase()}, separated by ${SEPARATORS[table.separator]}`,
  };
}

/** Writes a record for each matched trace, and marks its row in `states`. */
function writePatch(
  patchPath: string,
  matching: Matching,
  review: ValueReview,
  states: Uint8Array,
  control: Control,
): { ranges: TraceRange[]; matchedTraces: number } {
  const { store, firstValueSlot } = matching.rows;
  const ranges: TraceRange[] = [];
  let matchedTraces = 0;
  writePaged(
    patchPath,
    (patch) =>
      forEachMatch(matching, control, (block, rowAt) => {
        const reviewed = review.inBlock(block);
        block.traces.forEach((traceIndex, at) => {
          const row = rowAt(at);
          if (row === undefined) return;
          states[row] = ROW.matched;
          matchedTraces++;
          patch.push(traceIndex);
          const slots = reviewed(at, store.row(row));
          for (let slot = firstValueSlot; slot < slots.length; slot++) patch.push(slots[slot]);
          // Small gaps are bridged, which keeps the list short.
          const last = ranges.at(-1);
          if (last && traceIndex - last.first - last.count < WINDOW_TRACES) last.count = traceIndex - last.first + 1;
          else ranges.push({ first: traceIndex, count: 1 });
        });
      }),
    'durable',
  );
  return { ranges, matchedTraces };
}

function rowsIn(state: number, states: Uint8Array, rows: TableRows): { count: number; first: string[] } {
  const first: string[] = [];
  for (let row = states.indexOf(state); row >= 0 && first.length < EXAMPLES; row = states.indexOf(state, row + 1))
    first.push(rows.describe(row));
  return { count: states.reduce((sum, other) => sum + Number(other === state), 0), first };
}

function notesOn({ encoding, commented, headerRow }: Table): string[] {
  const header = `the table has no header row, so the columns are named by the comment in row ${headerRow}.`;
  return [encodingNote(encoding), commented ? header : undefined].filter((note) => note !== undefined);
}

/** Reads a table, matches its rows to traces, and writes the patch that an edit then applies. */
export function match(input: MatchInput, control: Control): { report: MatchReport; edit: TableEdit } {
  const { dataset, tablePath, patchPath, scaled, raw } = input;
  if (scaled && raw) throw usageError('the values are either real-world ones or stored ones. Say only one.');
  const scaling = scaled ? 'scaled' : raw ? 'raw' : 'unsaid';
  const { fields, fileHeader } = namesOf(dataset, scaled);
  const { table, byTitle } = sniff(dataset, tablePath, control);
  const mapping = input.mapping ?? byTitle;
  const conversions = new Conversions(lengthUnitOf(fileHeader));
  const columns = assignColumns(table.columns, mapping, input.on, fields);
  for (const column of [...columns.keys, ...columns.values]) column.conversion = conversions.of(column);
  const ownRows = findOwnRows(table, dataset.source.path, control);
  const rows = new TableRows(`${patchPath}.rows`, columns);
  try {
    rows.read(table, ownRows, input.decimal, control);
    const states = new Uint8Array(rows.store.count);
    const index = rows.index(control, (row) => (states[row] = ROW.duplicate));
    const review = new ValueReview(rows, fields, scaling);
    const matching: Matching = { dataset, rows, index, scaling, reads: review.reads };
    const { ranges, matchedTraces } = writePatch(patchPath, matching, review, states, control);
    const [unmatched, duplicates] = [ROW.unmatched, ROW.duplicate].map((state) => rowsIn(state, states, rows));
    if (matchedTraces === 0)
      throw new UserError(
        `no row matches a trace; the first is ${unmatched.first[0]}. Check the key fields, and whether the values are scaled.`,
      );
    const names = columns.values.map(({ field }) => field.name);
    return {
      edit: { kind: 'table', fields: names, patchPath, ranges },
      report: {
        fields: names,
        keys: columns.keys.map(({ field }) => field?.name ?? 'trace'),
        rows: states.length,
        matchedRows: states.length - unmatched.count - duplicates.count,
        matchedTraces,
        unmatchedRows: unmatched.count,
        duplicateRows: duplicates.count,
        firstUnmatched: unmatched.first,
        firstDuplicates: duplicates.first,
        ignoredColumns: table.columns.filter((title, at) => title && !mapping[at] && !isFileTitle(title)),
        conversions: [...conversions.made],
        roundedValues: review.roundedValues,
        firstRounded: review.firstRounded,
        notes: [...notesOn(table), ...ownRows.notes, ...conversions.notes],
      },
    };
  } catch (error) {
    fs.rmSync(patchPath, { force: true });
    throw error;
  } finally {
    rows.store.discard();
  }
}
