import type { DisplayTrace } from './trace-rows';

/** Header values for showing. A 64-bit integer is text, to stay exact. */
export type ShownColumn = Float64Array | string[];

export const TRACE_STATES = ['live', 'dead', 'broken'] as const;

/** Some traces ready to draw, packed into a few arrays for the journey to the window. */
export interface Tile {
  traces: Float64Array;
  startsMs: Float64Array;
  stepsMs: Float64Array;
  lengths: Float64Array;
  /** Positions in `TRACE_STATES`. */
  states: Uint8Array;
  values: DisplayTrace['values'];
  headers: ShownColumn[];
  /** Of the processing's `lineField`. */
  lineValues?: Float64Array;
}

export function unpackTile(tile: Tile, firstPosition: number, step: number): DisplayTrace[] {
  let start = 0;
  return Array.from(tile.traces, (traceIndex, row) => ({
    position: firstPosition + row * step,
    traceIndex,
    startMs: tile.startsMs[row],
    stepMs: tile.stepsMs[row],
    values: tile.values.subarray(start, (start += tile.lengths[row])),
    state: TRACE_STATES[tile.states[row]],
    headers: tile.headers.map((column) => column[row]),
    lineValue: tile.lineValues?.[row],
  }));
}
