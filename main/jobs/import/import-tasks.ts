import { usageError, UserError } from '../../../shared/errors';
import { lengthUnitOf } from '../../../shared/format/length-unit';
import type { TableEdit } from '../../../shared/protocol/operations';
import type { TraceRange } from '../../../shared/ranges';
import type { MatchReport, TablePreview } from '../../../shared/protocol/reports';
import { fieldsOf, namesOf, withReader, type Dataset } from '../../edit/dataset';
import fs from '../../io/fs';
import { writePaged } from '../../io/paged-file';
import { WINDOW_TRACES } from '../../io/trace-windows';
import { sampleHeaders } from '../../survey/model/sample';
import type { Control } from '../../threads/control';
import type { DecimalMark } from './cell-numbers';
import { cleanCell, EXACT } from './cells';
import { applyMap, namesColumn, type ColumnMap } from './column-map';
import { assignColumns, meaningOfTitle } from './columns';
import { Conversions } from './conversions';
import { findOwnRows, isFileTitle } from './file-column';
import { laneCountFor, LaneJoin } from './lane-join';
import { heldJoin, type Matching } from './matching';
import { openTable } from './open-table';
import { propose, roleOf } from './proposal';
import { RowFinder, type Filling } from './row-finder';
import type { Table } from './table-reader';
import { TableRows } from './table-rows';
import { ValueReview, type Match } from './value-review';

export { firstChanges } from './first-changes';

const EXAMPLES = 5;
const ROW = { unmatched: 0, matched: 1, duplicate: 2 };

interface TableInput {
  dataset: Dataset;
  tablePath: string;
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string;
  noHeader?: boolean;
}

export interface MatchInput extends TableInput, Filling {
  patchPath: string;
  on: string[];
  /** For each column, its field or `trace`, or empty to ignore it. By default, what its title stands for. */
  mapping?: string[];
  /** Changes to that default. */
  map?: ColumnMap;
  decimal?: DecimalMark;
  scaled: boolean;
  /** Says that fractions are meant for the stored values. */
  raw?: boolean;
}

/** Headings like Easting help to find the header only where the user can map them. */
async function open(
  input: TableInput & Pick<MatchInput, 'map'>,
  { mappable, thorough }: { mappable: boolean; thorough: boolean },
  control: Control,
): Promise<{ table: Table; byTitle: string[] }> {
  const { dataset, tablePath, sheet, noHeader, map = [] } = input;
  const fields = fieldsOf(dataset);
  const isKnown = (title: string): boolean =>
    meaningOfTitle(title, fields) !== '' ||
    (mappable && roleOf(title) !== undefined) ||
    map.some(([column]) => !/^\d+$/.test(column) && namesColumn(column, title));
  const table = await openTable({ tablePath, isKnown, sheet, noHeader, thorough }, control);
  if (table.header === 'none' && !mappable)
    throw new UserError(
      'no header row with two or more column names was found. Start the table with one, like trace,cdp, without a # before it, or number the columns: --map 1=trace,2=cdp.',
    );
  return { table, byTitle: table.columns.map((title) => meaningOfTitle(title, fields)) };
}

/** A workbook stores 0.1 + 0.2 with all its noise. */
function shownCell(cell: string): string {
  const text = cleanCell(cell);
  return cell.startsWith(EXACT) && text.includes('.') ? String(Number(Number(text).toPrecision(15))) : text;
}

export async function preview(input: TableInput, control: Control): Promise<TablePreview> {
  const { table, byTitle } = await open(input, { mappable: true, thorough: false }, control);
  const rows = table.sample
    .slice(0, 100)
    .map((cells) => cells.map(shownCell))
    .filter((cells) => cells.some(Boolean));
  const proposal = withReader(input.dataset, 'view', (reader) => {
    const { fields } = reader;
    const sample = sampleHeaders(reader);
    return propose(table.columns, byTitle, fields, (name) => {
      const field = fields.find(name);
      return field !== undefined && [...sample.column(field)].some(Boolean);
    });
  });
  return {
    columns: table.columns,
    mapping: byTitle,
    proposal,
    rows: rows.slice(0, EXAMPLES),
    dialect: table.form,
    hasHeader: table.header !== 'none',
    sheets: table.sheets,
    sheet: table.sheet,
  };
}

/** Writes a record for each matched trace. */
function writePatch(
  patchPath: string,
  matching: Matching,
  finder: RowFinder,
  review: ValueReview,
  control: Control,
): { ranges: TraceRange[]; matchedTraces: number } {
  const { firstValueSlot } = matching.rows;
  const ranges: TraceRange[] = [];
  let matchedTraces = 0;
  writePaged(
    patchPath,
    (patch) => {
      const write = (traceIndex: number, slots: Float64Array): void => {
        matchedTraces++;
        patch.push(traceIndex);
        for (let slot = firstValueSlot; slot < slots.length; slot++) patch.push(slots[slot]);
        // Small gaps are bridged, which keeps the list short.
        const last = ranges.at(-1);
        if (last && traceIndex - last.first - last.count < WINDOW_TRACES) last.count = traceIndex - last.first + 1;
        else ranges.push({ first: traceIndex, count: 1 });
      };
      finder.join.forEachBlock(control, (block, keys) => {
        const matches: Match[] = [];
        block.traces.forEach((traceIndex, at) => {
          const slots = finder.find(traceIndex, keys, at);
          if (!slots) return;
          // One row may serve many traces, so the store's own must stay as it is.
          if (review.isNeeded) matches.push({ at, slots: slots.slice(), computed: finder.computed });
          else write(traceIndex, slots);
        });
        review.review(block, matches);
        for (const { at, slots } of matches) write(block.traces[at], slots);
      });
    },
    'durable',
  );
  return { ranges, matchedTraces };
}

function rowsIn(state: number, states: Uint8Array, rows: TableRows): { count: number; first: string[] } {
  const first: string[] = [];
  for (let row = states.indexOf(state); row >= 0 && first.length < EXAMPLES; row = states.indexOf(state, row + 1))
    first.push(rows.describe(row));
  let count = 0;
  for (let row = 0; row < states.length; row++) if (states[row] === state) count++;
  return { count, first };
}

/** Reads a table, matches its rows to traces, and writes the patch that an edit then applies. */
export async function match(
  input: MatchInput,
  control: Control,
  lanesFor = laneCountFor,
): Promise<{ report: MatchReport; edit: TableEdit }> {
  const { dataset, patchPath, scaled, raw, map } = input;
  if (scaled && raw) throw usageError('the values are either real-world ones or stored ones. Say only one.');
  const scaling = scaled ? 'scaled' : raw ? 'raw' : 'unsaid';
  const { fields, fileHeader } = namesOf(dataset, scaled);
  const mappable = (input.mapping ?? map) !== undefined;
  const { table, byTitle } = await open(input, { mappable, thorough: true }, control);
  const mapping = input.mapping ?? applyMap(map ?? [], table.columns, byTitle, fields);
  const conversions = new Conversions(lengthUnitOf(fileHeader));
  const columns = assignColumns(table.columns, mapping, input.on, fields);
  for (const column of [...columns.keys, ...columns.values]) column.conversion = conversions.of(column);
  const ownRows = findOwnRows(table, dataset.source.path, control);
  const rows = new TableRows(`${patchPath}.rows`, columns);
  let lanes: LaneJoin | undefined;
  try {
    rows.read(table, ownRows, input.decimal, control);
    const states = new Uint8Array(rows.store.count);
    const fills = Boolean(input.interpolate) || Boolean(input.spread);
    const review = new ValueReview(rows, fields, scaling, fills);
    const matching: Matching = { dataset, rows, scaling, fills, reads: review.reads };
    const repeated = (row: number): void => void (states[row] = ROW.duplicate);
    // Filling between rows needs all keys at once.
    const laneCount = fills ? 1 : lanesFor(rows);
    if (laneCount > 1) lanes = new LaneJoin(matching, `${patchPath}.lanes`, laneCount);
    lanes?.prepare(control, repeated);
    const join = lanes ?? heldJoin(matching, rows.index(control, repeated));
    const finder = new RowFinder(matching, join, input, fields, (row) => (states[row] = ROW.matched), control);
    const { ranges, matchedTraces } = writePatch(patchPath, matching, finder, review, control);
    const { between, notes } = finder.report(matchedTraces);
    const [unmatched, duplicates] = [ROW.unmatched, ROW.duplicate].map((state) => rowsIn(state, states, rows));
    if (matchedTraces === 0)
      throw new UserError(
        `no row matches a trace; the first is ${unmatched.first[0] ?? rows.describe(0)}. Check the key fields, and whether the values are scaled.`,
        'unmatched',
      );
    const isLeftOut = (title: string, at: number): boolean =>
      table.header === 'none' ||
      (map !== undefined &&
        (byTitle[at] !== '' || map.some(([own]) => own === String(at + 1) || namesColumn(own, title))));
    const names = columns.values.map(({ field }) => field.name);
    return {
      edit: { kind: 'table', fields: names, patchPath, ranges, fitting: review.fitting },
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
        ignoredColumns: table.columns.filter(
          (title, at) => title && !mapping[at] && !isFileTitle(title) && !isLeftOut(title, at),
        ),
        conversions: [...conversions.made],
        roundedValues: review.roundedValues,
        firstRounded: review.firstRounded,
        between,
        rescaled: review.rescalings,
        notes: [...table.notes, ...ownRows.notes, ...conversions.notes, ...review.notes, ...notes],
      },
    };
  } catch (error) {
    fs.rmSync(patchPath, { force: true });
    throw error;
  } finally {
    rows.store.discard();
    lanes?.discard();
  }
}
