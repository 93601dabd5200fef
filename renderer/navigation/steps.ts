import type { Request, View } from '../../shared/protocol/protocol';
import { clamp } from '../../shared/ranges';

export type Place = Request<'view'>['at'];

/** Where some steps lead from the gather on show, or `from` a slider's place. Undefined for nowhere. */
export function placeAfter(
  { value, place, sought, run }: NonNullable<View['gather']>,
  from: Place | undefined,
  steps: number,
  traceCount: number,
): Place | undefined {
  if (from && 'value' in from) return { value: from.value, steps: (from.steps ?? 0) + steps };
  if (place) return { ordinal: clamp((from && 'ordinal' in from ? from : place).ordinal + steps, 0, place.total - 1) };
  if (steps === 0) return undefined;
  if (sought) return { value, steps };
  // Nothing is known of the runs beyond the next.
  const trace = run && (steps > 0 ? run.first + run.count : run.first - 1);
  return trace !== undefined && trace >= 0 && trace < traceCount ? { trace } : undefined;
}
