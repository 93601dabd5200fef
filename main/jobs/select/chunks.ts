import { traceBytes, type Layout } from '../../../shared/format/layout';
import { clamp, countTraces, type TraceRange } from '../../../shared/ranges';
import { WINDOW_TRACES } from '../../io/trace-windows';
import type { Job } from '../job';

const CHUNK_FILE_BYTES = 96 << 20;
const CHUNK_TRACES = 40_000;
const CHUNK_OUTPUT_BYTES = 8 << 20;

/** How many traces a task takes: enough to repay its message, few enough to keep memory flat. */
export function chunkTraces(layout: Layout, outputBytesPerTrace = 0): number {
  const most = clamp(
    Math.floor(Math.min(CHUNK_FILE_BYTES / traceBytes(layout), CHUNK_OUTPUT_BYTES / outputBytesPerTrace)),
    1,
    CHUNK_TRACES,
  );
  return most > WINDOW_TRACES ? most - (most % WINDOW_TRACES) : most;
}

export function allTraces(layout: Layout): TraceRange[] {
  return [{ first: 0, count: layout.traceCount }];
}

export function* chunksOf(ranges: readonly TraceRange[], size: number): Generator<Float64Array> {
  let left = countTraces(ranges);
  let chunk = new Float64Array(Math.min(size, left));
  let used = 0;
  for (const { first, count } of ranges) {
    for (let taken = 0; taken < count;) {
      const run = Math.min(count - taken, chunk.length - used);
      for (let i = 0; i < run; i++) chunk[used + i] = first + taken + i;
      taken += run;
      used += run;
      if (used < chunk.length) continue;
      yield chunk;
      left -= used;
      used = 0;
      chunk = new Float64Array(Math.min(size, left));
    }
  }
}

/** Chunks of some ranges, reporting progress as they are handed out. */
export function trackedChunks(
  job: Job,
  phase: string,
  layout: Layout,
  ranges: readonly TraceRange[],
  size = chunkTraces(layout),
): Generator<Float64Array> {
  return tracked(job, phase, layout, countTraces(ranges), chunksOf(ranges, size));
}

export function* tracked(
  job: Job,
  phase: string,
  layout: Layout,
  total: number,
  chunks: Iterable<Float64Array>,
): Generator<Float64Array> {
  let done = 0;
  for (const chunk of chunks) {
    job.report({ phase, done, total, unitBytes: traceBytes(layout) });
    yield chunk;
    done += chunk.length;
  }
}
