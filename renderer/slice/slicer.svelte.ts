import { untrack } from 'svelte';
import type { Range } from '../../shared/display/colour-scale';
import { describeDisplay, NO_PROCESSING, type Look } from '../../shared/display/settings';
import {
  lineAtShare,
  lineCount,
  nearestIn,
  sliceBox,
  sliceClip,
  sliceRange,
  type SliceFigure,
} from '../../shared/display/slice';
import type { Point } from '../../shared/display/viewport';
import { isFailure, messageOf, usageError } from '../../shared/errors';
import { axisOf, formatOnAxis, type Axis } from '../../shared/format/axis';
import type { Answer, SliceBins } from '../../shared/protocol/protocol';
import { costOf } from '../../shared/protocol/scan-cost';
import type { BinGrid } from '../../shared/protocol/survey';
import { clamp } from '../../shared/ranges';
import { formatRounded } from '../../shared/wording';
import { withIndexIfAgreed } from '../scans/consent';
import type { FileContext } from '../state/file-context';
import { refinements, stridesFor, type Strides } from './refinement';

/** A file that can be read through in this time needs no coarse picture first. */
const AT_ONCE_SECONDS = 0.5;

/** What the user has asked to see. */
interface Wanted {
  timeMs: number;
  grid: BinGrid;
  finest: Strides;
  /** Changes whenever the bins may. */
  version: string;
}

/** The time slice of one tab. */
export class Slicer {
  /** Whether it has the picture's place. */
  active = $state(false);
  timeMs = $state(0);
  times = $state.raw<Answer<'sliceTimes'>>();
  size = $state.raw({ width: 0, height: 0 });
  /** Where the mouse is, as shares of the picture's width and height. */
  hover = $state.raw<Point>();
  /** What is on the screen. It stays until the next is here. */
  shown = $state.raw<Wanted & { strides: Strides; bins: SliceBins }>();
  loading = $state(false);
  error = $state('');
  readonly figure = $derived.by(() => this.compose());
  /** The bin that is drawn under the mouse. Its `traceIndex` is negative if it is empty. */
  readonly pointer = $derived(this.hover && this.binAt(this.hover));
  private readonly clip = $derived.by(
    () => this.shown && sliceClip(this.shown.bins, this.tab.app.preferences.clipPercentile),
  );
  private readonly ownRange = $derived.by(
    () => this.shown && sliceRange(this.shown.bins, this.tab.app.preferences.clipPercentile),
  );

  constructor(
    private readonly tab: FileContext,
    private readonly around: { grid: () => BinGrid | undefined; look: () => Look; range: () => Range | undefined },
  ) {}

  get axis(): Axis {
    const { layout, lengthUnit } = this.tab.file;
    return axisOf(layout, this.around.look().depth ? lengthUnit : undefined);
  }

  async open(): Promise<void> {
    if (!this.around.grid()) throw usageError('a slice needs a 3D survey with inline and crossline numbers.');
    await this.prepare();
    this.active = true;
  }

  /** Finds the times that can be sliced. The first slice is where the user left it, or halfway down. */
  async prepare(): Promise<void> {
    const { app, id: file } = this.tab;
    const times = await app.ask('sliceTimes', { file });
    const wanted = this.times ? this.timeMs : (this.tab.opening.slice?.timeMs ?? (times.startMs + times.endMs) / 2);
    this.times = times;
    this.goTo(wanted);
  }

  /** Goes to the nearest time that has a sample. */
  goTo(timeMs: number): void {
    if (!this.times) return;
    const { startMs, endMs, intervalMs } = this.times;
    const steps = Math.round((clamp(timeMs, startMs, endMs) - startMs) / intervalMs);
    this.timeMs = Number(formatRounded(startMs + steps * intervalMs, 10));
  }

  step(by: number): void {
    this.goTo(this.timeMs + by * (this.times?.intervalMs ?? 0));
  }

  /** Keeps the slice current, for as long as the calling component lives. */
  run(): void {
    const { tab } = this;
    const key = $derived(JSON.stringify(this.wanted()) as string | undefined);
    $effect(() => {
      if (key === undefined) return;
      const reading = new AbortController();
      untrack(() => void this.refine(JSON.parse(key) as Wanted, reading.signal));
      return () => {
        reading.abort();
        // A file that has been closed has nothing to stop.
        tab.app.ask('stopSlice', { file: tab.id }).catch(() => undefined);
      };
    });
  }

  private wanted(): Wanted | undefined {
    const { file, version } = this.tab;
    const grid = this.around.grid();
    if (!grid || this.size.width === 0 || file.writing) return undefined;
    const finest = stridesFor(grid, sliceBox(this.size));
    return { timeMs: this.timeMs, grid, finest, version: `${version}/${file.scan.stored}` };
  }

  private async refine(wanted: Wanted, signal: AbortSignal): Promise<void> {
    const { tab, shown } = this;
    const { timeMs, grid, finest } = wanted;
    const atOnce = costOf(tab.file, { reads: 'file' }).seconds < AT_ONCE_SECONDS;
    const goesOn = shown?.timeMs === timeMs && shown.version === wanted.version;
    const stillWanted = (): boolean => !signal.aborted;
    [this.loading, this.error] = [true, ''];
    try {
      for (const strides of atOnce ? [finest] : refinements(grid, finest, goesOn ? shown.strides : undefined)) {
        const request = (quick: boolean) => tab.app.ask('slice', { file: tab.id, timeMs, strides, finest, quick });
        const bins = await withIndexIfAgreed(
          tab,
          'The file is in no order by its lines. Finding the bins',
          request,
          stillWanted,
        );
        if (!stillWanted()) return;
        this.shown = { ...wanted, strides, bins };
      }
    } catch (error) {
      if (!stillWanted()) return;
      if (!isFailure(error, 'cancelled')) this.error = messageOf(error);
      else if (!this.shown) this.active = false;
    }
    this.loading = false;
  }

  private compose(): SliceFigure | undefined {
    const { shown, clip = 1 } = this;
    if (!shown || this.size.width === 0) return undefined;
    const { bins, grid, timeMs } = shown;
    const look = this.around.look();
    const thinned = bins.values.length < lineCount(grid.inlines) * lineCount(grid.crosslines);
    const caption = [
      describeDisplay(look, NO_PROCESSING, 1, 1),
      thinned && `${bins.inlines.length} × ${bins.crosslines.length} bins read`,
    ];
    return {
      ...{ ...this.size, slice: bins, look, clip, inlines: grid.inlines, crosslines: grid.crosslines },
      range: this.around.range() ?? this.ownRange,
      names: ['Inline', 'Crossline'],
      title: `${this.tab.file.name}  ·  slice at ${formatOnAxis(timeMs, this.axis)}`,
      caption: caption.filter(Boolean).join('  ·  '),
    };
  }

  private binAt({
    x,
    y,
  }: Point): { inline: number; crossline: number; traceIndex: number; timeMs: number } | undefined {
    if (!this.shown) return undefined;
    const { bins, grid, timeMs } = this.shown;
    const row = nearestIn(bins.inlines, lineAtShare(grid.inlines, 1 - y));
    const column = nearestIn(bins.crosslines, lineAtShare(grid.crosslines, x));
    const traceIndex = bins.traces[row * bins.crosslines.length + column];
    return { inline: bins.inlines[row], crossline: bins.crosslines[column], traceIndex, timeMs };
  }
}
