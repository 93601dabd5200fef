import { plainNameIn } from '../../shared/display/field-names';
import { isFailure, usageError } from '../../shared/errors';
import type { Place as KeptPlace } from '../../shared/protocol/place';
import type { Suggestion } from '../../shared/protocol/survey';
import { requireTraceNumber } from '../../shared/ranges';
import type { FileContext } from '../state/file-context';
import { messages } from '../state/messages.svelte';
import { until } from '../state/until.svelte';
import { requireCondition } from './condition';
import { Cursor } from './cursor.svelte';
import { findMatch } from './find';
import { Pace } from './pace.svelte';
import { placeAfter } from './steps';
import { ViewSource } from './view-source.svelte';
import { placeOfGoal, UNARRANGED, withKnownFields, type Arrangement, type Goal, type Shown, type Wish } from './wish';

/** A step waits no longer than this for the picture before it. */
const CATCH_UP_MS = 1000;

/**
 * Which traces are on show; every panel shares it. `wish` is what the user asked for last, and `pursue` brings the
 * screen to it. A new wish aborts the pursuit of the old one. Steps only add to it, so that a held key shows pictures.
 */
export class Navigator extends Cursor {
  /** What is typed in the filter box, which Find looks for. */
  search = $state('');
  private wish = $state.raw<Wish>({ arrangement: UNARRANGED, goal: { kind: 'start' } });
  private pursuit: AbortController | undefined;
  private readonly pace = new Pace();
  private readonly source = new ViewSource(this.tab);
  readonly gathering = $derived(this.wish.arrangement.gathering);
  readonly key = $derived(this.wish.arrangement.key);
  readonly sort = $derived(this.wish.arrangement.sort);
  readonly where = $derived(this.wish.arrangement.where);
  readonly ahead = $derived(this.source.ahead);
  /** Rises when the user goes to other traces, but not when the same ones are read again. */
  readonly journey = $derived(this.pace.journey);
  /** While the user runs through gathers, the other panels leave the processor to the picture. */
  readonly hurrying = $derived(this.pace.hurrying);

  constructor(
    tab: FileContext,
    private readonly suggestion: Promise<Suggestion>,
    private readonly pictureIsBehind: () => boolean,
  ) {
    super(tab);
  }

  /** In words, for the picture's caption. */
  get title(): string {
    const { view, arrangement = UNARRANGED } = this.shown ?? {};
    const gather = view?.gather && `${plainNameIn(this.tab.fields, arrangement.key)} ${view.gather.value}`;
    return [this.tab.file.name, gather, arrangement.where].filter(Boolean).join('  ·  ');
  }

  get place(): KeptPlace['navigation'] {
    const { gathering, key } = this.shown?.arrangement ?? UNARRANGED;
    return { traceIndex: this.traceIndex, key: gathering ? key : undefined };
  }

  /** Whether an index has been finished that could replace the traces which stand in for a gather. */
  get awaitsIndex(): boolean {
    const gather = this.view?.gather;
    return gather !== undefined && !gather.place && this.shown?.indexed !== this.tab.file.indexed;
  }

  /** Reads the same traces again, after an edit or a change of scaling. A move that is under way starts over. */
  refresh(): Promise<void> {
    return this.go({ ...this.wish, goal: this.wish.goal ?? { kind: 'same' } });
  }

  /** Changes how traces are gathered, sorted or filtered. On a failure, or Cancel, all stays as it was. */
  async arrange(change: Partial<Arrangement>): Promise<void> {
    if (this.wish.goal?.kind === 'start') await this.start();
    const arrangement = { ...this.wish.arrangement, ...change };
    if (arrangement.gathering && !arrangement.key) throw usageError('choose a field to gather by.');
    await this.go({ arrangement, goal: { kind: 'rearranged' } });
  }

  stepGather(by: 1 | -1): Promise<void> {
    return this.goOn({ ...this.wish.onward, steps: (this.wish.onward?.steps ?? 0) + by });
  }

  slideTo(from: { ordinal: number } | { value: number }): Promise<void> {
    return this.goOn({ from, steps: 0 });
  }

  goToValue(value: number): Promise<void> {
    return this.go({ arrangement: this.wish.arrangement, goal: { kind: 'value', value } });
  }

  /** Selects a trace of the file, leaving the gather or the filter if it lies outside them. */
  async goToTrace(trace: number): Promise<void> {
    requireTraceNumber(trace + 1, this.tab.file.layout.traceCount);
    if (this.wish.goal?.kind === 'start') await this.start();
    await this.go({ arrangement: this.wish.arrangement, goal: { kind: 'trace', trace } });
  }

  async find(backwards: boolean): Promise<void> {
    const where = this.search.trim();
    if (!where) return messages.tell('Type an expression in the filter box first, like offset > 1000.');
    requireCondition(where, this.key);
    const found = await findMatch(this.tab, where, this.traceIndex, backwards);
    if (found < 0) messages.tell(`No trace ${backwards ? 'before' : 'after'} ${this.traceIndex + 1} matches.`);
    else await this.goToTrace(found);
  }

  /** Turns the wish to start into a place: where the user was last time, a cube's middle inline, or the first trace. */
  private async start(): Promise<void> {
    const { key = '', inline } = await this.suggestion;
    if (this.wish.goal?.kind !== 'start') return;
    const { layout } = this.tab.file;
    const { navigation } = this.tab.opening;
    const kept = navigation && navigation.traceIndex < layout.traceCount ? navigation : undefined;
    const gatherBy = kept ? kept.key : inline;
    this.traceIndex = kept?.traceIndex ?? (inline ? Math.floor(layout.traceCount / 2) : 0);
    const arrangement = { gathering: gatherBy !== undefined, key: gatherBy ?? key };
    this.wish = { ...this.wish, arrangement, goal: { kind: inline && !kept ? 'middle' : 'rearranged' } };
  }

  private async goOn(onward: Wish['onward']): Promise<void> {
    if (this.pursuit) this.wish = { ...this.wish, onward };
    else await this.go({ ...this.wish, onward });
  }

  private async go(wish: Wish): Promise<void> {
    this.pursuit?.abort();
    const { signal } = (this.pursuit = new AbortController());
    this.wish = wish;
    try {
      await this.pursue(signal);
    } catch (error) {
      if (!signal.aborted) await this.giveUp(error);
    } finally {
      if (this.pursuit?.signal === signal) this.pursuit = undefined;
    }
  }

  /** Falls back on what is shown, which may itself be out of date by now, and at the last on the whole file. */
  private async giveUp(error: unknown): Promise<void> {
    const { shown, wish, tab } = this;
    const { where, sort, key, gathering } = wish.arrangement;
    this.wish = { arrangement: shown?.arrangement ?? { ...UNARRANGED, key } };
    if (wish.goal?.kind === 'same' && isFailure(error, 'cancelled') && (where !== undefined || sort)) {
      messages.tell('The filter and the sort were removed, since they need a new scan.');
      return this.arrange({ where: undefined, sort: undefined });
    }
    if (shown ? wish.goal?.kind !== 'same' && !this.isCurrent(shown) : gathering)
      void messages.attempt(() => this.refresh(), tab.id);
    throw error;
  }

  private isCurrent({ version, scaled }: Shown): boolean {
    return version === this.tab.version && scaled === this.tab.app.preferences.scaled;
  }

  private async pursue(signal: AbortSignal): Promise<void> {
    if (this.wish.goal?.kind === 'start') await this.start();
    for (signal.throwIfAborted(); this.wish.goal ?? this.wish.onward; signal.throwIfAborted()) {
      if (this.wish.goal) await this.reach(this.wish.goal, signal);
      else await this.takeSteps(signal);
    }
  }

  /** Lets the picture finish first, or a held key would leave every gather before it was drawn. */
  private async takeSteps(signal: AbortSignal): Promise<void> {
    await until(() => !this.pictureIsBehind(), CATCH_UP_MS);
    signal.throwIfAborted();
    const { arrangement, onward } = this.wish;
    const gather = this.view?.gather;
    const at = gather && onward && placeAfter(gather, onward.from, onward.steps, this.tab.file.layout.traceCount);
    this.wish = { arrangement, goal: at && { kind: 'place', at } };
  }

  private async reach(goal: Goal, signal: AbortSignal): Promise<void> {
    const { shown: before, tab } = this;
    const arrangement = withKnownFields(this.wish.arrangement, tab.fields);
    const isAtHand = goal.kind === 'trace' && before?.arrangement === arrangement && this.isCurrent(before);
    let position = isAtHand ? await this.positionOf(goal.trace, before.view.id) : -1;
    const at = placeOfGoal(goal, this.traceIndex, before, tab.app.preferences.scaled);
    const shown = isAtHand && position >= 0 ? before : await this.source.fetch(arrangement, at, signal);
    if (goal.kind === 'same' || goal.kind === 'rearranged')
      position = await this.positionOfSelected(shown.view.id, signal);
    else if (goal.kind === 'middle') position = Math.floor(shown.view.count / 2);
    else if (goal.kind === 'trace' && position < 0) position = await this.positionOf(goal.trace, shown.view.id);
    signal.throwIfAborted();

    if (goal.kind === 'trace' && position < 0 && arrangement.where !== undefined) {
      messages.tell(`Trace ${goal.trace + 1} does not pass the filter, so the filter was removed.`);
      this.wish = { ...this.wish, arrangement: { ...arrangement, where: undefined } };
    } else {
      this.arrive(goal, shown, position);
    }
  }

  /** Without a `position`, the cursor keeps its own. */
  private arrive(goal: Goal, shown: Shown, position: number): void {
    const before = this.view;
    const { view, arrangement } = shown;
    const moved = goal.kind !== 'same';
    this.wish = { arrangement, onward: this.wish.onward };
    if (shown !== this.shown) {
      this.shown = shown;
      this.source.readAhead(before, shown, () => this.shown === shown);
      if (moved) this.pace.depart();
    }
    // A selected range outlives an edit, so long as its traces have not moved.
    if (moved || view.count !== before?.count || position !== this.cursor)
      this.select(position >= 0 ? position : this.cursor);
    if (goal.kind === 'trace' && position >= 0) this.traceIndex = goal.trace;
    if (goal.kind === 'value' && view.gather && view.gather.value !== goal.value) {
      const basis = view.gather.sought ? ", going by the file's order" : '';
      messages.tell(`No gather has ${arrangement.key} ${goal.value}${basis}. The nearest is ${view.gather.value}.`);
    }
  }
}
