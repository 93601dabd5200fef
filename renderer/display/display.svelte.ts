import { untrack } from 'svelte';
import { ownRange, type Range } from '../../shared/display/colour-scale';
import { plainName } from '../../shared/display/field-names';
import { pictureBox, type Figure } from '../../shared/display/figure';
import type { HeaderLine } from '../../shared/display/header-line';
import { NO_PROCESSING, type Look, type Processing } from '../../shared/display/settings';
import { clipLevel, placeOf, traceStep, type Point, type Viewport } from '../../shared/display/viewport';
import { isFailure, messageOf } from '../../shared/errors';
import { axisOf, type Axis } from '../../shared/format/axis';
import { clamp } from '../../shared/ranges';
import { Resource } from '../state/resource.svelte';
import type { Navigator } from '../navigation/navigator.svelte';
import type { FileContext } from '../state/file-context';
import { Framing, type Stage } from './framing.svelte';
import { followRecords } from './record-follower.svelte';
import { tileStarts, TileStore, timeDetail } from './tile-store';

/** Lines over the picture, on the screen only. Without a label, each shows its own place on the axis. */
export interface Marks {
  /** In the view. */
  position?: number;
  positionLabel?: string;
  timeMs?: number;
  timeLabel?: string;
}

/** The seismic display of one tab: its settings, and the figure that results. */
export class Display extends Framing {
  gainDb = $state(0);
  flipPolarity = $state(false);
  depth = $state(false);
  /** The colour scale's ends. Automatic if undefined. */
  range = $state.raw<Range>();
  line = $state.raw<HeaderLine>();
  marks = $state<Marks>({});
  processing = $state.raw<Processing>(NO_PROCESSING);
  axisFields = $state.raw<string[]>([]);
  graphFields = $state.raw<string[]>([]);
  tool = $state<'pan' | 'zoom' | 'spectrum'>('pan');
  /** Where the mouse is, as shares of the picture's width and height. */
  hover = $state.raw<Point>();
  readonly pointer = $derived(this.hover && this.sampleAt(this.hover));
  size = $state.raw({ width: 0, height: 0, ratio: 1 });
  /** What is on the screen. It stays until the traces for the next one are here. */
  figure = $state.raw<Figure & { view: number; journey: number; fields: string[] }>();
  loading = $state(false);
  error = $state('');
  private arrivals = $state(0);
  private readonly tiles: TileStore;

  constructor(
    private readonly tab: FileContext,
    navigator: Navigator,
  ) {
    super(navigator);
    this.tiles = new TileStore(
      (request) => tab.app.ask('tile', request),
      (error) => {
        // A tile that was only read ahead changes nothing on the screen.
        if (!error) this.arrivals += Number(this.loading);
        else if (!isFailure(error, 'cancelled')) this.error = messageOf(error);
      },
    );
  }

  get look(): Look {
    const { mode, colourMap, reverseColours, clipPercentile, timingLines } = this.tab.app.preferences;
    return {
      mode,
      colourMap,
      reverseColours,
      clipPercentile,
      timingLines,
      gainDb: this.gainDb,
      flipPolarity: this.flipPolarity,
      depth: this.depth,
    };
  }

  get axis(): Axis {
    return axisOf(this.tab.file.layout, this.depth ? this.tab.file.lengthUnit : undefined);
  }

  /** The depth label alone leaves the filters in ms and Hz. */
  get filterAxis(): Axis {
    return axisOf(this.tab.file.layout);
  }

  /** The scale's ends while `range` is undefined. */
  get automaticRange(): Range {
    if (!this.stage) return [-1, 1];
    const { clipPercentile } = this.tab.app.preferences;
    const clip = clipLevel(this.stage.extent, clipPercentile);
    return ownRange(this.stage.extent, clipPercentile) ?? [-clip, clip];
  }

  /** Whether the picture has yet to show the traces that the user has gone to. */
  get isBehind(): boolean {
    return !this.error && this.size.width > 0 && this.figure?.journey !== this.navigator.journey;
  }

  /** Keeps the figure current, for as long as the calling component lives. */
  run(): void {
    const { navigator } = this;
    const { app, id: file } = this.tab;
    const ahead = new Resource(
      () =>
        navigator.ahead
          ? { view: navigator.ahead.view.id, count: navigator.ahead.view.count, processing: this.processing }
          : undefined,
      ({ view, processing }) => app.ask('extent', { file, view, processing }),
    );
    let readAhead: Omit<Stage, 'journey' | 'title'> | undefined;
    $effect(() => {
      if (!ahead.input || !ahead.value || this.loading || this.figure?.view !== navigator.view?.id) return;
      const next = (readAhead = { ...ahead.input, extent: ahead.value });
      untrack(() => this.tilesFor(next, this.viewportFor(next, false)));
    });
    const extent = new Resource(
      () =>
        navigator.view && {
          view: navigator.view.id,
          count: navigator.count,
          journey: navigator.journey,
          title: navigator.title,
          processing: this.processing,
          version: this.tab.version,
        },
      async ({ view, processing }) =>
        readAhead?.view === view && JSON.stringify(readAhead.processing) === JSON.stringify(processing)
          ? readAhead.extent
          : app.ask('extent', { file, view, processing }),
    );
    $effect(() => {
      const { input, value, error } = extent;
      this.error = error?.message ?? '';
      if (input && value) untrack(() => this.enter({ ...input, extent: value }));
    });
    $effect(() => {
      const { cursor } = navigator;
      this.scrolledTo = undefined;
      untrack(() => this.stage?.view === navigator.view?.id && this.reveal(cursor));
    });
    const seeksRecord = followRecords(this.tab, {
      destination: () => {
        const { stage } = this;
        return stage?.extent.wanders && stage.view === navigator.view?.id
          ? {
              view: stage.view,
              journey: stage.journey,
              position: Math.min(this.scrolledTo ?? navigator.cursor, stage.count - 1),
            }
          : undefined;
      },
      viewport: () => this.viewport,
      isFitted: () => !this.isZoomedInTime,
      show: (times) => this.showTimes(times),
    });
    $effect(() => {
      if (seeksRecord()) this.loading = true;
      else this.compose();
    });
  }

  /** The nearest trace that is drawn, so that a click or a reading is always of something seen. */
  sampleAt(point: Point): { view: number; position: number; timeMs: number } | undefined {
    const { figure } = this;
    const { view, count } = this.navigator;
    if (!figure || figure.view !== view?.id || count === 0) return undefined;
    const { viewport, step } = figure.scene;
    const { across, timeMs } = placeOf(viewport, point);
    return {
      view: figure.view,
      position: clamp(Math.round((across - 0.5) / step), 0, Math.floor((count - 1) / step)) * step,
      timeMs,
    };
  }

  /** A graph of the gather's key alone would be a flat line. */
  avoidGraphOf(key: string): void {
    const other = this.axisFields.find((name) => name !== key);
    if (other && this.graphFields.join() === key) this.graphFields = [other];
  }

  /** The tiles that a viewport needs, as far as they are here. The rest are asked for. */
  private tilesFor({ view, count, processing, extent }: Omit<Stage, 'journey' | 'title'>, viewport: Viewport) {
    const { size, tab } = this;
    const axisFields = tab.known(this.axisFields);
    const axisLabels = axisFields.map((name) => plainName(tab.fields.get(name)));
    const fields = [...axisFields, ...tab.known(this.graphFields)];
    const frame = { width: size.width, height: size.height, axisFields, axisLabels };
    const area = pictureBox(frame);
    const range = this.range ?? ownRange(extent, tab.app.preferences.clipPercentile);
    const line = this.line && tab.fields.find(this.line.field) ? this.line : undefined;
    const step = traceStep(viewport, area.width, tab.app.preferences.mode);
    const starts = tileStarts(viewport, step, count);
    const request = {
      file: tab.id,
      view,
      step,
      processing: line ? { ...processing, lineField: line.field } : processing,
      ...timeDetail(viewport, extent, area.height * size.ratio, range),
      fields,
      scaled: tab.app.preferences.scaled,
    };
    return { frame, fields, range, line, step, starts, tiles: this.tiles.want(tab.version, request, starts, count) };
  }

  private compose(): void {
    const { stage, viewport, look, size, tab } = this;
    if (!stage || !viewport || size.width === 0) return;
    void this.arrivals;
    const { view, processing, extent, journey } = stage;
    const { frame, fields, range, line, step, starts, tiles } = this.tilesFor(stage, viewport);
    const complete = tiles.every((tile) => tile !== undefined);
    this.loading = !complete;

    const shown = untrack(() => this.figure);
    const sameTraces =
      shown?.journey === journey &&
      JSON.stringify([shown.processing, shown.fields, shown.scene.line?.field]) ===
        JSON.stringify([processing, fields, line?.field]);
    if (!complete && shown && !sameTraces) return;
    // Until a tile comes, the traces that were on the screen stand in for it.
    const old = shown?.scene;
    const standIns = (at: number) =>
      old?.traces.filter(({ position }) => position >= starts[at] && position < (starts[at + 1] ?? Infinity)) ?? [];
    const drawn =
      !complete && old && old.step !== step ? old : { step, traces: tiles.flatMap((tile, at) => tile ?? standIns(at)) };
    const scene = {
      traces: drawn.traces,
      step: drawn.step,
      viewport,
      look,
      range,
      line,
      clip: clipLevel(extent, look.clipPercentile),
    };
    this.figure = {
      ...frame,
      scene,
      processing,
      title: stage.title,
      depthUnit: tab.file.lengthUnit,
      stated: tab.file.layout.stated,
      view,
      journey,
      fields,
    };
  }
}
