// What the window's requests have to read.
import type { FileState, Request } from '../../shared/protocol/protocol';
import { readsEveryHeader, type Work } from '../../shared/protocol/scan-cost';
import { countTraces, parseRanges } from '../../shared/ranges';

type Selection = Request<'copy'>['selection'];

function tracesIn({ layout }: FileState, { traces, part }: Selection): number {
  return (
    part?.count ?? (traces === undefined ? layout.traceCount : countTraces(parseRanges(traces, layout.traceCount)))
  );
}

export function exportWork(file: FileState, selection: Selection): Work {
  if (readsEveryHeader(selection)) return { reads: 'index' };
  const every = selection.firstOf === undefined ? (selection.every ?? 1) : 1;
  return { reads: 'headers', traces: tracesIn(file, selection) / every, stride: every };
}

/** How many traces pass a filter is not known beforehand, so all are counted. */
export function copyWork(file: FileState, selection: Selection): Work[] {
  const traces = tracesIn(file, selection);
  return [{ reads: 'traces', traces }, ...(selection.sort ? [{ reads: 'headers', traces } as const] : [])];
}

/** The check that an edit's values can be stored. */
export function checkWork({ layout }: FileState, traces: number): Work {
  return traces === layout.traceCount ? { reads: 'index' } : { reads: 'headers', traces };
}
