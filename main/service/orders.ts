// The sort indexes of one tab: those that are built, and the one that is being built.
import { LRUCache } from 'lru-cache';
import { setTimeout as sleep } from 'node:timers/promises';
import { isFailure, messageOf, UserError } from '../../shared/errors';
import { cachedOrder, discardOrder, obtainOrder, orderEntry, type Order } from '../survey/order/order';
import type { OrderSpec } from '../survey/order/order-tasks';
import type { Job } from '../threads/job';
import type { OpenFile } from './open-file';
import type { Surroundings } from './surroundings';

/** How long a gather waits for its index before it is found without. */
const INDEX_WAIT_MS = 40;

interface Index {
  done: Promise<Order>;
  order?: Order;
  job?: Job;
  /** A failed or cancelled index starts again only when something cannot do without it. */
  failed?: boolean;
}

export function longScanRefusal(): UserError {
  return new UserError('that needs a long scan of the file.', 'confirm');
}

export class Orders {
  private readonly indexes = new LRUCache<string, Index>({ max: 16 });

  constructor(
    private readonly file: OpenFile,
    private readonly around: Surroundings,
  ) {}

  /** The index if it is there in a moment. It is built in the background, unless `quick` rules that out. */
  async soon(spec: OrderSpec, quick: boolean): Promise<Order | undefined> {
    const index = await this.index(spec, { needed: false, quick });
    return index && (index.order ?? Promise.race([index.done.catch(() => undefined), sleep(INDEX_WAIT_MS, undefined)]));
  }

  /** Waits for the index. With `quick`, a long scan is refused instead of begun. */
  async need(spec: OrderSpec, quick: boolean): Promise<Order> {
    const index = await this.index(spec, { needed: true, quick });
    if (!index) throw longScanRefusal();
    return index.done;
  }

  /** An index that nothing is waiting for any more only takes the disk from the one that is wanted. */
  cancelUnfinished(): void {
    for (const [entry, index] of [...this.indexes.entries()]) {
      if (index.order) continue;
      index.job?.cancel();
      this.indexes.delete(entry);
    }
  }

  async forget(): Promise<void> {
    for (const { order } of [...this.indexes.values()]) if (order) await discardOrder(order);
    this.indexes.clear();
  }

  private async index(
    spec: OrderSpec,
    { needed, quick }: { needed: boolean; quick: boolean },
  ): Promise<Index | undefined> {
    const { file } = this;
    const heldBack = quick && (await file.scans.isLong({ reads: 'index' }));
    const entry = orderEntry(file.dataset, spec);
    const known = this.indexes.get(entry);
    if (known && !(known.failed && needed)) return known;
    this.cancelUnfinished();
    if (!heldBack) return this.start(entry, spec, needed);
    const order = await cachedOrder(file.dataset, spec);
    return order && this.indexes.set(entry, { order, done: Promise.resolve(order) }).get(entry);
  }

  private start(entry: string, spec: OrderSpec, needed: boolean): Index {
    const { file } = this;
    const dataset = file.wholeDataset();
    const title = spec.keys.length > 0 ? `Index by ${spec.keys.map(({ field }) => field).join(', ')}` : 'Filter';
    let running: Job | undefined;
    const done = this.around.jobs.run({ title, file: file.handle.id, background: true }, async (job) => {
      running = job;
      return (await cachedOrder(dataset, spec)) ?? obtainOrder(job, await file.scans.stored(job, dataset), spec);
    });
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
}
