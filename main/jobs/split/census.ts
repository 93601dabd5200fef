// Counts what each output of a split will hold, so that its headers can be written first.
import { UserError } from '../../../shared/errors';
import type { Value } from '../../../shared/format/value-types';
import { formatCount } from '../../../shared/wording';
import type { Keys } from './split-tasks';

/** More than this is a slip, such as a split by trace number, and would not be counted in flat memory. */
const MOST_PARTS = 100_000;

/** Follows one field's ensembles: the runs of the input's traces that share a value of it. */
interface Runs {
  ordinal: number;
  length: number;
  longest: number;
}

export interface Part {
  position: number;
  traceCount: number;
  shortest: number;
  longest: number;
  /** Undefined where the traces differ in it. */
  intervalMs: number | undefined;
  runs: Runs[];
}

const noRuns = (): Runs => ({ ordinal: 0, length: 0, longest: 0 });

function extend(runs: Runs, ordinal: number): void {
  runs.length = runs.ordinal === ordinal ? runs.length + 1 : 1;
  runs.ordinal = ordinal;
  runs.longest = Math.max(runs.longest, runs.length);
}

export class Census {
  readonly parts = new Map<Value, Part>();
  private readonly runs: (Runs & { value: number })[] = [];

  constructor(private readonly by: string) {}

  /** Takes the traces in file order. */
  add({ values, sampleCounts, intervalsMs, ensembles }: Keys): void {
    while (this.runs.length < ensembles.length) this.runs.push({ ...noRuns(), value: NaN });
    for (let row = 0; row < values.length; row++) {
      const part = this.parts.get(values[row]) ?? this.newPart(values[row], intervalsMs[row]);
      part.traceCount++;
      part.shortest = Math.min(part.shortest, sampleCounts[row]);
      part.longest = Math.max(part.longest, sampleCounts[row]);
      if (part.intervalMs !== intervalsMs[row]) part.intervalMs = undefined;
      for (let at = 0; at < ensembles.length; at++) {
        const whole = this.runs[at];
        extend(whole, whole.ordinal + Number(whole.value !== ensembles[at][row]));
        whole.value = ensembles[at][row];
        extend(part.runs[at], whole.ordinal);
      }
    }
  }

  /** The size of a part's largest ensemble, if some field's ensembles in the input are of the declared size. */
  ensembleSize(part: Part, declared: number): number {
    const at = this.runs.findIndex(({ longest }) => longest === declared);
    return at < 0 ? Math.min(declared, part.traceCount) : part.runs[at].longest;
  }

  private newPart(value: Value, intervalMs: number): Part {
    const position = this.parts.size;
    if (position === MOST_PARTS)
      throw new UserError(
        `${this.by} has more than ${formatCount(MOST_PARTS)} values, which is the most files that a split makes. Nothing was written.`,
      );
    const part = { position, traceCount: 0, shortest: Infinity, longest: 0, intervalMs, runs: this.runs.map(noRuns) };
    this.parts.set(value, part);
    return part;
  }
}
