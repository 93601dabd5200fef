// One trace, resampled to the rows of a picture.
import { bitsOf, unhalve } from './reduction';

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
  /** The real-world value of the field that is drawn over the picture. */
  lineValue?: number;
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

  /** With `strongestOnly`, a row that holds several samples may get the one furthest from zero as both its values. */
  fill(trace: DisplayTrace, strongestOnly = false): void {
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
    if (this.end === this.first) return;
    if (!strongestOnly || perRow < 2)
      return resample(values, origin, perRow, this.first, this.end, this.low, this.high);
    takeStrongest(bitsOf(values), origin, perRow, this.first, this.end, bitsOf(this.low));
    this.high.set(this.low);
  }
}

/** A sample on the picture's edge counts as inside it, whichever way its time was rounded. */
const EDGE_SLACK = 1e-6;

/** On the floats' bits, which order as their sizes do, with NaN last. The sign rides in the lowest bit. */
function takeStrongest(
  words: Int32Array,
  origin: number,
  perRow: number,
  first: number,
  end: number,
  out: Int32Array,
): void {
  const last = words.length - 1;
  let next = Math.max(0, Math.ceil(origin + first * perRow - EDGE_SLACK)) | 0;
  for (let row = first; row < end; row++) {
    const edge = origin + (row + 1) * perRow + EDGE_SLACK;
    const index = edge < last ? edge | 0 : last;
    let strongest = 0;
    // A row that the trace only just reaches takes the nearest sample.
    for (let at = next < index ? next : index; at <= index; at++) {
      const lead = strongest - ((words[at] & 0x7ffffffe) | (words[at] >>> 31));
      strongest = (strongest - (lead & (lead >> 31))) | 0;
    }
    out[row] = (strongest & ~1) | (strongest << 31);
    next = edge < 0 ? 0 : index + 1;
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
