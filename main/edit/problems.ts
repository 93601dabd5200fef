import { UserError, type Failure } from '../../shared/errors';
import { counted } from '../../shared/wording';

/** The values of an edit that cannot be stored: the first one in words, and how many traces have one. */
export interface ProblemSummary {
  first?: Failure & { traceIndex: number; advice: string };
  traces: number;
  /** The traces that an edit had nothing for, which is no fault. */
  passedOver?: number;
  /** What the user should know of values that can be stored, by its kind. */
  remarks?: Record<string, Remark>;
}

/** The first trace's, and how many traces have one like it. */
interface Remark {
  traceIndex: number;
  message: string;
  traces: number;
}

export class Problems {
  passedOver = 0;
  private first: ProblemSummary['first'];
  private readonly traces = new Set<number>();
  private remarks: Record<string, Remark & { lastIndex: number }> | undefined;

  /** `describe` is called only for a problem that is the first so far. */
  add(traceIndex: number, describe: () => Failure & { advice: string }): void {
    this.traces.add(traceIndex);
    if (!this.first || traceIndex < this.first.traceIndex) this.first = { traceIndex, ...describe() };
  }

  /** A trace counts once, if its remarks come together. `describe` is called only for the first of a kind. */
  remark(kind: string, traceIndex: number, describe: () => string): void {
    const remark = ((this.remarks ??= {})[kind] ??= { traceIndex, message: describe(), traces: 0, lastIndex: -1 });
    if (remark.lastIndex !== traceIndex) remark.traces++;
    remark.lastIndex = traceIndex;
  }

  summary(): ProblemSummary {
    return { first: this.first, traces: this.traces.size, passedOver: this.passedOver, remarks: this.remarks };
  }
}

/** `later` must come from later traces. */
export function mergeProblems(earlier: ProblemSummary, later: ProblemSummary): ProblemSummary {
  const remarks = { ...earlier.remarks };
  for (const [kind, remark] of Object.entries(later.remarks ?? {}))
    remarks[kind] = kind in remarks ? { ...remarks[kind], traces: remarks[kind].traces + remark.traces } : remark;
  return {
    remarks,
    first: earlier.first ?? later.first,
    traces: earlier.traces + later.traces,
    passedOver: (earlier.passedOver ?? 0) + (later.passedOver ?? 0),
  };
}

function andMore(traces: number): string {
  return traces > 1 ? ` The same goes for ${counted(traces - 1, 'more trace')}.` : '';
}

export function describeRemarks({ remarks = {} }: ProblemSummary): string[] {
  return Object.values(remarks).map(({ traceIndex, message, traces }) =>
    traceIndex < 0 ? `Binary header: ${message}` : `Trace ${traceIndex + 1}: ${message}${andMore(traces)}`,
  );
}

export function throwProblems({ first, traces }: ProblemSummary): void {
  if (!first) return;
  const more = first.kind === 'confirm' ? '' : andMore(traces);
  const place = first.traceIndex < 0 ? 'binary header' : `trace ${first.traceIndex + 1}`;
  throw new UserError(`${place}: ${first.message}${more} ${`${first.advice} Nothing was changed.`.trim()}`, first.kind);
}
