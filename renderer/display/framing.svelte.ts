import { joinSpans, type TimeSpan } from '../../shared/display/records';
import type { Processing } from '../../shared/display/settings';
import { confine, fullViewport, panned, zoomed, type Viewport, type ViewExtent } from '../../shared/display/viewport';
import type { Navigator } from '../navigation/navigator.svelte';

/** A file opens on this many traces at most. Fit shows them all. */
const FIRST_TRACES = 600;

/** A view whose extent is known, and which can therefore be drawn. */
export interface Stage {
  view: number;
  count: number;
  journey: number;
  title: string;
  processing: Processing;
  extent: ViewExtent;
}

/** Which part of a view the picture looks at. */
export class Framing {
  /** Where the spectrum is taken; the whole picture if undefined. */
  box = $state.raw<Viewport>();
  viewport = $state.raw<Viewport>();
  stage = $state.raw<Stage>();
  /** The position that the user has scrolled to since last selecting a trace. */
  protected scrolledTo = $state<number>();

  constructor(protected readonly navigator: Navigator) {}

  move(viewport: Viewport): void {
    if (this.stage)
      this.viewport = confine(
        viewport,
        fullViewport(this.stage.count, this.stage.extent),
        this.stage.extent.intervalMs,
      );
  }

  zoom(across: number, down: number, xShare?: number, yShare?: number): void {
    if (this.viewport) this.move(zoomed(this.viewport, across, down, xShare, yShare));
  }

  pan(across: number, down: number): void {
    if (this.viewport) this.move(panned(this.viewport, across, down));
  }

  /** Along the line by a share of the picture's width, and in time as well if the records would be out of sight. */
  scroll(across: number): void {
    this.pan(across, 0);
    if (this.viewport) this.scrolledTo = Math.floor((this.viewport.left + this.viewport.right) / 2);
  }

  fit(): void {
    if (this.stage) this.viewport = fullViewport(this.stage.count, this.stage.extent);
  }

  protected get isZoomedInTime(): boolean {
    const { stage, viewport } = this;
    if (!stage || !viewport) return false;
    const full = fullViewport(stage.count, stage.extent);
    return viewport.bottomMs - viewport.topMs < full.bottomMs - full.topMs - 1e-9;
  }

  /** The extent was judged from a spread of the traces, and grows if these times lie outside it. */
  protected showTimes(times: TimeSpan): void {
    const { stage, viewport } = this;
    if (!stage || !viewport) return;
    this.stage = { ...stage, extent: { ...stage.extent, ...joinSpans(stage.extent, times) } };
    this.move({ ...viewport, topMs: times.startMs, bottomMs: times.endMs });
  }

  protected reveal(position: number): void {
    const { left = 0, right = Infinity } = this.viewport ?? {};
    if (position + 0.5 < left || position + 0.5 > right)
      this.pan((position + 0.5 - (left + right) / 2) / (right - left), 0);
  }

  /** A zoom in time carries over to the next view; one across, to a view of the same size. */
  protected viewportFor(
    { view, count, extent }: Pick<Stage, 'view' | 'count' | 'extent'>,
    sameTraces: boolean,
  ): Viewport {
    const { stage: before, viewport } = this;
    const full = fullViewport(count, extent);
    const keepsTime = viewport && this.isZoomedInTime;
    const keepsAcross =
      viewport && before && (before.count === count || (sameTraces && view === 0 && before.count > 0));
    const { left, right } = keepsAcross
      ? viewport
      : { left: 0, right: this.navigator.view?.gather ? count : Math.min(count, FIRST_TRACES) };
    return confine({ ...(keepsTime ? viewport : full), left, right }, full, extent.intervalMs);
  }

  protected enter(next: Stage): void {
    const sameTraces = this.stage?.journey === next.journey;
    const known = sameTraces && next.extent.wanders ? this.stage?.extent : undefined;
    const stage = known ? { ...next, extent: { ...next.extent, ...joinSpans(next.extent, known) } } : next;
    if (this.stage?.count !== stage.count) this.box = undefined;
    this.viewport = this.viewportFor(stage, sameTraces);
    this.stage = stage;
    if (sameTraces) return;
    this.scrolledTo = undefined;
    this.reveal(this.navigator.cursor);
  }
}
