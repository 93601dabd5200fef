// Where in time the traces have samples, which matters on a line whose delay follows the seabed.
import type { Viewport } from './viewport';

export interface TimeSpan {
  startMs: number;
  endMs: number;
}

/** A delay further than this many record lengths from all the others is taken for damage. */
const GAP_RECORDS = 4;

/** The time that some records cover. A damaged header's delay can be anything, and must not squeeze the picture to a sliver. */
export function usualSpan(records: readonly TimeSpan[]): TimeSpan {
  if (records.length === 0) return { startMs: 0, endMs: 0 };
  const sorted = [...records].sort((a, b) => a.startMs - b.startMs);
  let [first, last] = [Math.floor(0.1 * sorted.length), Math.floor(0.9 * (sorted.length - 1))];
  const spreadMs = sorted[last].startMs - sorted[first].startMs;
  const gapMs = ({ startMs, endMs }: TimeSpan): number => Math.max(GAP_RECORDS * (endMs - startMs), spreadMs / 2);
  // A seabed gets to its deepest and shallowest by steps, and each step is followed.
  while (first > 0 && sorted[first].startMs - sorted[first - 1].startMs <= gapMs(sorted[first])) first--;
  while (last + 1 < sorted.length && sorted[last + 1].startMs - sorted[last].endMs <= gapMs(sorted[last])) last++;
  return sorted.slice(first, last + 1).reduce(joinSpans);
}

export function joinSpans(a: TimeSpan, b: TimeSpan): TimeSpan {
  return { startMs: Math.min(a.startMs, b.startMs), endMs: Math.max(a.endMs, b.endMs) };
}

/** Whether the delays differ by so much that a picture of one record could miss another. */
export function delaysWander(records: readonly TimeSpan[]): boolean {
  const earliest = records.reduce((least, { startMs }) => Math.min(least, startMs), Infinity);
  const longest = records.reduce((most, { startMs, endMs }) => Math.max(most, endMs - startMs), 0);
  return records.some(({ startMs }) => startMs - earliest > longest / 2);
}

/** Whether half of a record is in the picture, or half of the picture is in the record. */
export function showsRecord({ topMs, bottomMs }: Viewport, { startMs, endMs }: TimeSpan): boolean {
  return Math.min(bottomMs, endMs) - Math.max(topMs, startMs) >= Math.min(bottomMs - topMs, endMs - startMs) / 2;
}

/**
 * The times to show on going to a record, among those `beside` it in the picture. A zoom to less than
 * a record is kept, as far down this record as it was down the one `before`.
 */
export function timesFor(viewport: Viewport, record: TimeSpan, beside: TimeSpan, before?: TimeSpan): TimeSpan {
  const heightMs = viewport.bottomMs - viewport.topMs;
  if (heightMs >= record.endMs - record.startMs) return beside;
  const startMs = record.startMs + (before && showsRecord(viewport, before) ? viewport.topMs - before.startMs : 0);
  return { startMs, endMs: startMs + heightMs };
}
