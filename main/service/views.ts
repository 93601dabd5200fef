// Views: the traces that the window is showing, be they the whole file, a filtered or sorted list, or a gather.
import { LRUCache } from 'lru-cache';
import { isFailure, UserError } from '../../shared/errors';
import type { Request, View } from '../../shared/protocol/protocol';
import {
  countTraces,
  intersectRanges,
  rangesContain,
  sequence,
  traceFinder,
  type TraceRange,
} from '../../shared/ranges';
import { formatCount } from '../../shared/wording';
import { readPaged } from '../io/paged-file';
import { LISTED_TRACES } from '../jobs/view/gathers';
import { GatherSearch } from './gather-search';
import type { OpenFile } from './open-file';
import { Orders } from './orders';
import { resolveView, type TraceSet } from './resolve-view';
import type { Surroundings } from './surroundings';

export class Views {
  readonly orders: Orders;
  private readonly search: GatherSearch;
  private readonly sets = new LRUCache<number, TraceSet>({ max: 24 });
  private nextId = 1;

  constructor(
    private readonly file: OpenFile,
    private readonly around: Surroundings,
  ) {
    this.orders = new Orders(file, around);
    this.search = new GatherSearch(file);
  }

  async open(request: Request<'view'>): Promise<View> {
    const { file, orders, search } = this;
    const resolved = await this.mending(() => resolveView({ file, orders, search }, request));
    if (!resolved) return { id: 0, count: file.source.layout.traceCount, firstTrace: 0 };
    this.sets.set(this.nextId, resolved.set);
    return { id: this.nextId++, count: resolved.set.count, gather: resolved.gather };
  }

  count(view: number): number {
    return this.set(view).count;
  }

  /** The traces at some ascending positions. Positions past the end are left out. Each one's header bears out its gather. */
  async tracesAt(view: number, wanted: Float64Array): Promise<Float64Array> {
    const set = this.set(view);
    const positions = wanted.filter((position) => position < set.count);
    if (set.kind === 'range') return positions.map((position) => set.first + position);
    if (set.kind === 'list') return positions.map((position) => set.traces[position]);
    if (set.kind === 'sought') {
      const traces = positions.map(traceFinder(set.ranges));
      await this.search.confirm(set.claim, traces);
      return traces;
    }
    try {
      return readPaged(set.order.tracesPath, (traces) => positions.map((position) => traces.at(set.start + position)));
    } catch (error) {
      if (!isFailure(error, 'damaged-cache')) throw error;
      // The window asks for its view again, which rebuilds the index.
      await this.orders.forget();
      this.file.touch();
      throw new UserError('the index was damaged and is being rebuilt.', 'cancelled');
    }
  }

  async locate(view: number, traceIndex: number): Promise<number> {
    const set = this.set(view);
    if (set.kind === 'list') return set.traces.indexOf(traceIndex);
    if (set.kind === 'range')
      return traceIndex >= set.first && traceIndex < set.first + set.count ? traceIndex - set.first : -1;
    if (set.kind === 'sought')
      return rangesContain(set.ranges, traceIndex)
        ? countTraces(intersectRanges(set.ranges, [{ first: 0, count: traceIndex }]))
        : -1;
    const input = { tracesPath: set.order.tracesPath, start: set.start, count: set.count, traceIndex };
    return this.around.jobs.run({ title: 'Locating the trace', file: this.file.handle.id, background: true }, (job) =>
      job.run('order.locate', input),
    );
  }

  /** A part of a view as ranges of traces, in the view's order. */
  async ranges({ view, start, count }: { view: number; start: number; count: number }): Promise<TraceRange[]> {
    const set = this.set(view);
    const taken = Math.max(0, Math.min(count, set.count - start));
    if (set.kind === 'range') return taken > 0 ? [{ first: set.first + start, count: taken }] : [];
    if (taken > LISTED_TRACES)
      throw new UserError(
        `that is more than ${formatCount(LISTED_TRACES)} scattered traces. Choose them with a filter expression instead.`,
      );
    const ranges: TraceRange[] = [];
    for (const first of await this.tracesAt(view, sequence(start, taken))) {
      const last = ranges.at(-1);
      if (last && last.first + last.count === first) last.count++;
      else ranges.push({ first, count: 1 });
    }
    return ranges;
  }

  private set(view: number): TraceSet {
    const set =
      view === 0
        ? { kind: 'range' as const, first: 0, count: this.file.source.layout.traceCount }
        : this.sets.get(view);
    if (set) return set;
    throw new UserError('that view is no longer open.', 'cancelled');
  }

  private async mending<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!isFailure(error, 'damaged-cache')) throw error;
      await this.orders.forget();
      return work();
    }
  }
}
