import { untrack } from 'svelte';
import { FieldSet } from '../../shared/format/field-set';
import type { FileState } from '../../shared/protocol/protocol';
import type { CheckReport } from '../../shared/protocol/reports';
import type { Suggestion } from '../../shared/protocol/survey';
import { Display } from '../display/display.svelte';
import type { FileContext, Session } from './file-context';
import { messages } from './messages.svelte';
import { Navigator } from '../navigation/navigator.svelte';
import { suggestionFor } from '../navigation/suggestion';
import { Slicer } from '../slice/slicer.svelte';
import { SurveyState } from '../survey/survey.svelte';

export const LOWER_PANELS = ['Headers', 'Bytes', 'Graphs', 'Spectrum', 'Check'] as const;

/** All that the window keeps about one open file. */
export class Tab implements FileContext {
  readonly id: string;
  file: FileState;
  readonly fields: FieldSet;
  readonly version: string;
  readonly navigator: Navigator;
  readonly display: Display;
  readonly survey: SurveyState;
  readonly slicer: Slicer;
  panel = $state<(typeof LOWER_PANELS)[number]>('Headers');
  check = $state.raw<{ report: CheckReport; revision: number }>();
  /** A cube's lines, as it opened. */
  leadingFields = $state.raw<string[]>([]);
  dismissedNotice = $state(0);
  dismissedLines = $state(false);
  readonly dispose: () => void;

  constructor(
    file: FileState,
    readonly app: Session,
    readonly opening = file.place,
  ) {
    this.id = file.id;
    this.file = $state.raw(file);
    this.fields = $derived(new FieldSet(this.file.fields));
    this.version = $derived(`${this.file.revision}/${app.connections}`);
    // What stops the probes stops the picture too, which says why.
    const suggestion = suggestionFor(this).catch((): Suggestion => ({ axisFields: [] }));
    const isBehind = (): boolean => !this.slicer.active && this.display.isBehind;
    const navigator = (this.navigator = new Navigator(this, suggestion, isBehind));
    this.display = new Display(this, navigator);
    this.survey = new SurveyState(this);
    this.slicer = new Slicer(this, {
      grid: () => this.survey.value?.grid,
      look: () => this.display.look,
      range: () => this.display.range,
    });
    this.dispose = $effect.root(() => {
      const scaled = $derived(app.preferences.scaled);
      const refresh = (): void => untrack(() => void messages.attempt(() => navigator.refresh(), this.id));
      $effect(() => {
        void [this.version, scaled];
        refresh();
      });
      $effect(() => {
        // The index may be done before the traces that stand in for it have come.
        if (navigator.awaitsIndex) refresh();
      });
      $effect(() => {
        const { gathering, key } = navigator;
        untrack(() => gathering && this.display.avoidGraphOf(key));
      });
    });
    void suggestion.then(({ axisFields, inline }) => {
      if (inline) this.leadingFields = axisFields;
      this.display.axisFields = axisFields;
      this.display.graphFields = axisFields.slice(-1);
    });
  }

  known(names: readonly string[]): string[] {
    return names
      .flatMap((name) => this.fields.find(name)?.name ?? [])
      .filter((name, at, all) => all.indexOf(name) === at);
  }
}
