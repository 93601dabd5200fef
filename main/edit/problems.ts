import { UserError, type Failure } from '../../shared/errors';
import { counted } from '../../shared/wording';

/** The values of an edit that cannot be stored: the first one in words, and how many traces have one. */
export interface ProblemSummary {
  first?: Failure & { traceIndex: number; advice: string };
  traces: number;
  /** The traces that an edit had nothing for, which is no fault. */
  passedOver?: number;
}

export class Problems {
  passedOver = 0;
  private first: ProblemSummary['first'];
  private readonly traces = new Set<number>();

  /** `describe` is called only for a problem that is the first so far. */
  add(traceIndex: number, describe: () => Failure & { advice: string }): void {
    this.traces.add(traceIndex);
    if (!this.first || traceIndex < this.first.traceIndex) this.first = { traceIndex, ...describe() };
  }

  summary(): ProblemSummary {
    return { first: this.first, traces: this.traces.size, passedOver: this.passedOver };
  }
}

/** `later` must come from later traces. */
export function mergeProblems(earlier: ProblemSummary, later: ProblemSummary): ProblemSummary {
  return {
    first: earlier.first ?? later.first,
    traces: earlier.traces + later.traces,
    passedOver: (earlier.passedOver ?? 0) + (later.passedOver ?? 0),
  };
}

export function throwProblems({ first, traces }: ProblemSummary): void {
  if (!first) return;
  const more = traces > 1 && first.kind !== 'confirm' ? ` The same goes for ${counted(traces - 1, 'more trace')}.` : '';
  const place = first.traceIndex < 0 ? 'binary header' : `trace ${first.traceIndex + 1}`;
  throw new UserError(`${place}: ${first.message}${more} ${`${first.advice} Nothing was changed.`.trim()}`, first.kind);
}
