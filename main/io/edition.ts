// What the cache goes by. An edition is a file as Segysmith first met it, and it lasts through Segysmith's own writes.
import type { Span } from '../../shared/format/field';
import { readNote, writeNote } from './cache-folder';
import type { Stamp } from './stamp';

export interface Edition {
  /** Stands for the state in which the file was met. Any other program's change makes a new one. */
  origin: string;
  /** For each trace header byte that Segysmith has written since, by its offset: the state that the last such write left. */
  written: Record<number, string>;
}

interface Note extends Edition {
  state: string;
}

/** With the time of the last change, which no program can put back as it can the modification time. */
export function stateOf({ size, inode, modifiedMs, changedMs }: Stamp): string {
  return [size, inode, modifiedMs, changedMs].join('/');
}

export function editionOf(filePath: string, stamp: Stamp): Edition {
  const note = readNote<Note>('edition', filePath);
  const state = stateOf(stamp);
  return note?.state === state ? { origin: note.origin, written: note.written } : { origin: state, written: {} };
}

/** Call it after a write of these spans of trace headers, with the edition from before. */
export function continueEdition(
  filePath: string,
  { origin, written }: Edition,
  after: Stamp,
  spans: readonly Span[],
): void {
  const state = stateOf(after);
  const bytes = spans.flatMap(({ offset, width }) =>
    Array.from({ length: width }, (_, at) => [offset + at, state] as const),
  );
  writeNote('edition', filePath, {
    origin,
    written: { ...written, ...Object.fromEntries(bytes) },
    state,
  } satisfies Note);
}

/** Stays the same for as long as these bytes of every trace header do. */
export function versionOf({ origin, written }: Edition, spans: readonly Span[]): string[] {
  const inSpans = (at: number): boolean => spans.some(({ offset, width }) => at >= offset && at < offset + width);
  return [origin, ...Object.entries(written).flatMap(([at, state]) => (inSpans(Number(at)) ? [`${at}:${state}`] : []))];
}
