import { untrack } from 'svelte';
import { FieldSet } from '../../shared/format/field-set';
import type { FileState } from '../../shared/protocol';
import type { CheckReport } from '../../shared/reports';
import { Display } from '../display/display.svelte';
import type { App } from './app.svelte';
import { messages } from './messages.svelte';
import { Navigator } from './navigator.svelte';

export const LOWER_PANELS = ['Headers', 'Graphs', 'Map', 'Spectrum', 'Check'] as const;

/** All that the window keeps about one open file. */
export class Tab {
  readonly id: string;
  file: FileState;
  readonly fields: FieldSet;
  /** Changes whenever anything read from the file may have. */
  readonly version: string;
  readonly navigator: Navigator;
  readonly display: Display;
  panel = $state<(typeof LOWER_PANELS)[number]>('Headers');
  check = $state.raw<{ report: CheckReport; revision: number }>();
  dismissedNotice = $state(0);
  readonly dispose: () => void;

  constructor(
    file: FileState,
    readonly app: App,
  ) {
    this.id = file.id;
    this.file = $state.raw(file);
    this.fields = $derived(new FieldSet(this.file.fields));
    this.version = $derived(`${this.file.revision}/${app.connections}`);
    const navigator = (this.navigator = new Navigator(this));
    this.display = new Display(this);
    this.dispose = $effect.root(() => {
      const scaled = $derived(app.preferences.scaled);
      const indexed = $derived(this.file.indexed);
      $effect(() => {
        void [this.version, scaled];
        untrack(() => void messages.attempt(() => navigator.refresh()));
      });
      $effect(() => {
        // The index may be done before the traces that stand in for it have come.
        if (navigator.view?.gather?.run && navigator.indexesSeen !== indexed)
          untrack(() => void messages.attempt(() => navigator.refresh()));
      });
      $effect(() => {
        const { gathering, key } = navigator;
        untrack(() => gathering && this.display.avoidGraphOf(key));
      });
    });
    void messages.attempt(async () => {
      const { key, axisFields } = await app.ask('suggestKey', { file: this.id });
      navigator.key = key ?? 'cdp';
      this.display.axisFields = axisFields;
      this.display.graphFields = axisFields.slice(-1);
    });
  }

  /** Drops the names that this file does not have. */
  known(names: readonly string[]): string[] {
    return names
      .flatMap((name) => this.fields.find(name)?.name ?? [])
      .filter((name, at, all) => all.indexOf(name) === at);
  }
}
