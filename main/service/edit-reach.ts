// Which traces pending edits reach, as far as can be told without compiling them.
import type { Operation } from '../../shared/protocol/operations';
import { countTraces, type TraceRange } from '../../shared/ranges';

export function takesAllTraces(operation: Operation): boolean {
  if (['grid', 'navigation', 'reproject'].includes(operation.kind)) return true;
  return operation.kind === 'set' && !operation.ranges && !operation.assignments.every((one) => /^\s*bin\./i.test(one));
}

function rangesOf(operation: Operation): TraceRange[] {
  return ('ranges' in operation ? operation.ranges : undefined) ?? [];
}

/** The traces that an edit names, or the ends of its ranges. */
export function namedTraces(operation: Operation): number[] {
  if (operation.kind === 'cells') return operation.traces;
  return rangesOf(operation).flatMap(({ first, count }) => [first, first + count - 1]);
}

export function reachPast(operations: readonly Operation[], traceCount: number): boolean {
  return operations.some(
    (operation) => takesAllTraces(operation) || namedTraces(operation).some((traceIndex) => traceIndex >= traceCount),
  );
}

/** At most how many traces a save would read. */
export function countReached(operations: readonly Operation[], traceCount: number): number {
  const counts = operations.map((operation) => {
    if (takesAllTraces(operation)) return traceCount;
    if (operation.kind === 'cells') return operation.traces.length;
    return countTraces(rangesOf(operation));
  });
  return Math.min(
    traceCount,
    counts.reduce((sum, count) => sum + count, 0),
  );
}
