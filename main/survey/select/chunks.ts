import type { Chunk } from '../../../shared/format/chunk';
import { traceBytes, type Layout } from '../../../shared/format/layout';
import { clamp, countTraces, type TraceRange } from '../../../shared/ranges';
import { WINDOW_TRACES } from '../../io/trace-windows';
import type { Job } from '../../threads/job';

const CHUNK_FILE_BYTES = 192 << 20;
const CHUNK_TRACES = 40_000;
const CHUNK_OUTPUT_BYTES = 4 << 20;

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

export function* chunksOf(ranges: readonly TraceRange[], size: number): Generator<Chunk> {
  let parts: TraceRange[] = [];
  let room = size;
  const joined = (): Chunk =>
    parts.length === 1
      ? { first: parts[0].first, length: parts[0].count }
      : Float64Array.from(parts.flatMap(({ first, count }) => Array.from({ length: count }, (_, at) => first + at)));
  for (const { first, count } of ranges) {
    for (let taken = 0; taken < count;) {
      const run = Math.min(count - taken, room);
      parts.push({ first: first + taken, count: run });
      taken += run;
      room -= run;
      if (room > 0) continue;
      yield joined();
      [parts, room] = [[], size];
    }
  }
  if (parts.length > 0) yield joined();
}

/** Chunks of some ranges, reporting progress as they are handed out. */
export function trackedChunks(
  job: Job,
  phase: string,
  layout: Layout,
  ranges: readonly TraceRange[],
  size = chunkTraces(layout),
): Generator<Chunk> {
  return tracked(job, phase, layout, countTraces(ranges), chunksOf(ranges, size));
}

export function* tracked<T extends { length: number }>(
  job: Job,
  phase: string,
  layout: Layout,
  total: number,
  chunks: Iterable<T>,
  unitBytes = traceBytes(layout),
): Generator<T> {
  let done = 0;
  for (const chunk of chunks) {
    job.report({ phase, done, total, unitBytes });
    yield chunk;
    done += chunk.length;
  }
}
