import { fillSequence, sequence } from '../ranges';

/** Some traces for a task to read: listed, or when they are consecutive just counted, which costs nothing to send. */
export type Chunk = Float64Array | { first: number; length: number };

export function traceAt(chunk: Chunk, row: number): number {
  return chunk instanceof Float64Array ? chunk[row] : chunk.first + row;
}

/** Fills `out` with the traces from row `from` on. */
export function copyTraces(chunk: Chunk, from: number, out: Float64Array): Float64Array {
  if (!(chunk instanceof Float64Array)) return fillSequence(out, chunk.first + from);
  out.set(chunk.subarray(from, from + out.length));
  return out;
}

export function listed(chunk: Chunk): Float64Array {
  return chunk instanceof Float64Array ? chunk : sequence(chunk.first, chunk.length);
}
