// Views: the traces that the window is showing, be they the whole file, a filtered or sorted list, or a gather.
import { LRUCache } from 'lru-cache';
import { setTimeout as sleep } from 'node:timers/promises';
import { isFailure, messageOf, UserError } from '../../shared/errors';
import type { Request, View } from '../../shared/protocol/protocol';
import { sequence, type TraceRange } from '../../shared/ranges';
import { formatCount } from '../../shared/wording';
import { readPaged } from '../io/paged-file';
import type { Job } from '../threads/job';
import { discardOrder, nearestGroup, obtainOrder, orderEntry, readGroups, type Order } from '../survey/order/order';
import type { OrderSpec } from '../survey/order/order-tasks';
import { checkSelection } from '../survey/select/select';
import { LISTED_TRACES } from '../jobs/view/gathers';
import type { OpenFile, Surroundings } from './open-file';

/** How long a gather waits for its index before the traces nearby stand in for it. */
const INDEX_WAIT_MS = 40;
/** A gather this small is read from the index once, not for every tile. */
const KEPT_TRACES = 20_000;

type TraceSet =
  | { kind: 'range'; first: number; count: number }
  | { kind: 'list'; traces: Float64Array; count: number }
  | { kind: 'order'; order: Order; start: number; count: number };

interface Index {
  done: Promise<Order>;
  order?: Order;
  job?: Job;
  /** A failed or cancelled index starts again only when something cannot do without it. */
  failed?: boolean;
}

export class Views {
  private readonly sets = new LRUCache<number, TraceSet>({ max: 24 });
  private readonly indexes = new LRUCache<string, Index>({ max: 16 });
  private nextId = 1;

  constructor(
    private readonly file: OpenFile,
    private readonly around: Surroundings,
  ) {}

  async open(request: Request<'view'>): Promise<View> {
    return this.mending(() => this.resolve(request));
  }

  count(view: number): number {
    return this.set(view).count;
  }

  /** The traces at some ascending positions. Positions past the end are left out. */
  async tracesAt(view: number, wanted: Float64Array): Promise<Float64Array> {
    const set = this.set(view);
    const positions = wanted.filter((position) => position < set.count);
    if (set.kind === 'range') return positions.map((position) => set.first + position);
    if (set.kind === 'list') return positions.map((position) => set.traces[position]);
    try {
      return readPaged(set.order.tracesPath, (traces) => positions.map((position) => traces.at(set.start + position)));
    } catch (error) {
      if (!isFailure(error, 'damaged-cache')) throw error;
      // The window asks for its view again, which rebuilds the index.
      await this.forget();
      this.file.touch();
      throw new UserError('the index was damaged and is being rebuilt.', 'cancelled');
    }
  }

  async locate(view: number, traceIndex: number): Promise<number> {
    const set = this.set(view);
    if (set.kind === 'list') return set.traces.indexOf(traceIndex);
    if (set.kind === 'range')
      return traceIndex >= set.first && traceIndex < set.first + set.count ? traceIndex - set.first : -1;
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

  private keep(set: TraceSet, gather?: View['gather']): View {
    this.sets.set(this.nextId, set);
    return { id: this.nextId++, count: set.count, gather };
  }

  private async resolve({ key, where, sort, scaled, at }: Request<'view'>): Promise<View> {
    const { file } = this;
    const { traceCount } = file.source.layout;
    checkSelection(file.dataset, { where, sort, firstOf: key, scaled });
    if (traceCount === 0 || (key === undefined && where === undefined && sort.length === 0)) {
      this.cancelOthers(undefined);
      return { id: 0, count: traceCount, firstTrace: 0 };
    }
    if (key === undefined) return this.keepWhole(await this.index({ keys: sort, where, scaled }, true).done);

    const traceIndex = 'trace' in at ? Math.min(at.trace, traceCount - 1) : undefined;
    const spec = { keys: [{ field: key, descending: false }], where, scaled };
    const index =
      traceIndex !== undefined && !file.source.complete ? undefined : this.index(spec, traceIndex === undefined);
    const order =
      index?.order ??
      (await (traceIndex === undefined
        ? index?.done
        : Promise.race([index?.done.catch(() => undefined), sleep(INDEX_WAIT_MS, undefined)])));
    const ownValue =
      traceIndex === undefined ? NaN : await file.read('view.keyValue', { traceIndex, field: key, scaled });
    if (!order) {
      const run = await file.read('view.runAround', { traceIndex: traceIndex ?? 0, field: key, scaled });
      const traces = await file.read('view.arrange', { traces: sequence(run.first, run.count), where, sort, scaled });
      return this.keep({ kind: 'list', traces, count: traces.length }, { value: ownValue, run });
    }

    if (order.groupCount === 0) return this.keepWhole(order);
    const ordinal =
      'ordinal' in at
        ? Math.min(at.ordinal, order.groupCount - 1)
        : nearestGroup(order, 'value' in at ? at.value : ownValue);
    const [{ value, start, count }] = readGroups(order, ordinal, 1);
    const gather = { value, place: { ordinal, total: order.groupCount } };
    if (sort.length === 0 && count > KEPT_TRACES) return this.keep({ kind: 'order', order, start, count }, gather);
    if (count > LISTED_TRACES) {
      const own = Number.isNaN(value) ? `${key} != ${key}` : `${key} == ${value}`;
      return this.keepWhole(
        await this.index({ keys: sort, where: where === undefined ? own : `(${where}) && ${own}`, scaled }, true).done,
        gather,
      );
    }
    const stored = readPaged(order.tracesPath, (all) => all.slice(start, count));
    const traces = sort.length === 0 ? stored : await file.read('view.arrange', { traces: stored, sort, scaled });
    return this.keep({ kind: 'list', traces, count }, gather);
  }

  private keepWhole(order: Order, gather?: View['gather']): View {
    return this.keep({ kind: 'order', order, start: 0, count: order.traceCount }, gather);
  }

  private index(spec: OrderSpec, needed: boolean): Index {
    const { file } = this;
    const entry = orderEntry(file.dataset, spec);
    const known = this.indexes.get(entry);
    if (known && !(known.failed && needed)) return known;
    const dataset = file.wholeDataset();
    this.cancelOthers(entry);
    const title = spec.keys.length > 0 ? `Index by ${spec.keys.map(({ field }) => field).join(', ')}` : 'Filter';
    let running: Job | undefined;
    const done = this.around.jobs.run({ title, file: file.handle.id, background: true }, (job) =>
      obtainOrder((running = job), dataset, spec),
    );
    const index: Index = { done, job: running };
    this.indexes.set(entry, index);
    done.then(
      (order) => {
        index.order = order;
        file.indexed++;
        this.around.changed();
      },
      (error: unknown) => {
        index.failed = true;
        if (needed || isFailure(error, 'cancelled')) return;
        const told = (failure: unknown): void => file.tell(`The index could not be built: ${messageOf(failure)}`);
        if (isFailure(error, 'broken-chain') && error.place)
          file.mend(dataset.source, error.place.byteOffset, false).catch(told);
        else told(error);
      },
    );
    return index;
  }

  /** An index that nothing is waiting for any more only takes the disk from the one that is wanted. */
  private cancelOthers(entry: string | undefined): void {
    for (const [other, index] of [...this.indexes.entries()]) {
      if (other === entry || index.order) continue;
      index.job?.cancel();
      this.indexes.delete(other);
    }
  }

  private async forget(): Promise<void> {
    for (const { order } of [...this.indexes.values()]) if (order) await discardOrder(order);
    this.indexes.clear();
  }

  private async mending<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!isFailure(error, 'damaged-cache')) throw error;
      await this.forget();
      return work();
    }
  }
}
