import { clamp } from '../ranges';
import type { Amplitudes } from './colour-scale';
import type { DisplayMode } from './settings';

export { clipLevel } from './colour-scale';

/** What the picture covers. Across, it counts positions in the view: the trace at position p is centred on p + 0.5. */
export interface Viewport {
  left: number;
  right: number;
  topMs: number;
  bottomMs: number;
}

/** In shares of the picture's width and height. */
export interface Point {
  x: number;
  y: number;
}

/** A view's size and amplitudes, judged from a spread of its traces. */
export interface ViewExtent extends Amplitudes {
  startMs: number;
  endMs: number;
  intervalMs: number;
  /** Whether the delays differ by much of a record's length, as where they follow the seabed. */
  wanders?: boolean;
}

const NARROWEST_WIGGLE_PX = 2;
const FEWEST_SAMPLES_SHOWN = 4;

export function fullViewport(count: number, { startMs, endMs, intervalMs }: ViewExtent): Viewport {
  return { left: 0, right: Math.max(1, count), topMs: startMs, bottomMs: Math.max(endMs, startMs + intervalMs) };
}

export function placeOf(
  { left, right, topMs, bottomMs }: Viewport,
  { x, y }: Point,
): { across: number; timeMs: number } {
  return { across: left + clamp(x, 0, 1) * (right - left), timeMs: topMs + clamp(y, 0, 1) * (bottomMs - topMs) };
}

/** Keeps a viewport's size where it can, and moves it inside the full one. */
export function confine(viewport: Viewport, full: Viewport, intervalMs: number): Viewport {
  const fit = (from: number, to: number, low: number, high: number, least: number): [number, number] => {
    const span = Math.min(high - low, Math.max(least, to - from));
    const start = clamp((from + to - span) / 2, low, high - span);
    return [start, start + span];
  };
  const [left, right] = fit(viewport.left, viewport.right, full.left, full.right, 1);
  const [topMs, bottomMs] = fit(
    viewport.topMs,
    viewport.bottomMs,
    full.topMs,
    full.bottomMs,
    FEWEST_SAMPLES_SHOWN * intervalMs,
  );
  return { left, right, topMs, bottomMs };
}

/** Scales the spans by the factors, keeping the point at the given shares of the width and height in place. */
export function zoomed(
  { left, right, topMs, bottomMs }: Viewport,
  across: number,
  down: number,
  xShare = 0.5,
  yShare = 0.5,
): Viewport {
  const x = left + xShare * (right - left);
  const y = topMs + yShare * (bottomMs - topMs);
  return {
    left: x + (left - x) * across,
    right: x + (right - x) * across,
    topMs: y + (topMs - y) * down,
    bottomMs: y + (bottomMs - y) * down,
  };
}

/** Moves by shares of the width and height. */
export function panned({ left, right, topMs, bottomMs }: Viewport, across: number, down: number): Viewport {
  const dx = across * (right - left);
  const dy = down * (bottomMs - topMs);
  return { left: left + dx, right: right + dx, topMs: topMs + dy, bottomMs: bottomMs + dy };
}

export function powerOfTwoAbove(value: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(value) - 1e-9));
}

/** Every how many traces one is drawn. Large steps are powers of two, so that a small zoom reuses the traces it has. */
export function traceStep({ left, right }: Viewport, widthPx: number, mode: DisplayMode): number {
  const step = ((right - left) / widthPx) * (mode === 'wiggle' || mode === 'area' ? NARROWEST_WIGGLE_PX : 1);
  return step <= 4 ? Math.max(1, Math.ceil(step)) : powerOfTwoAbove(step);
}

export function samplesPerPixel({ topMs, bottomMs }: Viewport, heightPx: number, intervalMs: number): number {
  return (bottomMs - topMs) / intervalMs / heightPx;
}

/** How many samples may be reduced to their lowest and highest: no more than share a row of pixels. */
export function sampleBin(viewport: Viewport, heightPx: number, intervalMs: number): number {
  const bin = powerOfTwoAbove(samplesPerPixel(viewport, heightPx, intervalMs) / 2);
  return bin > 2 ? bin : 1;
}
