// Merges sorted runs. A run's records are the keys, the trace index, and any values that the sort carries along.
import { PagedReader } from '../../io/paged-file';

const BLOCK_ROWS = 1024;

export interface Runs {
  runPaths: string[];
  keyCount: number;
  carriedCount?: number;
}

/** Some consecutive records of the merged runs: where each run stands at the first, and how many there are. */
export interface Stretch {
  positions: Float64Array;
  length: number;
}

/** Ties go to the earlier run, which keeps the sort stable. */
class Merge {
  readonly total: number;
  /** Each run's next record. */
  readonly heads: Float64Array;
  private readonly heap: Int32Array;
  private live: number;

  constructor(
    private readonly runs: readonly PagedReader[],
    private readonly keyCount: number,
    readonly width: number,
    /** Of those records, in their runs. */
    readonly positions: Float64Array,
  ) {
    this.total = runs.reduce((sum, run) => sum + run.length / width, 0);
    this.heads = new Float64Array(runs.length * width);
    // A sorted array is a heap to begin with.
    const live = [...runs.keys()].filter((run) => this.load(run));
    this.heap = Int32Array.from(live.sort((a, b) => (this.precedes(a, b) ? -1 : 1)));
    this.live = live.length;
  }

  /** Where the current record starts in `heads`. */
  get start(): number {
    return this.heap[0] * this.width;
  }

  advance(): void {
    const { heap } = this;
    this.positions[heap[0]] += this.width;
    const run = this.load(heap[0]) ? heap[0] : heap[--this.live];
    let at = 0;
    for (let child = 1; child < this.live; child = 2 * at + 1) {
      if (child + 1 < this.live && this.precedes(heap[child + 1], heap[child])) child++;
      if (!this.precedes(heap[child], run)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = run;
  }

  private load(run: number): boolean {
    if (this.positions[run] >= this.runs[run].length) return false;
    this.runs[run].copy(this.positions[run], this.width, this.heads, run * this.width);
    return true;
  }

  private precedes(a: number, b: number): boolean {
    const { heads, width } = this;
    for (let key = 0; key < this.keyCount; key++) {
      if (heads[a * width + key] !== heads[b * width + key]) return heads[a * width + key] < heads[b * width + key];
    }
    return a < b;
  }
}

export function merging<T>(
  { runPaths, keyCount, carriedCount = 0 }: Runs,
  use: (merge: Merge) => T,
  positions: Float64Array = new Float64Array(runPaths.length),
): T {
  const runs: PagedReader[] = [];
  try {
    for (const runPath of runPaths) runs.push(new PagedReader(runPath));
    return use(new Merge(runs, keyCount, keyCount + 1 + carriedCount, positions.slice()));
  } finally {
    for (const run of runs) run.close();
  }
}

function fillColumns(merge: Merge, keyCount: number, columns: readonly Float64Array[]): void {
  const { heads } = merge;
  for (let row = 0; row < columns[0].length; row++, merge.advance()) {
    const start = merge.start + keyCount;
    columns[0][row] = heads[start] + 1;
    for (let column = 1; column < columns.length; column++) columns[column][row] = heads[start + column];
  }
}

/** Hands over a stretch in blocks, as columns: the trace numbers, then the carried values. The columns are reused. */
export function readStretch(runs: Runs, stretch: Stretch, take: (columns: Float64Array[]) => void): void {
  const size = Math.min(stretch.length, BLOCK_ROWS);
  const whole = Array.from({ length: 1 + (runs.carriedCount ?? 0) }, () => new Float64Array(size));
  const read = (merge: Merge): void => {
    for (let left = stretch.length; left > 0; left -= size) {
      const columns = whole.map((column) => column.subarray(0, left));
      fillColumns(merge, runs.keyCount, columns);
      take(columns);
    }
  };
  merging(runs, read, stretch.positions);
}
