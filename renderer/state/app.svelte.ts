import { MediaQuery } from 'svelte/reactivity';
import * as v from 'valibot';
import { preferencesSchema, type Preferences } from '../../shared/protocol/preferences';
import type { FileState, Handle, ServiceEvent, ServiceState } from '../../shared/protocol/protocol';
import { openConnection, type Ask } from './connection';
import type { Session } from './file-context';
import { Tab } from './tab.svelte';

const SAVE_PREFERENCES_MS = 250;

/** The window's copy of what the service holds. */
class App {
  link = $state<'connecting' | 'open' | 'lost'>('connecting');
  /** Rises with each connection, so that everything shown is fetched afresh. */
  connections = $state(0);
  tabs = $state.raw<Tab[]>([]);
  folders = $state.raw<Handle[]>([]);
  jobs = $state.raw<ServiceState['jobs']>([]);
  mapped = $state.raw<ServiceState['mapped']>({ windows: 0, bytes: 0 });
  recent = $state.raw<ServiceState['recent']>([]);
  preferences = $state<Preferences>(v.parse(preferencesSchema, {}));
  activeId = $state<string>();
  /** Where the file browser was last, under `serve`. */
  browsedFolder = '.';
  version = $state('');
  /** Two pictures side by side. A second one of the same file is a tab of its own, which is not among `tabs`. */
  pair = $state.raw<[Tab, Tab]>();
  /** The one of the pair that the user touched last. */
  touched = $state.raw<Tab>();
  /** While a folder is in front, no file is `active`. */
  readonly activeFolder = $derived(
    this.folders.find(({ id }) => id === this.activeId) ?? (this.tabs.length === 0 ? this.folders.at(-1) : undefined),
  );
  readonly active = $derived.by(() => {
    if (this.activeFolder) return undefined;
    const tab = this.tabs.find(({ id }) => id === this.activeId) ?? this.tabs.at(-1);
    return this.touched?.id === tab?.id ? this.touched : tab;
  });
  readonly shown = $derived(this.active && (this.pair?.includes(this.active) ? this.pair : [this.active]));
  private readonly systemDark = new MediaQuery('prefers-color-scheme: dark');
  readonly dark = $derived(
    this.preferences.theme === 'system' ? this.systemDark.current : this.preferences.theme === 'dark',
  );
  /** Takes the events that call for more than a change of state. */
  onEvent: (event: ServiceEvent) => void = () => undefined;
  /** Set by the shell, which has the dialogs. */
  question: Session['question'] = () => Promise.resolve(undefined);
  private send: Ask = () => Promise.reject(new Error('not connected'));
  private saving: ReturnType<typeof setTimeout> | undefined;

  readonly ask: Ask = (method, params) => this.send(method, $state.snapshot(params) as typeof params);

  connect(): void {
    this.send = openConnection({
      event: (event) => {
        if (event.kind === 'state') this.adopt(event.state);
        else if (event.kind === 'activate') this.activeId = event.file;
        else this.onEvent(event);
      },
      opened: () => void this.start(),
      lost: () => (this.link = 'lost'),
    });
  }

  prefer(change: Partial<Preferences>): void {
    Object.assign(this.preferences, change);
    clearTimeout(this.saving);
    // A setting that cannot be sent now goes with the next one.
    this.saving = setTimeout(
      () => this.ask('setPreferences', this.preferences).catch(() => undefined),
      SAVE_PREFERENCES_MS,
    );
  }

  setPair(pair: [Tab, Tab] | undefined): void {
    for (const tab of this.pair ?? []) if (!this.tabs.includes(tab) && !pair?.includes(tab)) tab.dispose();
    this.pair = pair;
    this.touched = undefined;
  }

  touch(tab: Tab): void {
    this.activeId = tab.id;
    this.touched = tab;
  }

  private async start(): Promise<void> {
    const { preferences, state, failures, version, activeFile } = await this.ask('start', {});
    if (this.connections === 0) this.preferences = preferences;
    this.version = version;
    this.activeId ??= activeFile;
    this.adopt(state);
    this.connections++;
    this.link = 'open';
    for (const failure of failures) this.onEvent({ kind: 'openFailed', failure });
  }

  private adopt({ files, folders, jobs, mapped, recent }: Partial<ServiceState>): void {
    if (files) this.adoptFiles(files);
    this.folders = folders ?? this.folders;
    this.jobs = jobs ?? this.jobs;
    this.mapped = mapped ?? this.mapped;
    this.recent = recent ?? this.recent;
  }

  private adoptFiles(files: FileState[]): void {
    const stateOf = (tab: Tab): FileState | undefined => files.find(({ id }) => id === tab.id);
    if (this.pair && !this.pair.every(stateOf)) this.setPair(undefined);
    for (const tab of this.pair ?? []) tab.file = stateOf(tab) ?? tab.file;
    for (const tab of this.tabs) if (!stateOf(tab)) tab.dispose();
    this.tabs = files.map((file) => {
      const known = this.tabs.find(({ id }) => id === file.id);
      if (known) known.file = file;
      return known ?? new Tab(file, this);
    });
  }
}

export const app = new App();
