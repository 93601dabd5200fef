export const FIRST_SHOWN = 5;

/** How many traces each test marked, with the numbers of the first few. */
export type Marks = Map<string, { count: number; traces: number[] }>;

export function mark(marks: Marks, name: string, traceIndex: number): void {
  let entry = marks.get(name);
  if (!entry) marks.set(name, (entry = { count: 0, traces: [] }));
  if (entry.count++ < FIRST_SHOWN) entry.traces.push(traceIndex + 1);
}

/** Counts traces without naming them. */
export function addToCount(marks: Marks, name: string, count: number): void {
  const entry = marks.get(name);
  if (entry) entry.count += count;
  else if (count > 0) marks.set(name, { count, traces: [] });
}

/** `later` must come from later traces. */
export function mergeMarks(into: Marks, later: Marks): void {
  for (const [name, { count, traces }] of later) {
    const earlier = into.get(name) ?? { count: 0, traces: [] };
    into.set(name, { count: earlier.count + count, traces: [...earlier.traces, ...traces].slice(0, FIRST_SHOWN) });
  }
}

export function countOf(marks: Marks, name: string): number {
  return marks.get(name)?.count ?? 0;
}
