// The header table's behaviour as a spreadsheet: its cursor, its scrolling, and what editing does.
import { UserError } from '../../shared/errors';
import { parseValue } from '../../shared/expression/numbers';
import { clamp } from '../../shared/ranges';
import { REQUEST_LIMITS } from '../../shared/protocol/request-limits';
import { counted, formatCount } from '../../shared/wording';
import { edit } from '../editing/editing';
import { messages } from '../state/messages.svelte';
import type { Tab } from '../state/tab.svelte';
import { cellsToText, copyText, textToCells } from './clipboard';
import { columnsOf } from './columns';

export class Sheet {
  /** The position of the first row shown, and how many fit. */
  top = $state(0);
  visibleRows = $state(1);
  /** By name, so that the cursor stays on its field when columns come, go or move. */
  private cursorName = $state<string>();
  private anchorName = $state<string>();
  /** The cell being typed in. */
  draft = $state<{ text: string; position: number; name: string; error: string }>();
  readonly names: string[];
  readonly selectedNames: string[];

  constructor(readonly tab: Tab) {
    this.names = $derived(columnsOf(tab));
    this.selectedNames = $derived(
      this.names.slice(Math.min(this.column, this.anchorColumn), Math.max(this.column, this.anchorColumn) + 1),
    );
  }

  get column(): number {
    return Math.max(0, this.names.indexOf(this.cursorName ?? ''));
  }

  get anchorColumn(): number {
    const at = this.names.indexOf(this.anchorName ?? '');
    return at < 0 || !this.names.includes(this.cursorName ?? '') ? this.column : at;
  }

  set anchorColumn(column: number) {
    this.anchorName = this.names[column];
  }

  scrollTo(top: number): void {
    this.top = clamp(Math.round(top), 0, Math.max(0, this.tab.navigator.count - this.visibleRows));
  }

  reveal(position: number): void {
    const far = Math.abs(position - this.top) > 3 * this.visibleRows;
    this.scrollTo(
      far ? position - Math.floor(this.visibleRows / 2) : clamp(this.top, position - this.visibleRows + 1, position),
    );
  }

  moveTo(position: number, column: number, extend = false): void {
    const { navigator } = this.tab;
    navigator.select(position, extend);
    this.reveal(navigator.cursor);
    this.cursorName = this.names[clamp(column, 0, Math.max(0, this.names.length - 1))];
    if (!extend) this.anchorColumn = this.column;
  }

  /** Whole columns. The cursor stays at the top, so that the picture does not leap to the file's end. */
  selectColumns(from: number, to: number): void {
    this.moveTo(0, from);
    this.tab.navigator.anchor = Math.max(0, this.tab.navigator.count - 1);
    this.anchorColumn = to;
  }

  begin(text: string): void {
    const name = this.names[this.column];
    if (!this.tab.file.writable)
      return messages.add({
        kind: 'error',
        text: 'The file is read-only. To edit it, save a copy with File, Save as.',
      });
    if (name && this.tab.navigator.count > 0)
      this.draft = { text, position: this.tab.navigator.cursor, name, error: '' };
  }

  /** Begins with the cell's value. `shown` is empty while its row is still being read. */
  async revise(shown: string): Promise<void> {
    const { navigator } = this.tab;
    const place = (): string => `${navigator.journey} ${navigator.cursor} ${this.names[this.column]}`;
    const asked = place();
    const [[value] = []] = shown
      ? [[shown]]
      : await this.read(navigator.cursor, 1, this.names.slice(this.column, this.column + 1));
    if (place() === asked && !this.draft) this.begin(String(value ?? ''));
  }

  async commit({ text, position, name }: NonNullable<Sheet['draft']>): Promise<void> {
    await this.store(position, [name], textToCells(text));
  }

  async copy(withHeadings = false): Promise<void> {
    const { start, count } = this.tab.navigator.selection;
    const names = this.selectedNames;
    const rows = await this.read(start, count, names);
    // Short names, as in an exported table, so that Import knows the columns.
    copyText(cellsToText(withHeadings ? [names, ...rows] : rows));
    if (rows.length > 1) messages.tell(`Copied ${counted(rows.length, 'row')}.`);
  }

  /** One value fills the selection. A block goes in from the selection's top left corner. */
  async paste(text: string): Promise<void> {
    const cells = textToCells(text);
    const { start, count } = this.tab.navigator.selection;
    const width = cells.reduce((most, { length }) => Math.max(most, length), 0);
    if (cells.length === 1 && width === 1 && count * this.selectedNames.length > 1)
      return this.fill(this.selectedNames.map(() => cells[0][0]));
    const names = this.names.slice(Math.min(this.column, this.anchorColumn)).slice(0, width);
    if (names.length < width || start + cells.length > this.tab.navigator.count) {
      throw new UserError(
        `the ${counted(cells.length, 'row')} and ${counted(width, 'column')} on the clipboard do not fit from this cell. Nothing was changed.`,
      );
    }
    await this.store(start, names, cells);
  }

  async fillDown(): Promise<void> {
    const [first] = await this.read(this.tab.navigator.selection.start, 1, this.selectedNames);
    await this.fill(first.map(String));
  }

  private async fill(values: readonly string[]): Promise<void> {
    const { navigator, app } = this.tab;
    const wrong = values.find((value) => parseValue(value) === undefined);
    if (wrong !== undefined) throw new UserError(`"${wrong.slice(0, 40)}" is not a number. Nothing was changed.`);
    const assignments = this.selectedNames.map((name, at) => `${name} = ${parseValue(values[at])}`);
    const label = `${assignments.join(', ')} in ${counted(navigator.selection.count, 'trace')}`;
    await edit(this.tab, {
      edit: { kind: 'set', assignments },
      part: { view: navigator.view?.id ?? 0, ...navigator.selection },
      label,
      scaled: app.preferences.scaled,
    });
  }

  private async store(start: number, fields: string[], cells: string[][]): Promise<void> {
    requireFew(cells.length, fields.length, 'Import a table for more.');
    const traces = [...(await this.tab.navigator.tracesAt(start, cells.length))];
    const single = cells.length * fields.length === 1;
    const label = single
      ? `${fields[0]} = ${cells[0][0]} in trace ${traces[0] + 1}`
      : `paste into ${fields.join(', ')} of ${counted(traces.length, 'trace')}`;
    const values = cells.map((row) => row.map((cell) => (cell.length > 60 ? `${cell.slice(0, 60)}…` : cell)));
    await edit(this.tab, {
      edit: { kind: 'cells', fields, traces, values },
      label: label.slice(0, 400),
      scaled: this.tab.app.preferences.scaled,
    });
  }

  private async read(start: number, count: number, fields: string[]): Promise<(string | number)[][]> {
    requireFew(count, fields.length, 'Export a table for more.');
    const { app, navigator, id: file } = this.tab;
    const { traces, columns } = await app.ask('rows', {
      file,
      view: navigator.view?.id ?? 0,
      start,
      count,
      step: 1,
      fields,
      scaled: app.preferences.scaled,
    });
    return Array.from(traces, (_, row) => columns.map((column) => column[row]));
  }
}

function requireFew(rows: number, columns: number, advice: string): void {
  if (rows <= REQUEST_LIMITS.rows && rows * columns <= REQUEST_LIMITS.cells) return;
  throw new UserError(
    `the clipboard takes up to ${formatCount(REQUEST_LIMITS.rows)} rows and ${formatCount(REQUEST_LIMITS.cells)} cells. ${advice}`,
  );
}
