// What a folder's tab shows. It lasts while other tabs are in front.
import { isFailure, messageOf } from '../../shared/errors';
import type { FolderEvent, Stock } from '../../shared/protocol/folder';
import type { Handle } from '../../shared/protocol/protocol';
import type { Camera } from '../base-map/projection';
import { app } from '../state/app.svelte';
import { COLUMNS, filtered, NAME, rowOf, sorted, type Column, type Row, type Sort } from './columns';
import { NOTHING, type Selection } from './selection';

export class FolderTab {
  rows = $state.raw<readonly Row[]>([]);
  /** How many files lie beyond the root that is served. */
  outside = $state(0);
  problem = $state<string>();
  filter = $state('');
  onlyProblems = $state(false);
  sort = $state.raw<Sort>({ column: NAME, descending: false });
  selection = $state.raw<Selection>(NOTHING);
  /** In percent. */
  mapSize = $state(36);
  /** Until the user chooses, the map fits the files that are in the commonest unit. */
  view = $state.raw<{ unit?: string; camera?: Camera }>({});
  scrollTop = 0;
  private request = $state.raw<Promise<void>>();

  readonly reading = $derived(this.request !== undefined);
  readonly troubled = $derived(this.rows.filter(({ stock }) => stock?.problem));
  readonly shown = $derived(sorted(filtered(this.onlyProblems ? this.troubled : this.rows, this.filter), this.sort));
  readonly order = $derived(this.shown.map(({ file }) => file.id));
  /** In the table's order. A file that the filter hides is never acted on. */
  readonly chosen = $derived(this.shown.filter(({ file }) => this.selection.ids.has(file.id)));
  readonly columns = $derived(
    COLUMNS.filter(({ optional }, at) => !optional || this.rows.some(({ cells }) => cells[at])),
  );

  constructor(readonly handle: Handle) {}

  /** Lists the folder anew, and probes the files that have changed or are among `again`. */
  async read(again: string[] | 'all' = []): Promise<void> {
    const request = (this.request = app.ask('readFolder', { folder: this.handle.id, again }));
    const problem = await request.then(
      () => undefined,
      (error: unknown) => (isFailure(error, 'cancelled') ? undefined : messageOf(error)),
    );
    if (this.request !== request) return;
    this.request = undefined;
    this.problem = problem;
  }

  receive({ listing, stocks }: FolderEvent): void {
    const arrived: Partial<Record<string, Stock>> = Object.fromEntries(stocks);
    if (listing) this.outside = listing.outside;
    this.rows = listing
      ? listing.files.map((file, rank) => rowOf(file, rank, arrived[file.id]))
      : this.rows.map((row) => (arrived[row.file.id] ? rowOf(row.file, row.rank, arrived[row.file.id]) : row));
  }

  keepScroll(scrollTop: number): void {
    this.scrollTop = scrollTop;
  }

  sortBy(column: Column): void {
    this.sort = { column, descending: this.sort.column === column && !this.sort.descending };
  }
}

class FolderTabs {
  private tabs: { tab: FolderTab; dispose: () => void }[] = [];

  of(folder: Handle): FolderTab {
    const known = this.find(folder.id);
    if (known) return known;
    let tab!: FolderTab;
    // What it derives would otherwise stop with the view that first asked for it.
    const dispose = $effect.root(() => void (tab = new FolderTab(folder)));
    this.tabs.push({ tab, dispose });
    return tab;
  }

  keepOnly(folders: readonly Handle[]): void {
    const open = folders.map(({ id }) => id);
    for (const { tab, dispose } of this.tabs) if (!open.includes(tab.handle.id)) dispose();
    this.tabs = this.tabs.filter(({ tab }) => open.includes(tab.handle.id));
  }

  receive(event: FolderEvent): void {
    this.find(event.folder)?.receive(event);
  }

  private find(id: string): FolderTab | undefined {
    return this.tabs.find(({ tab }) => tab.handle.id === id)?.tab;
  }
}

export const folderTabs = new FolderTabs();
