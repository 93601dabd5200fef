// What `trid` says of a trace.
import type { ColumnReader } from './columns';

/** Time breaks, upholes, sweeps and gun signatures (4 to 10), and a vibrator's own signals (18 to 21). */
export function isAuxiliary(traceId: number): boolean {
  return traceId >= 4 && (traceId <= 10 || (traceId >= 18 && traceId <= 21));
}

/** Marked dead, or as a dummy. */
export function isMarkedDead(traceId: number): boolean {
  return traceId === 2 || traceId === 3;
}

export function isLive(traceId: number): boolean {
  return !isMarkedDead(traceId) && !isAuxiliary(traceId);
}

/** A dead trace keeps its bin, if it was given one. */
export function hasBin(traceId: number, inline: number, crossline: number): boolean {
  return isMarkedDead(traceId) ? inline !== 0 || crossline !== 0 : !isAuxiliary(traceId);
}

export function binnedRows(column: ColumnReader): number[] {
  const [ids, inlines, crosslines] = ['trid', 'iline', 'xline'].map((name) => column(name));
  return [...ids.keys()].filter((row) => hasBin(ids[row], inlines[row], crosslines[row]));
}
