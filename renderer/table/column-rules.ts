// Which columns the table shows and in what order, apart from any state.
import type { SortKey } from '../../shared/expression/selection';
import type { Rows } from '../../shared/protocol/protocol';

/** Every probed trace is a seek, so only a small file is read whole. */
const PROBES = { whole: 512, spread: 64 };

function isPrime(number: number): boolean {
  for (let divisor = 2; divisor * divisor <= number; divisor++) if (number % divisor === 0) return false;
  return true;
}

/** Traces spread over a file. A step that shared a factor with the gather size would meet the same few channels. */
export function spreadProbe(traceCount: number): { start: number; count: number; step: number } {
  if (traceCount <= PROBES.whole) return { start: 0, count: traceCount, step: 1 };
  let step = Math.floor(traceCount / PROBES.spread);
  while (!isPrime(step)) step--;
  // It ends on the last trace, since the first ones are read anyway.
  return { start: (traceCount - 1) % step, count: Math.ceil(traceCount / step), step };
}

export function namesInUse(names: readonly string[], { columns, edited }: Rows): string[] {
  return names.filter((_, at) => edited[at].includes(1) || [...columns[at]].some((value) => Number(value) !== 0));
}

/** The names on the left of `=` in the labels of edits, which may be of traces that no probe meets. */
export function assignedNames(labels: readonly string[]): string[] {
  return labels.flatMap((label) => label.match(/[A-Za-z_][\w.]*(?=\s*=(?!=))/g) ?? []);
}

/** `gap` counts the columns that lie before the new place, as they stand now. */
export function moved(names: readonly string[], name: string, gap: number): string[] {
  const others = (some: readonly string[]): string[] => some.filter((other) => other !== name);
  return [...others(names.slice(0, Math.max(0, gap))), name, ...others(names.slice(Math.max(0, gap)))];
}

/** Ascending, then descending, then the file's order. */
export function nextSort(sort: SortKey | undefined, field: string): SortKey | undefined {
  if (sort?.field !== field) return { field, descending: false };
  return sort.descending ? undefined : { field, descending: true };
}
