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
  return fields.withScalars(['delrt', 'dt', 'ns'].flatMap((name) => fields.find(name) ?? []));
}

export function timingOf(block: HeaderBlock, fields: FieldSet, layout: Layout): Timing {
  const read = (name: string | undefined, scaled = true): Float64Array => {
    const field = fields.find(name);
    return field
      ? block.numbers(field, fields, scaled).map((value) => (Number.isFinite(value) ? value : 0))
      : new Float64Array(block.count);
  };
  const usualMs = layout.sampleIntervalUs / 1000 || UNKNOWN_INTERVAL_MS;
  const scale = headerScaleOf(layout);
  const [stored, scalars] = [read('delrt', false), read(fields.find('delrt')?.scalar, false)];
  // A scalar that is no power of ten is noise, and would throw the trace far off the time axis.
  const delaysMs = stored.map(
    (delay, row) => scale * (isValidScalar(scalars[row]) ? applyScalar(delay, scalars[row]) : delay),
  );
  if (!layout.ownIntervals) return { delaysMs, intervalsMs: new Float64Array(block.count).fill(usualMs) };
  const counts = read('ns');
  // A header that is wrong about its trace's length is damaged, or dates from before a resampling.
  const isSound = (count: number): boolean =>
    layout.variableLength || count === 0 || count === layout.samplesPerTrace || count === layout.probed.sampleCount;
  // The 16-bit field holds 20.833 µs as 21, or as 20.
  const isUsual = (us: number): boolean =>
    (Number.isInteger(us) || layout.stated !== undefined) && Math.abs(us - layout.sampleIntervalUs / scale) < 1;
  return {
    delaysMs,
    intervalsMs: read('dt').map((us, row) =>
      us > 0 && !isUsual(us) && isSound(counts[row]) ? (us * scale) / 1000 : usualMs,
    ),
  };
}

/** What the headers' µs and ms are really worth. */
export function headerScaleOf({ stated }: Layout): number {
  return stated?.headerScale ?? 1;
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
