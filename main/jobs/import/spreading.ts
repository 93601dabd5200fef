// Moves the traces that share a key along the line, towards the next key.
import type { Interpolation } from './interpolation';

/** Is shown every trace's key in file order, and then asked for the traces in that order. */
export class Spreading {
  /** The traces that stay with their key, because no row lies beyond it. */
  unspread = 0;
  /** Three numbers for each run of several traces: its first trace, its length, and the step to the next key. */
  private readonly runs: number[] = [];
  private run = { first: 0, count: 0, key: NaN };
  private lastStep = Infinity;
  private next = 0;

  constructor(private readonly interpolation: Interpolation) {}

  see(traceIndex: number, key: number): void {
    if (key !== this.run.key) {
      // A key outside the table may be a dead trace's zero, which says nothing of the line's direction.
      const { keys } = this.interpolation;
      const isInside = (own: number): boolean => own >= keys[0] && own <= keys[keys.length - 1];
      const step = key - this.run.key;
      if (Number.isFinite(step) && [key, this.run.key].every((own) => own !== 0 || isInside(own))) this.lastStep = step;
      this.endRun();
      this.run = { first: traceIndex, count: 0, key };
    }
    this.run.count++;
  }

  /** The last run goes on as the one before it did. */
  endRun(): void {
    if (this.run.count > 1) this.runs.push(this.run.first, this.run.count, this.lastStep);
  }

  /** The trace's place along the key. */
  place(traceIndex: number, key: number): number {
    const { runs } = this;
    while (this.next < runs.length && runs[this.next] + runs[this.next + 1] <= traceIndex) this.next += 3;
    if (!(runs[this.next] < traceIndex)) return key;
    const [first, count, step] = [runs[this.next], runs[this.next + 1], runs[this.next + 2]];
    const neighbour = this.interpolation.neighbour(key, step);
    if (neighbour === undefined) {
      this.unspread++;
      return key;
    }
    const reach = Math.sign(step) * Math.min(Math.abs(step), Math.abs(neighbour - key));
    return key + (reach * (traceIndex - first)) / count;
  }
}
