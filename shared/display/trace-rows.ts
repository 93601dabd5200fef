// One trace, resampled to the rows of a picture.
import { unhalve } from './reduction';

export interface DisplayTrace {
  /** In the view. */
  position: number;
  traceIndex: number;
  startMs: number;
  stepMs: number;
  /** Halved to two bytes each, if they come from a coarse tile. `floatsOf` reads either. */
  values: Float32Array | Uint16Array;
  /** `broken` has samples that are not finite, which are NaN in `values`. */
  state: 'live' | 'dead' | 'broken';
  /** The header fields that were asked for. A 64-bit integer is text, to stay exact. */
  headers: (number | string)[];
}

let widened = new Float32Array();

/** Valid until the next call. */
export function floatsOf({ values }: DisplayTrace): Float32Array {
  if (values instanceof Float32Array) return values;
  if (widened.length !== values.length) widened = new Float32Array(values.length);
  unhalve(values, widened);
  return widened;
}

/** The lowest and highest value in each row, for rows `first` to `end - 1`. Both are NaN where a sample is. */
export class TraceRows {
  readonly low: Float32Array;
  readonly high: Float32Array;
  first = 0;
  end = 0;
  /** Whether several samples share a row. */
  crowded = false;

  constructor(
    private readonly height: number,
    private readonly topMs: number,
    private readonly rowMs: number,
  ) {
    this.low = new Float32Array(height);
    this.high = new Float32Array(height);
  }

  fill(trace: DisplayTrace): void {
    const { startMs, stepMs } = trace;
    const values = floatsOf(trace);
    const perRow = this.rowMs / stepMs;
    const origin = (this.topMs - startMs) / stepMs;
    // A sample reaches half a step either way.
    this.first = Math.max(0, Math.min(this.height, Math.floor((-0.5 - origin) / perRow)));
    this.end =
      values.length === 0
        ? this.first
        : Math.max(this.first, Math.min(this.height, Math.ceil((values.length - 0.5 - origin) / perRow)));
    this.crowded = perRow > 1;
    if (this.end > this.first) resample(values, origin, perRow, this.first, this.end, this.low, this.high);
  }
}

function resample(
  values: Float32Array,
  origin: number,
  perRow: number,
  first: number,
  end: number,
  low: Float32Array,
  high: Float32Array,
): void {
  const last = values.length - 1;
  const curved = perRow < 0.75;
  let previous = 0;
  let next = 0;
  // The first round only finds the value at the top edge of the first row.
  for (let row = first - 1; row < end; row++) {
    let at = origin + (row + 1) * perRow;
    at = at < 0 ? 0 : at > last ? last : at;
    const index = at | 0;
    const t = at - index;
    const b = values[index];
    const c = values[index < last ? index + 1 : last];
    let edge = b + (c - b) * t;
    if (curved) {
      // Catmull-Rom, which passes through the samples.
      const a = values[index > 0 ? index - 1 : 0];
      const d = values[index + 2 <= last ? index + 2 : last];
      edge = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }
    if (row >= first) {
      // Halved sums and differences give the lesser and the greater with no branch to mispredict, and pass NaN on.
      const gap = Math.abs(edge - previous);
      let least = (edge + previous - gap) * 0.5;
      let most = (edge + previous + gap) * 0.5;
      for (; next <= index; next++) {
        const value = values[next];
        least = (least + value - Math.abs(least - value)) * 0.5;
        most = (most + value + Math.abs(most - value)) * 0.5;
      }
      low[row] = least;
      high[row] = most;
    } else {
      next = t === 0 ? index : index + 1;
    }
    previous = edge;
  }
}
