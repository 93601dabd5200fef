import path from 'node:path';
import { UserError } from '../../shared/errors';
import type { Overrides } from '../../shared/format/layout';
import type { NavigationEdit, TableEdit } from '../../shared/protocol/operations';
import type { ReprojectEdit } from '../../shared/protocol/reproject';
import type { Handle, OpenFailure, ServiceEvent, ServiceState } from '../../shared/protocol/protocol';
import type { Leading } from '../edit/joined';
import { loadAddon } from '../io/addon';
import { aboutFile, naming } from '../io/failures';
import { isFolder } from '../segy/find-files';
import { WorkerPool } from '../threads/pool';
import { Handles } from './handles';
import type { Host } from './host';
import { JobBoard } from './job-board';
import { KeptTabs } from './kept-tabs';
import { OpenFile } from './open-file';
import { OpenFolder } from './open-folder';
import { hasPendingEdits } from './pending-edits';
import { Settings } from './settings';
import { Slices } from './slices';
import type { Surroundings } from './surroundings';
import { Surveys } from './surveys';
import { Views } from './views';

const WATCH_MS = 1000;

type TabHandle = Handle & { exists: boolean; ofFolder: boolean };

export interface Tab {
  file: OpenFile;
  views: Views;
  surveys: Surveys;
  slices: Slices;
  /** An edit that has been prepared and awaits the user's word. */
  matched?: {
    edit: TableEdit | NavigationEdit | ReprojectEdit;
    label: string;
    scaled: boolean;
    revision: number;
    /** What it changes in the text and binary headers. */
    leading?: Leading[];
  };
}

/** Everything that is open. It outlives any window, so a reload or a lost connection loses nothing. */
export class Workspace implements Surroundings {
  readonly handles: Handles;
  readonly settings = new Settings();
  readonly keptTabs = new KeptTabs(this.settings);
  readonly reader = new WorkerPool(1);
  readonly prober = new WorkerPool(1);
  readonly tabs = new Map<string, Tab>();
  readonly folders = new Map<string, OpenFolder>();
  readonly listeners = new Set<(event: ServiceEvent) => void>();
  private readonly workers = new WorkerPool();
  readonly jobs = new JobBoard(this.workers, () => this.emit({ kind: 'state', state: { jobs: this.jobs.states } }));
  /** Failures to open that came before any window was there to show them. */
  readonly unseenFailures: OpenFailure[] = [];
  private readonly opening = new Map<string, Promise<OpenFile>>();
  private readonly watcher = setInterval(() => void this.watch(), WATCH_MS).unref();
  /** Called when the tabs or the recent files have changed. */
  onFilesListed: (() => void) | undefined;
  /** The tab that a window shows first. */
  activeId: string | undefined;
  private stopping = false;
  private watching = false;
  private shownMapped = '';

  constructor(readonly host: Host) {
    this.handles = new Handles(host);
  }

  emit(event: ServiceEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  changed(): void {
    this.emit({ kind: 'state', state: { files: this.files().map(({ state }) => state) } });
  }

  files(): OpenFile[] {
    const order = (file: OpenFile): number => this.keptTabs.current.paths.indexOf(file.handle.path);
    return [...this.tabs.values()].map(({ file }) => file).sort((a, b) => order(a) - order(b));
  }

  tab(id: string): Tab {
    const tab = this.tabs.get(id);
    if (tab) return tab;
    throw new UserError('that file is not open.', 'cancelled');
  }

  folder(id: string): OpenFolder {
    const folder = this.folders.get(id);
    if (folder) return folder;
    throw new UserError('that folder is not open.', 'cancelled');
  }

  async state(): Promise<ServiceState> {
    return {
      recent: await this.recent(),
      files: this.files().map(({ state }) => state),
      folders: this.folderHandles(),
      jobs: this.jobs.states,
      mapped: mapped(),
    };
  }

  async recent(): Promise<ServiceState['recent']> {
    await this.settings.settled();
    const handles = await Promise.all(
      this.settings.recent.map((filePath) => this.handles.grant(filePath, 'seismic').catch(() => undefined)),
    );
    return handles.flatMap((handle) =>
      handle?.exists
        ? [{ id: handle.id, name: handle.name, path: handle.path, unsaved: hasPendingEdits(handle.path) }]
        : [],
    );
  }

  /** Without `overrides`, a file is read as it was the last time. */
  open(handle: Handle, overrides?: Overrides): Promise<OpenFile> {
    const started =
      this.opening.get(handle.id) ??
      naming(handle.name, () => this.openOnce(handle, overrides)).finally(() => this.opening.delete(handle.id));
    this.opening.set(handle.id, started);
    return started;
  }

  async openFolder({ id, name, path: folderPath }: Handle): Promise<void> {
    await this.settings.settled();
    // A path on the command line is within reach itself, but that gives no right to what is under it.
    if (!this.handles.permits(path.join(folderPath, '*')))
      throw new UserError(`${name}: this is outside the folder that is being served. Start serve with another --root.`);
    if (!(await isFolder(folderPath))) throw new UserError(`${name}: there is no such folder. Check the path.`);
    const handle = { id, name: name || folderPath, path: folderPath };
    if (!this.folders.has(id)) this.folders.set(id, new OpenFolder(handle, this.handles, this.settings));
    void this.keptTabs.add(folderPath);
    this.announceFolders();
  }

  async closeFolder(id: string): Promise<void> {
    const { handle } = this.folder(id);
    this.folders.delete(id);
    this.announceFolders();
    await Promise.all([this.keptTabs.drop(handle.path), this.jobs.stop(({ file }) => file === id)]);
  }

  /** For paths that come from outside the window: the command line, a drop, the system. */
  async openPaths(paths: readonly string[]): Promise<void> {
    for (const entry of paths) {
      const handle = await this.grantTab(entry);
      try {
        await this.openTab(handle);
        this.show(handle.id);
      } catch (error) {
        this.reportFailure(handle, error);
      }
    }
  }

  /** Brings back the last run's tabs, behind any that are open. One that is out of reach is forgotten. */
  async reopenTabs(): Promise<void> {
    await this.settings.settled();
    const { paths, active } = this.keptTabs.current;
    for (const entry of [...paths].sort((a, b) => Number(b === active) - Number(a === active))) {
      const handle = await this.grantTab(entry).catch(() => undefined);
      if (this.stopping) return;
      try {
        if (handle?.exists) await this.openTab(handle);
        else await this.keptTabs.drop(entry);
        if (handle?.exists && this.activeId === undefined) this.show(handle.id);
      } catch (error) {
        if (this.stopping || !handle) return;
        await this.keptTabs.drop(entry);
        this.reportFailure(handle, error);
      }
    }
  }

  /** Discards the pending edits: the window has asked by now. */
  async close(id: string, reopen = false): Promise<void> {
    const { file } = this.tab(id);
    file.requireIdle();
    this.tabs.delete(id);
    for (const folder of this.folders.values()) folder.forget([id]);
    this.changed();
    await file.close();
    await file.pending.clear();
    if (!reopen) await this.keptTabs.drop(file.handle.path);
    await this.announceFiles();
  }

  /** A save under way is rolled back. Pending edits stay on disk for the next start. */
  async shutDown(): Promise<void> {
    this.stopping = true;
    clearInterval(this.watcher);
    await this.jobs.stop(() => true);
    await Promise.allSettled([...this.files().map((file) => file.close()), this.settings.settled()]);
    await Promise.all([this.reader.close(), this.prober.close(), this.workers.close()]);
  }

  private async grantTab(entry: string): Promise<TabHandle> {
    const ofFolder = await isFolder(entry);
    return { ...(await this.handles.grant(entry, ofFolder ? 'folder' : 'seismic')), ofFolder };
  }

  private openTab(handle: TabHandle): Promise<unknown> {
    return handle.ofFolder ? this.openFolder(handle) : this.open(handle);
  }

  private folderHandles(): Handle[] {
    const order = (folder: Handle): number => this.keptTabs.current.paths.indexOf(folder.path);
    return [...this.folders.values()].map(({ handle }) => handle).sort((a, b) => order(a) - order(b));
  }

  private announceFolders(): void {
    this.emit({ kind: 'state', state: { folders: this.folderHandles() } });
    this.onFilesListed?.();
  }

  private show(id: string): void {
    this.activeId = id;
    this.emit({ kind: 'activate', file: id });
  }

  private reportFailure(file: Handle, error: unknown): void {
    const failure = { file, message: aboutFile(file.name, error).message };
    if (this.listeners.size > 0) this.emit({ kind: 'openFailed', failure });
    else this.unseenFailures.push(failure);
  }

  private async openOnce(handle: Handle, overrides: Overrides | undefined): Promise<OpenFile> {
    await this.settings.settled();
    const known = this.tabs.get(handle.id)?.file;
    const file = known ?? (await this.openNew(handle, overrides));
    if (known && overrides) {
      known.requireIdle();
      if (known.pending.operations.length > 0)
        throw new UserError('save or revert the pending edits before reading the file another way.');
      await known.inTurn(() => known.reload(overrides));
    }
    await this.settings.remember(handle.path, file.settings);
    this.changed();
    await this.announceFiles();
    return file;
  }

  private async announceFiles(): Promise<void> {
    this.emit({ kind: 'state', state: { recent: await this.recent(), mapped: mapped() } });
    this.onFilesListed?.();
  }

  private async openNew(handle: Handle, overrides: Overrides | undefined): Promise<OpenFile> {
    const settings = { ...this.settings.forFile(handle.path), ...(overrides && { overrides }) };
    const source = await this.reader
      .run('open.open', { path: handle.path, overrides: settings.overrides })
      .catch((error: unknown) => {
        // The tab's name is enough; the system's message repeats the whole path.
        throw error instanceof UserError
          ? new UserError(error.message.replace(`${handle.path}: `, ''), error.kind)
          : error;
      });
    const file = new OpenFile({ id: handle.id, name: handle.name, path: handle.path }, source, settings, this);
    file.place = this.settings.placeIn(handle.path);
    await file.begin();
    void this.keptTabs.add(handle.path);
    const surveys = new Surveys(file, this);
    this.tabs.set(handle.id, { file, views: new Views(file, this), surveys, slices: new Slices(file, surveys, this) });
    return file;
  }

  private async watch(): Promise<void> {
    const now = mapped();
    if (JSON.stringify(now) !== this.shownMapped) this.emit({ kind: 'state', state: { mapped: now } });
    this.shownMapped = JSON.stringify(now);
    // A drive that has hung must not gather a new request every second.
    if (this.watching) return;
    this.watching = true;
    await Promise.allSettled(this.files().map((file) => file.watch()));
    this.watching = false;
  }
}

function mapped(): ServiceState['mapped'] {
  return loadAddon()?.usage() ?? { windows: 0, bytes: 0 };
}
