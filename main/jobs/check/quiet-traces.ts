// Empty and weak traces. At the ends of a stack's lines they are its mute or padding, and anywhere else a fault.
import { mark, mergeMarks, type Marks } from '../../survey/model/marks';

export const STATE = { usual: 0, strong: 1, empty: 2, weak: 3, exempt: 4 };
/** Added to the state of a trace that starts a line. */
const LINE_START = 8;

/** A line starts where this field changes, or with `runs`, where it steps the other way. */
export interface LineKey {
  name: string;
  runs?: 1 | -1;
}

export function markLineStarts(keys: Float64Array, before: Float64Array, runs: number, states: Uint8Array): void {
  for (let row = 0; row < keys.length; row++)
    if (keys[row] !== before[row] && (keys[row] - before[row]) * runs <= 0) states[row] |= LINE_START;
}

export class QuietTraces {
  private readonly all: Marks = new Map();
  private readonly inner: Marks = new Map();
  /** Since the last live trace, or the start of the line. */
  private readonly run: Marks = new Map();
  /** In the lines since the last that had a live trace. */
  private readonly blankLines: Marks = new Map();
  private lineIsLive = false;
  private fileIsLive = false;

  /** Chunks must come in order. */
  add(firstTrace: number, states: Uint8Array): void {
    for (let row = 0; row < states.length; row++) {
      if (states[row] === STATE.usual && this.lineIsLive && this.run.size === 0) continue;
      if (states[row] >= LINE_START) this.endLine();
      const state = states[row] % LINE_START;
      if (state === STATE.exempt) continue;
      const isLive = state === STATE.usual || state === STATE.strong;
      if (isLive) this.endRun();
      if (state === STATE.usual) continue;
      const code = state === STATE.empty ? 'dead-traces' : 'amplitude-outliers';
      mark(this.all, code, firstTrace + row);
      mark(isLive ? this.inner : this.run, code, firstTrace + row);
    }
  }

  marks(mutedEdges: boolean): Marks {
    return mutedEdges && this.fileIsLive ? this.inner : this.all;
  }

  private endLine(): void {
    if (!this.lineIsLive && this.fileIsLive) mergeMarks(this.blankLines, this.run);
    if (this.run.size > 0) this.run.clear();
    this.lineIsLive = false;
  }

  private endRun(): void {
    mergeMarks(this.inner, this.lineIsLive ? this.run : this.blankLines);
    for (const waiting of [this.run, this.blankLines]) if (waiting.size > 0) waiting.clear();
    this.lineIsLive = this.fileIsLive = true;
  }
}
