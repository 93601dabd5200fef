// Where the traces of an irregular file are: a list of segments, each a run of traces that follow one another.
import { firstWhere } from '../../../shared/ranges';

/** A segment is its first trace's index, that trace's offset, and each trace's samples. */
const SLOTS = 3;
/** In place of a sample count: each header gives its own. */
export const OWN_COUNTS = -1;
/** Such a segment is walked to find a trace in it, so it is kept short. That makes 0.5 bytes a trace. */
const WALKED_TRACES = 50;

export interface Segment {
  firstTrace: number;
  traces: number;
  offset: number;
  sampleCount: number;
}

export class SegmentList {
  traceCount = 0;
  /** Where the last trace ends. */
  end = -1;
  longest = 0;
  shortest = Infinity;
  private readonly slots: number[] = [];
  /** Whether the last segment's headers all give their traces' lengths. */
  private declared = false;

  /** Adds `traces` traces of one length, which take up `bytes` from `offset` on. */
  add(offset: number, traces: number, sampleCount: number, bytes: number, declared: boolean): void {
    if (traces === 0) return;
    const last = this.slots.length - SLOTS;
    const adjoins = offset === this.end;
    if (adjoins && this.slots[last + 2] === sampleCount) {
      this.declared &&= declared;
    } else if (adjoins && declared && this.declared && this.traceCount - this.slots[last] < WALKED_TRACES) {
      this.slots[last + 2] = OWN_COUNTS;
    } else {
      this.slots.push(this.traceCount, offset, sampleCount);
      this.declared = declared;
    }
    this.traceCount += traces;
    this.end = offset + bytes;
    this.longest = Math.max(this.longest, sampleCount);
    this.shortest = Math.min(this.shortest, sampleCount);
  }

  packed(): Float64Array {
    return sharedCopy(this.slots);
  }
}

/** Shared memory, so that handing a source to a thread does not copy its segments. */
export function sharedCopy(values: ArrayLike<number>): Float64Array {
  const shared = new Float64Array(new SharedArrayBuffer(values.length * 8));
  shared.set(values);
  return shared;
}

export function segmentOf(segments: Float64Array, traceCount: number, traceIndex: number): Segment {
  const at = SLOTS * (firstWhere(segments.length / SLOTS, (ordinal) => segments[SLOTS * ordinal] > traceIndex) - 1);
  const firstTrace = segments[at];
  const traces = (segments[at + SLOTS] ?? traceCount) - firstTrace;
  return { firstTrace, traces, offset: segments[at + 1], sampleCount: segments[at + 2] };
}
