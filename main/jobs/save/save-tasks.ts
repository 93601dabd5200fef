import type { Chunk } from '../../../shared/format/chunk';
import { spanOf, type Field, type Span } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import type { Change } from '../../../shared/protocol/operations';
import { withReader, type Dataset } from '../../edit/dataset';
import { encodeFrame, withRecord, type FramePlace, type JournalRecord } from '../../edit/journal';
import { Problems, type ProblemSummary } from '../../edit/problems';
import {
  differsIn,
  findForeignByte,
  recordOf,
  restoreRecord,
  writeRecord,
  type RecordTarget,
  type Side,
} from '../../edit/records';
import { objectTo } from '../../edit/objections';
import { findDefacedHeader } from '../../edit/same-reading';
import { matchesWitness, takeWitness, type Witness } from '../../edit/witness';
import type { Inode } from '../../io/stamp';
import { backendOf } from '../../segy/trace-reader';
import { withoutStore, type Source } from '../../segy/source';
import type { Control } from '../../threads/control';

/** The file that records are checked against or written to. */
export interface Target extends Pick<Source, 'path' | 'backend'> {
  inode: Inode;
}

interface ChunkInput {
  dataset: Dataset;
  traces: Chunk;
}

export interface ChunkPlan {
  changedTraces: number;
  problems: ProblemSummary;
  /** The first few, for showing. */
  changes: Change[];
  /** Journal frames, if they were asked for. */
  bytes: Uint8Array;
}

const SHOWN_TRACES = 8;

function recordTarget(target: Target): RecordTarget {
  return { ...target, backend: backendOf(target) };
}

function firstChanges(before: HeaderBlock, after: HeaderBlock, fields: readonly Field[], all: FieldSet): Change[] {
  const differs = (row: number): boolean => fields.some((field) => differsIn(before, after, row, spanOf(field)));
  const changes: Change[] = [];
  for (let row = 0, shown = 0; row < before.count && shown < SHOWN_TRACES; row++) {
    if (!differs(row)) continue;
    shown++;
    for (const field of fields.filter((one) => differsIn(before, after, row, spanOf(one)))) {
      const shown = (scaled: boolean) =>
        [before, after].map((block) => String(block.pick([row]).values(field, all, scaled)[0])) as [string, string];
      const [was, is] = shown(false);
      const real = field.scalar ? { real: shown(true) } : {};
      changes.push({ traceNumber: before.traces[row] + 1, field: field.name, before: was, after: is, ...real });
    }
  }
  return changes;
}

/** Records to `take` are made from the file itself. With `lastOnly`, the edits before the last count as done already. */
function planRecords(
  { dataset, traces }: ChunkInput,
  control: Control,
  take?: (record: JournalRecord) => void,
  lastOnly = false,
): Omit<ChunkPlan, 'bytes'> {
  const problems = new Problems();
  let changes: Change[] = [];
  let changedTraces = 0;
  withReader(take ? { ...dataset, source: withoutStore(dataset.source) } : dataset, 'header-scan', (reader) => {
    const [done, steps] = lastOnly ? [reader.steps.slice(0, -1), reader.steps.slice(-1)] : [[], reader.steps];
    const written = [
      ...new Map(steps.flatMap((step) => step.writes).map((field) => [`${field.name}@${field.byte}`, field])).values(),
    ];
    const mindsLooks = dataset.source.segments !== undefined && !dataset.operations.some(({ force }) => force);
    reader.file.scan(traces, (block) => {
      control.throwIfCancelled();
      const stored = reader.stored(block, mindsLooks ? undefined : reader.fields.withScalars(written));
      const before = reader.edit(stored, new Problems(), done);
      const after = reader.edit(before.clone(), problems, steps);
      // A check only needs to tell the rows apart, and finding traces of varying length would read the file.
      const offsets = take ? reader.file.offsets(block) : block;
      const record = recordOf(before, after, offsets, written.map(spanOf));
      if (!record) return;
      if (mindsLooks) findDefacedHeader(before, after, problems);
      let next = 0;
      const changed =
        record.offsets.length === block.length
          ? block
          : block.filter((_, row) => offsets[row] === record.offsets[next] && ++next);
      objectTo(reader.file.objectionsToWriting(changed, stored), dataset.operations, problems);
      if (changes.length === 0) changes = firstChanges(before, after, written, reader.fields);
      changedTraces += record.offsets.length;
      take?.(record);
    });
  });
  return { changedTraces, changes, problems: problems.summary() };
}

/** Works out what the pending edits do to some traces. Writes nothing. */
export function plan(input: ChunkInput & { journal: boolean }, control: Control): ChunkPlan {
  const frames: Uint8Array[] = [];
  const planned = planRecords(input, control, input.journal ? (record) => frames.push(encodeFrame(record)) : undefined);
  return { ...planned, bytes: Buffer.concat(frames) };
}

/** The same for the last edit alone, which must be one that sets trace header fields. */
export function planLast(input: ChunkInput, control: Control): Omit<ChunkPlan, 'bytes'> {
  return planRecords(input, control, undefined, true);
}

/** Applies the pending edits to a copy of the file, which needs no journal. */
export function applyToCopy(input: ChunkInput & { copy: Target }, control: Control): ProblemSummary {
  return planRecords(input, control, (record) => writeRecord(recordTarget(input.copy), record, 'after')).problems;
}

export { takeWitness as witness };
export { requireSameReading as sameReading } from '../../edit/same-reading';

export function isSameFile({ path, witness }: { path: string; witness: Witness }): boolean {
  return matchesWitness(path, witness);
}

export function verify({
  target,
  frame,
  allowed,
}: {
  target: Target;
  frame: FramePlace;
  allowed: Side[];
}): number | undefined {
  return withRecord(frame, (record) => findForeignByte(recordTarget(target), record, allowed));
}

export function write({ target, frame, side }: { target: Target; frame: FramePlace; side: Side }): {
  firstOffset: number;
  spans: Span[];
} {
  return withRecord(frame, (record) => {
    writeRecord(recordTarget(target), record, side);
    return { firstOffset: record.offsets[0], spans: record.spans };
  });
}

export function restore({ target, frame, side }: { target: Target; frame: FramePlace; side: Side }): void {
  withRecord(frame, (record) => restoreRecord(recordTarget(target), record, side));
}
