// Fetches the traces that the picture needs, a tile at a time, and keeps the recent ones.
import { LRUCache } from 'lru-cache';
import type { Range } from '../../shared/display/colour-scale';
import { unpackTile, type Tile } from '../../shared/display/tile';
import type { DisplayTrace } from '../../shared/display/trace-rows';
import {
  powerOfTwoAbove,
  sampleBin,
  samplesPerPixel,
  type Viewport,
  type ViewExtent,
} from '../../shared/display/viewport';
import type { Request } from '../../shared/protocol/protocol';

const TILE_TRACES = 64;
const CACHE_BYTES = 96 << 20;
/** The rest wait here, where they are dropped if the picture moves on. */
const REQUESTS_UNDER_WAY = 3;
/** Up to this many values, a trace comes whole, so that a vertical pan needs nothing new. */
const WHOLE_TRACE_VALUES = 4096;

export type TileRequest = Request<'tile'>;

/** The reduction and the stretch of time to ask for. Both move in steps, so that tiles outlast small moves. */
export function timeDetail(
  viewport: Viewport,
  extent: ViewExtent,
  heightPx: number,
  [min, max]: Range = [-1, 1],
): Pick<TileRequest, 'bin' | 'coarse' | 'windowMs'> {
  const { intervalMs } = extent;
  const bin = sampleBin(viewport, heightPx, intervalMs);
  // Where samples share a pixel, a fraction of a percent cannot be seen, and sending is most of a tile's cost.
  // It can be seen on a scale that lies far from zero, as that of velocities does.
  const coarse = samplesPerPixel(viewport, heightPx, intervalMs) >= 2 && min <= 0 && max >= 0;
  if (((extent.endMs - extent.startMs) / intervalMs) * Math.min(1, 2 / bin) <= WHOLE_TRACE_VALUES)
    return { bin, coarse };
  const gridMs = powerOfTwoAbove(Math.max(256, (viewport.bottomMs - viewport.topMs) / intervalMs / 4)) * intervalMs;
  const marginMs = 4 * bin * intervalMs;
  return {
    bin,
    coarse,
    windowMs: [
      Math.floor(viewport.topMs / gridMs) * gridMs - marginMs,
      Math.ceil(viewport.bottomMs / gridMs) * gridMs + marginMs,
    ],
  };
}

/** The first positions of the tiles that cover a viewport, with the wiggles that reach into it. */
export function tileStarts({ left, right }: Viewport, step: number, count: number): number[] {
  const span = TILE_TRACES * step;
  const starts = [];
  for (
    let start = Math.max(0, Math.floor((left - 3 * step) / span)) * span;
    start < Math.min(count, right + 3 * step);
    start += span
  )
    starts.push(start);
  return starts;
}

export class TileStore {
  private readonly cache = new LRUCache<string, DisplayTrace[]>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (traces) => traces.reduce((sum, { values }) => sum + values.byteLength + 100, 1),
  });
  private readonly underWay = new Set<string>();
  private waiting: [key: string, request: TileRequest][] = [];

  constructor(
    private readonly fetch: (request: TileRequest) => Promise<Tile>,
    private readonly arrived: (error?: unknown) => void,
  ) {}

  /** The tiles that are here; the others, and then one on either side, are asked for. */
  want(
    version: string,
    common: Omit<TileRequest, 'start' | 'count'>,
    starts: readonly number[],
    viewCount: number,
  ): (DisplayTrace[] | undefined)[] {
    const prefix = version + JSON.stringify(common);
    const span = TILE_TRACES * common.step;
    const beside =
      starts.length > 0
        ? [starts[starts.length - 1] + span, starts[0] - span].filter((start) => start >= 0 && start < viewCount)
        : [];
    this.waiting = [...starts, ...beside].map((start) => [prefix + start, { ...common, start, count: TILE_TRACES }]);
    this.pump();
    return starts.map((start) => this.cache.get(prefix + start));
  }

  private pump(): void {
    this.waiting = this.waiting.filter(([key]) => !this.cache.has(key) && !this.underWay.has(key));
    for (const [key, request] of this.waiting.splice(0, Math.max(0, REQUESTS_UNDER_WAY - this.underWay.size))) {
      this.underWay.add(key);
      this.fetch(request).then(
        (tile) => {
          this.underWay.delete(key);
          this.cache.set(key, unpackTile(tile, request.start, request.step));
          this.pump();
          this.arrived();
        },
        (error: unknown) => {
          this.underWay.delete(key);
          this.waiting = [];
          this.arrived(error);
        },
      );
    }
  }
}
