import { isFailure, usageError } from '../../shared/errors';
import type { View } from '../../shared/protocol/protocol';
import { clamp, requireTraceNumber } from '../../shared/ranges';
import type { SortKey } from '../../shared/expression/selection';
import { withIndexIfAgreed } from '../scans/consent';
import { messages } from '../state/messages.svelte';
import type { FileContext } from '../state/file-context';
import { typing } from '../state/typing';
import { until } from '../state/until.svelte';
import { findMatch } from './find';
import { placeAfter, type Place } from './steps';

const READ_AHEAD_TRACES = 20_000;
/** Steps closer than this are a held key or a dragged slider. */
const HURRY_MS = 160;
/** A step waits no longer than this for the picture before it. */
const CATCH_UP_MS = 1000;

/** Which traces are on show, and which of them are selected. Every panel shares it. */
export class Navigator {
  gathering = $state(false);
  /** Empty until one has been proposed or chosen. */
  key = $state('');
  keyProposed: Promise<unknown> = Promise.resolve();
  sort = $state.raw<SortKey>();
  where = $state<string>();
  /** What is typed in the filter box, which Find looks for. */
  search = $state('');
  view = $state.raw<View>();
  /** The gather that the next step will probably show, fetched while the user looks at this one. */
  ahead = $state.raw<{ name: string; view: View }>();
  /** How many indexes the file had when `view` was asked for. */
  indexesSeen = 0;
  /** Rises when the user goes to other traces, but not when the same ones are read again. */
  journey = $state(0);
  /** While the user runs through gathers, the other panels leave the processor to the picture. */
  hurrying = $state(false);
  /** The selected trace's position in the view, and the other end of a selected range. */
  cursor = $state(0);
  anchor = $state(0);
  traceIndex = $state(0);
  readonly count = $derived(this.view?.count ?? 0);
  readonly selection = $derived({
    start: Math.min(this.cursor, this.anchor),
    count: Math.abs(this.cursor - this.anchor) + 1,
  });
  private latest = 0;
  private moves = 0;
  private selecting: Promise<void> | undefined;
  /** Where the user is going, so that a refresh on the way does not turn them back. */
  private underWay: Place | undefined;
  private scaled = false;
  /** What the user has asked for since the last gather was sent for: steps, from a place or from that gather. */
  private heading: { from?: Place; steps: number } | undefined;
  private travelling = false;
  private calming: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly tab: FileContext,
    private readonly pictureIsBehind: () => boolean,
  ) {}

  /** In words, for the picture's caption. */
  get title(): string {
    const gather = this.view?.gather;
    return [this.tab.file.name, gather && `${this.key} ${gather.value}`, this.where].filter(Boolean).join('  ·  ');
  }

  /** Reads the same traces again, after an edit or a change of scaling. */
  async refresh(): Promise<void> {
    const gather = this.view?.gather;
    if (!this.tab.fields.find(this.key)) [this.gathering, this.key] = [false, ''];
    if (!this.tab.fields.find(this.sort?.field)) this.sort = undefined;
    if (this.underWay) return this.show(this.underWay);
    const byValue =
      gather && !gather.run && this.scaled === this.tab.app.preferences.scaled && !Number.isNaN(gather.value);
    const request = this.latest + 1;
    try {
      const near = gather?.sought?.firstTrace ?? this.traceIndex;
      await this.show(byValue ? { value: gather.value, near } : { trace: this.traceIndex }, false);
    } catch (error) {
      if (request !== this.latest || !isFailure(error, 'cancelled') || (this.where === undefined && !this.sort))
        throw error;
      messages.tell('The filter and the sort were removed, since they need a new scan.');
      await this.arrange({ where: undefined, sort: undefined });
    }
  }

  /** Changes how traces are gathered, sorted or filtered. On a failure, or Cancel, all stays as it was. */
  async arrange(change: Partial<Pick<Navigator, 'gathering' | 'key' | 'sort' | 'where'>>): Promise<void> {
    if (change.gathering && !(change.key ?? this.key)) {
      await this.keyProposed;
      if (!this.key) throw usageError('choose a field to gather by.');
    }
    const { gathering, key, sort, where } = this;
    Object.assign(this, change);
    const request = this.latest + 1;
    try {
      await this.show({ trace: this.traceIndex });
    } catch (error) {
      if (request === this.latest) Object.assign(this, { gathering, key, sort, where });
      throw error;
    }
  }

  stepGather(by: 1 | -1): Promise<void> {
    return this.travel({ ...this.heading, steps: (this.heading?.steps ?? 0) + by });
  }

  slideTo(from: { ordinal: number } | { value: number }): Promise<void> {
    return this.travel({ from, steps: 0 });
  }

  async goToValue(value: number): Promise<void> {
    const request = this.latest + 1;
    await this.show({ value });
    const { value: shown = value, sought } = this.view?.gather ?? {};
    if (request === this.latest && shown !== value)
      messages.tell(
        `No gather has ${this.key} ${value}${sought ? ", going by the file's order" : ''}. The nearest is ${shown}.`,
      );
  }

  /** Selects a trace of the file, leaving the gather or the filter if it lies outside them. */
  async goToTrace(traceIndex: number): Promise<void> {
    requireTraceNumber(traceIndex + 1, this.tab.file.layout.traceCount);
    const locate = async (): Promise<number> =>
      this.view ? this.tab.app.ask('locate', { file: this.tab.id, view: this.view.id, trace: traceIndex }) : -1;
    let position = await locate();
    this.traceIndex = traceIndex;
    if (position < 0 && this.gathering) position = await this.show({ trace: traceIndex }).then(locate);
    if (position < 0 && this.where !== undefined) {
      this.traceIndex = traceIndex;
      messages.tell(`Trace ${traceIndex + 1} does not pass the filter, so the filter was removed.`);
      position = await this.arrange({ where: undefined }).then(locate);
    }
    if (position >= 0) this.select(position);
  }

  async find(backwards: boolean): Promise<void> {
    const where = this.search.trim();
    if (!where) return messages.tell('Type an expression in the filter box first, like offset > 1000.');
    const found = await findMatch(this.tab, where, this.traceIndex, backwards);
    if (found < 0) messages.tell(`No trace ${backwards ? 'before' : 'after'} ${this.traceIndex + 1} matches.`);
    else await this.goToTrace(found);
  }

  select(position: number, extend = false): void {
    const { view } = this;
    if (!view || view.count === 0) return;
    const cursor = (this.cursor = clamp(position, 0, view.count - 1));
    if (!extend) this.anchor = cursor;
    if (view.firstTrace !== undefined) return void (this.traceIndex = view.firstTrace + cursor);
    this.selecting = messages.attempt(async () => {
      const [traceIndex] = await this.tracesAt(cursor, 1);
      if (this.view === view && this.cursor === cursor) this.traceIndex = traceIndex;
    });
  }

  async tracesAt(start: number, count: number): Promise<Float64Array> {
    return (
      await this.tab.app.ask('rows', {
        file: this.tab.id,
        view: this.view?.id ?? 0,
        start,
        count,
        step: 1,
        fields: [],
        scaled: false,
      })
    ).traces;
  }

  /** While one gather loads, further steps add up, and only the last place of a slider is kept. */
  private async travel(heading: NonNullable<Navigator['heading']>): Promise<void> {
    this.heading = heading;
    if (this.travelling) return;
    this.travelling = true;
    try {
      while (this.isHeading() && (await this.mayStep())) {
        const place = this.takeHeading();
        if (place) await this.show(place);
      }
    } finally {
      this.travelling = false;
      this.heading = undefined;
    }
  }

  private isHeading(): boolean {
    return this.heading !== undefined;
  }

  private takeHeading(): Place | undefined {
    const { heading } = this;
    const gather = this.view?.gather;
    this.heading = undefined;
    if (!heading || !gather) return undefined;
    return placeAfter(gather, heading.from ?? this.underWay, heading.steps, this.tab.file.layout.traceCount);
  }

  /** Lets the picture finish, or a held key would leave every gather before it was drawn. False if the user went elsewhere. */
  private async mayStep(): Promise<boolean> {
    const { moves } = this;
    await until(() => !this.pictureIsBehind(), CATCH_UP_MS);
    return moves === this.moves;
  }

  private async show(at: Place, moved = true): Promise<void> {
    const request = ++this.latest;
    if (moved && at !== this.underWay) this.moves++;
    this.underWay = moved ? at : undefined;
    try {
      await this.load(at, moved, request);
    } finally {
      if (request === this.latest) this.underWay = undefined;
    }
  }

  private async load(at: Place, moved: boolean, request: number): Promise<void> {
    const { app, id: file } = this.tab;
    const { scaled } = app.preferences;
    const { indexed } = this.tab.file;
    const arrangement = {
      file,
      key: this.gathering ? this.key : undefined,
      where: this.where,
      sort: this.sort ? [this.sort] : [],
      scaled,
    };
    const nameOf = (place: Place): string => JSON.stringify([arrangement, place, this.tab.version]);
    const view =
      this.ahead?.name === nameOf(at)
        ? this.ahead.view
        : await withIndexIfAgreed(
            this.tab,
            this.describeScan(),
            (quick) => app.ask('view', { ...arrangement, at, quick }),
            () => request === this.latest,
          );
    const stays = 'trace' in at && at.trace === this.traceIndex;
    let position = -1;
    // The cursor stays on its trace, wherever that is now. The user may be moving it meanwhile, or typing in its cell.
    for (
      let located: number | undefined;
      (stays || !moved) && request === this.latest && (located !== this.cursor || typing.isOpen);
    ) {
      await typing.closed();
      located = this.cursor;
      await this.selecting;
      position = await app.ask('locate', { file, view: view.id, trace: this.traceIndex });
    }
    if (request !== this.latest) return;
    const resized = view.count !== this.view?.count;
    const { ordinal = NaN, total = 0 } = view.gather?.place ?? {};
    const next = { ordinal: ordinal + (ordinal < (this.view?.gather?.place?.ordinal ?? 0) ? -1 : 1) };
    this.ahead = undefined;
    if (next.ordinal >= 0 && next.ordinal < total && view.count <= READ_AHEAD_TRACES) {
      const name = nameOf(next);
      // If this fails, the step itself will say why.
      app.ask('view', { ...arrangement, at: next, quick: true }).then(
        (found) => request === this.latest && (this.ahead = { name, view: found }),
        () => undefined,
      );
    }
    this.view = view;
    this.indexesSeen = indexed;
    this.scaled = scaled;
    if (moved) this.depart();
    // A selected range outlives an edit, so long as its traces have not moved.
    if (moved || resized || position !== this.cursor) this.select(position >= 0 ? position : this.cursor);
  }

  private describeScan(): string {
    if (this.gathering) return `Finding these gathers by ${this.key}`;
    return this.where === undefined ? 'Sorting' : 'Filtering';
  }

  private depart(): void {
    this.journey++;
    this.hurrying = this.calming !== undefined;
    clearTimeout(this.calming);
    this.calming = setTimeout(() => ([this.calming, this.hurrying] = [undefined, false]), HURRY_MS);
  }
}
