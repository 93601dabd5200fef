import type { Field } from './field';
import type { FieldSet } from './field-set';
import { applyScalar, isValidScalar, type HeaderBlock } from './header-block';
import type { Layout } from './layout';

/** What the time axis counts a sample as, when no header says. */
const UNKNOWN_INTERVAL_MS = 1;

export interface Timing {
  /** The time of each trace's first sample. */
  delaysMs: Float64Array;
  intervalsMs: Float64Array;
}

export function timingFields(fields: FieldSet): Field[] {
  return fields.withScalars(['delrt', 'dt'].flatMap((name) => fields.find(name) ?? []));
}

export function timingOf(block: HeaderBlock, fields: FieldSet, layout: Layout): Timing {
  const read = (name: string | undefined, scaled = true): Float64Array => {
    const field = fields.find(name);
    return field
      ? block.numbers(field, fields, scaled).map((value) => (Number.isFinite(value) ? value : 0))
      : new Float64Array(block.count);
  };
  const usualMs = layout.sampleIntervalUs / 1000 || UNKNOWN_INTERVAL_MS;
  // Traces may differ in interval only where they may differ in length.
  const ownIntervals = layout.variableLength || layout.container === 'su';
  const [stored, scalars] = [read('delrt', false), read(fields.find('delrt')?.scalar, false)];
  // A scalar that is no power of ten is noise, and would throw the trace far off the time axis.
  const delaysMs = stored.map((delay, row) => (isValidScalar(scalars[row]) ? applyScalar(delay, scalars[row]) : delay));
  return {
    delaysMs,
    intervalsMs: read('dt').map((us) =>
      ownIntervals && us > 0 && us !== Math.round(layout.sampleIntervalUs) ? us / 1000 : usualMs,
    ),
  };
}

/** The samples whose times lie from `fromMs` to `toMs`, both included. */
export function samplesBetween(
  fromMs: number,
  toMs: number,
  delayMs: number,
  intervalMs: number,
  stored: number,
): { first: number; count: number } {
  const slack = 1e-6;
  const first = Math.max(0, Math.ceil((fromMs - delayMs) / intervalMs - slack));
  const last = Math.min(stored - 1, Math.floor((toMs - delayMs) / intervalMs + slack));
  return last < first ? { first: 0, count: 0 } : { first, count: last - first + 1 };
}
