import { untrack } from 'svelte';
import { FieldSet } from '../../shared/format/field-set';
import type { FileState } from '../../shared/protocol/protocol';
import type { CheckReport } from '../../shared/protocol/reports';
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
  /** False until probes have chosen the gather key and the picture's labels. */
  suggested = $state(false);
  panel = $state<(typeof LOWER_PANELS)[number]>('Headers');
  check = $state.raw<{ report: CheckReport; revision: number }>();
  dismissedNotice = $state(0);
  readonly dispose: () => void;

  constructor(
    file: FileState,
    readonly app: Session,
  ) {
    this.id = file.id;
    this.file = $state.raw(file);
    this.fields = $derived(new FieldSet(this.file.fields));
    this.version = $derived(`${this.file.revision}/${app.connections}`);
    const navigator = (this.navigator = new Navigator(this, () => !this.slicer.active && this.display.isBehind));
    this.display = new Display(this, navigator);
    this.survey = new SurveyState(this);
    this.slicer = new Slicer(this, { grid: () => this.survey.value?.grid, look: () => this.display.look });
    this.dispose = $effect.root(() => {
      const scaled = $derived(app.preferences.scaled);
      const indexed = $derived(this.file.indexed);
      $effect(() => {
        void [this.version, scaled];
        untrack(() => void messages.attempt(() => navigator.refresh()));
      });
      $effect(() => {
        // The index may be done before the traces that stand in for it have come.
        if (navigator.view?.gather && !navigator.view.gather.place && navigator.indexesSeen !== indexed)
          untrack(() => void messages.attempt(() => navigator.refresh()));
      });
      $effect(() => {
        // Going to other traces brings their picture back.
        void navigator.journey;
        this.slicer.active = false;
      });
      $effect(() => {
        const { gathering, key } = navigator;
        untrack(() => gathering && this.display.avoidGraphOf(key));
      });
    });
    navigator.keyProposed = messages
      .attempt(async () => {
        const { key = '', axisFields } = await suggestionFor(this);
        navigator.key ||= key;
        this.display.axisFields = axisFields;
        this.display.graphFields = axisFields.slice(-1);
      })
      .finally(() => (this.suggested = true));
  }

  known(names: readonly string[]): string[] {
    return names
      .flatMap((name) => this.fields.find(name)?.name ?? [])
      .filter((name, at, all) => all.indexOf(name) === at);
  }
}
