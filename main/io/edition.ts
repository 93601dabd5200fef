// What the cache goes by. An edition is a file as Segysmith first met it, and it lasts through Segysmith's own writes.
import type { Span } from '../../shared/format/field';
import { readNote, writeNote } from './cache-folder';
import type { Stamp } from './stamp';

export interface Edition {
  /** Stands for the state in which the file was met. Any other program's change makes a new one. */
  origin: string;
  /** For each trace header byte that Segysmith has written since, by its offset: a mark of the last such write. */
  written: Record<number, string>;
  /** The same, by where each write took the traces to be. */
  writtenUnder?: Record<string, string>;
}

/** These spans of some trace headers, with the traces taken to be at these places. */
export interface Writing {
  spans: readonly Span[];
  places: string;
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
  if (note?.state !== state) return { origin: state, written: {} };
  return { origin: note.origin, written: note.written, writtenUnder: note.writtenUnder };
}

/** On a drive with coarse times, two writes can leave the same state. */
function newMark(state: string): string {
  return `${state}#${Math.random().toString(36).slice(2)}`;
}

/** Call it before a write, which may be killed before the file's times have moved. */
export function endEdition(filePath: string, before: Stamp): void {
  const state = stateOf(before);
  writeNote('edition', filePath, { origin: newMark(state), written: {}, state } satisfies Note);
}

/** Call it after a write, with the edition from before. */
export function continueEdition(filePath: string, edition: Edition, after: Stamp, writing?: Writing): void {
  const state = stateOf(after);
  const mark = newMark(state);
  const [written, writtenUnder] = [{ ...edition.written }, { ...edition.writtenUnder }];
  for (const { offset, width } of writing?.spans ?? []) for (let at = 0; at < width; at++) written[offset + at] = mark;
  if (writing && writing.spans.length > 0) writtenUnder[writing.places] = mark;
  writeNote('edition', filePath, { origin: edition.origin, written, writtenUnder, state } satisfies Note);
}

/** The writes that took the traces to be elsewhere, and so may have landed on any byte of these headers. */
export function writesElsewhere({ writtenUnder = {} }: Edition, places: string): string[] {
  return Object.entries(writtenUnder).flatMap(([other, mark]) => (other === places ? [] : [mark]));
}

/** Stays the same for as long as these bytes of every trace header do. */
export function versionOf({ origin, written }: Edition, spans: readonly Span[]): string[] {
  const inSpans = (at: number): boolean => spans.some(({ offset, width }) => at >= offset && at < offset + width);
  return [origin, ...Object.entries(written).flatMap(([at, mark]) => (inSpans(Number(at)) ? [`${at}:${mark}`] : []))];
}
