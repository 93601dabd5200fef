import { LRUCache } from 'lru-cache';
import { traceAt, type Chunk } from '../../shared/format/chunk';
import type { Access, Backend, Region } from './backend';
import { readBackend } from './read-backend';

export const WINDOW_TRACES = 5000;

export interface WindowLimits {
  windows: number;
  /** Counts every mapped byte as resident, since the system may map far more than was touched. */
  bytes: number;
}

export interface TraceExtent {
  traceCount: number;
  /** The file offset of a trace; of the end of the last one when given `traceCount`. */
  offsetOf(traceIndex: number): number;
}

interface TraceWindow {
  region: Region;
  bytes: number;
  pins: number;
  evicted: boolean;
}

/** The file handler: windows of 5000 traces, mapped on first use, kept in an LRU, and unmapped explicitly. */
export class TraceWindows {
  private readonly cache: LRUCache<number, TraceWindow>;

  constructor(
    private readonly fd: number,
    private readonly backend: Backend,
    private readonly extent: TraceExtent,
    private readonly limits: WindowLimits,
    private readonly access: Access,
  ) {
    this.cache = new LRUCache({
      max: limits.windows,
      maxSize: limits.bytes,
      sizeCalculation: (window) => window.bytes,
      dispose: (window) => {
        window.evicted = true;
        releaseIfIdle(window);
      },
    });
  }

  /** The window stays mapped while `work` runs, even if it is evicted meanwhile. */
  use<T>(windowIndex: number, work: (region: Region) => T): T {
    const window = this.cache.get(windowIndex) ?? this.map(windowIndex);
    window.pins++;
    try {
      return work(window.region);
    } finally {
      window.pins--;
      releaseIfIdle(window);
    }
  }

  /** Calls `work` for each run of rows whose traces share a window. */
  forEachRun(traces: Chunk, work: (region: Region, from: number, to: number) => void): void {
    const runs: { windowIndex: number; from: number; to: number }[] = [];
    for (let from = 0, to: number; from < traces.length; from = to) {
      const windowIndex = Math.floor(traceAt(traces, from) / WINDOW_TRACES);
      to = endOfRun(traces, from, windowIndex * WINDOW_TRACES);
      runs.push({ windowIndex, from, to });
    }
    // Scattered traces would map a window each and flush the LRU, for bytes that one read fetches.
    if (runs.length > this.limits.windows) {
      return work(readBackend.open(this.fd, 0, Infinity, { access: 'random' }), 0, traces.length);
    }
    for (const { windowIndex, from, to } of runs) this.use(windowIndex, (region) => work(region, from, to));
  }

  releaseAll(): void {
    this.cache.clear();
  }

  private map(windowIndex: number): TraceWindow {
    const first = windowIndex * WINDOW_TRACES;
    const offset = this.extent.offsetOf(first);
    const bytes = this.extent.offsetOf(Math.min(first + WINDOW_TRACES, this.extent.traceCount)) - offset;
    const region = this.backend.open(this.fd, offset, bytes, { access: this.access });
    // A window larger than the whole budget lives for one use only.
    const window = { region, bytes, pins: 0, evicted: bytes > this.limits.bytes };
    if (!window.evicted) this.cache.set(windowIndex, window);
    return window;
  }
}

function endOfRun(traces: Chunk, from: number, firstInWindow: number): number {
  if (!(traces instanceof Float64Array)) return Math.min(traces.length, firstInWindow + WINDOW_TRACES - traces.first);
  let to = from + 1;
  while (to < traces.length && traces[to] >= firstInWindow && traces[to] < firstInWindow + WINDOW_TRACES) to++;
  return to;
}

function releaseIfIdle(window: TraceWindow): void {
  if (window.evicted && window.pins === 0) window.region.release();
}
