import { cancelledError } from '../../shared/errors';

const CANCELLED = 0;
const DONE = 1;
const TOTAL = 2;

/** Shared memory through which a job cancels its running tasks, and a long task tells how far it is. */
export class Control {
  private readonly slots: BigInt64Array;

  constructor(readonly memory = new SharedArrayBuffer(24)) {
    this.slots = new BigInt64Array(memory);
  }

  cancel(): void {
    Atomics.store(this.slots, CANCELLED, 1n);
  }

  throwIfCancelled(): void {
    if (Atomics.load(this.slots, CANCELLED)) throw cancelledError();
  }

  /** Also the point at which a cancelled task stops. */
  reached(done: number, total: number): void {
    Atomics.store(this.slots, DONE, BigInt(Math.round(done)));
    Atomics.store(this.slots, TOTAL, BigInt(Math.round(total)));
    this.throwIfCancelled();
  }

  position(): { done: number; total: number } {
    return { done: Number(Atomics.load(this.slots, DONE)), total: Number(Atomics.load(this.slots, TOTAL)) };
  }
}
