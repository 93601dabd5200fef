// The plainest loops over a block's rows. A short job would spend longer compiling them than running them, so main
// puts the addon's in their place.

export interface RowLoops {
  /** Fills `out` from integers of 2 or 4 bytes, each `stride` after the last. */
  decodeIntegers: (
    bytes: Uint8Array,
    start: number,
    stride: number,
    width: number,
    signed: boolean,
    little: boolean,
    out: Float64Array,
  ) => void;
  /** Fills `out` with `first + step * n`, where n is the row's own number or its value in `numbers`. All are whole. */
  fillLinear: (out: Float64Array, first: number, step: number, numbers?: Float64Array) => void;
  /** The first row from `from` on whose big-endian word at `start` is not the given one, or `to`. */
  firstOtherWord: (bytes: Uint8Array, start: number, stride: number, word: number, from: number, to: number) => number;
}

/** Fewer rows do not repay a call out of script. */
const FEWEST_ROWS = 64;

let native: RowLoops | undefined;

export function useRowLoops(loops: RowLoops | undefined): void {
  native = loops;
}

/** Undefined where the script's own loop must serve. */
export function rowLoops(rows: number): RowLoops | undefined {
  return rows < FEWEST_ROWS ? undefined : native;
}

/** Fills `out` with `first + step * n` for each n of `numbers`. All are whole. */
export function fillLinear(out: Float64Array, first: number, step: number, numbers: Float64Array): Float64Array {
  const loops = rowLoops(out.length);
  if (loops) loops.fillLinear(out, first, step, numbers);
  else for (let row = 0; row < out.length; row++) out[row] = first + step * numbers[row];
  return out;
}
