import { clamp } from '../../shared/ranges';

const SHORTEST_THUMB_PX = 28;

export interface ScrollState {
  /** In any unit: rows or traces. A browser's own scrolling gives out near a million rows. */
  total: number;
  shown: number;
  start: number;
}

export function thumbOf({ total, shown, start }: ScrollState, trackPx: number): { offsetPx: number; lengthPx: number } {
  const lengthPx = Math.min(trackPx, Math.max(SHORTEST_THUMB_PX, (trackPx * shown) / total));
  return { offsetPx: total > shown ? ((trackPx - lengthPx) * start) / (total - shown) : 0, lengthPx };
}

export function startAt(state: ScrollState, trackPx: number, offsetPx: number): number {
  return (
    clamp(offsetPx / (trackPx - thumbOf(state, trackPx).lengthPx || 1), 0, 1) * Math.max(0, state.total - state.shown)
  );
}
