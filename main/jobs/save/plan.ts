// What pending edits would change: the first half of a save, and all of a dry run.
import { UserError } from '../../../shared/errors';
import { BINARY_FIELDS } from '../../../shared/format/binary-fields';
import { HeaderBlock } from '../../../shared/format/header-block';
import { FILE_HEADER_BYTES, TEXT_BYTES } from '../../../shared/format/layout';
import { textLines } from '../../../shared/format/text';
import type { Change } from '../../../shared/protocol/operations';
import { describePassedOver } from '../../../shared/protocol/report-text';
import { mergeRanges, type TraceRange } from '../../../shared/ranges';
import { counted } from '../../../shared/wording';
import type { Dataset } from '../../edit/dataset';
import { isLeading } from '../../edit/joined';
import { encodeFrame, type JournalRecord } from '../../edit/journal';
import { compileOverlay } from '../../edit/overlay';
import { describeRemarks, mergeProblems, throwProblems, type ProblemSummary } from '../../edit/problems';
import { recordOf } from '../../edit/records';
import type { Write } from '../../io/output-file';
import type { Source } from '../../segy/source';
import type { Job } from '../../threads/job';
import { trackedChunks } from '../../survey/select/chunks';

export interface EditSummary {
  changedTraces: number;
  /** The traces that a grid or navigation had nothing for. */
  passedOver: number;
  remarks: string[];
  /** Every change to the text and binary headers, then those of the first few traces. */
  changes: Change[];
}

/** Like "12 traces and the text header". Empty if nothing changes. */
export function describeChanged({ changedTraces, changes }: EditSummary): string {
  const inFileHeader = changes.filter(({ traceNumber }) => traceNumber === undefined);
  return [
    changedTraces > 0 && counted(changedTraces, 'trace'),
    inFileHeader.some(({ field }) => field.startsWith('text')) && 'the text header',
    inFileHeader.some(({ field }) => field.startsWith('bin.')) && 'the binary header',
  ]
    .filter(Boolean)
    .join(' and ');
}

/** Of the traces that the last edit had nothing for; empty if there are none. It is a failure if that is all of them. */
export function describeLeft({ source, operations }: Dataset, { passedOver }: EditSummary): string {
  if (passedOver === 0) return '';
  const text = describePassedOver(operations[operations.length - 1], passedOver, source.layout.traceCount);
  if (passedOver === source.layout.traceCount) throw new UserError(text, 'unmatched');
  return text;
}

/** The traces that the edits may touch, and the record that changes the text and binary headers. */
export function editExtent({ source, operations }: Dataset): {
  ranges: TraceRange[];
  fileHeader: Uint8Array;
  headerRecord?: JournalRecord;
} {
  const { steps, fileHeader } = compileOverlay(source, operations);
  const [before, after] = [source.fileHeader, fileHeader].map((bytes) => HeaderBlock.ofFileHeader(bytes, false));
  const eachByte =
    fileHeader === source.fileHeader
      ? []
      : Array.from({ length: FILE_HEADER_BYTES }, (_, offset) => ({ offset, width: 1 }));
  return {
    ranges: mergeRanges(steps.flatMap((step) => step?.ranges ?? [])),
    fileHeader,
    headerRecord: recordOf(before, after, Float64Array.of(source.layout.textOffset), eachByte),
  };
}

export function fileHeaderChanges({ fileHeader: stored, layout }: Source, edited: Uint8Array): Change[] {
  const [oldLines, newLines] = [stored, edited].map((bytes) =>
    textLines(bytes.subarray(0, TEXT_BYTES), layout.textEncoding),
  );
  const blocks = [stored, edited].map((bytes) => HeaderBlock.ofFileHeader(bytes, layout.byteOrder === 'little'));
  return [
    ...oldLines.map((line, row) => ({
      field: `text line ${row + 1}`,
      before: line.trimEnd(),
      after: newLines[row].trimEnd(),
    })),
    ...BINARY_FIELDS.map((field) => {
      const [before, after] = blocks.map((block) => String(block.column(field)[0]));
      return { field: `bin.${field.name}`, before, after };
    }),
  ].filter(({ before, after }) => before !== after);
}

/** An edit never changes how the file is next read, unless it is forced. */
export async function requireSameReading(job: Job, dataset: Dataset): Promise<void> {
  if (!dataset.operations.some(({ force }) => force)) await job.run('save.sameReading', dataset);
}

/** Validates every value, and refuses the whole edit if one cannot be stored. Hands the journal's frames to `journal`. */
export async function planEdits(job: Job, dataset: Dataset, journal?: Write): Promise<EditSummary> {
  const { source } = dataset;
  const { ranges, fileHeader, headerRecord } = editExtent(dataset);
  if (headerRecord) await journal?.(encodeFrame(headerRecord));
  let problems: ProblemSummary = { traces: 0 };
  let traceChanges: Change[] = [];
  let changedTraces = 0;
  const chunks = trackedChunks(job, 'Checking values', source.layout, ranges);
  for await (const part of job.map('save.plan', chunks, (traces) => ({
    dataset,
    traces,
    journal: journal !== undefined && !problems.first,
  }))) {
    problems = mergeProblems(problems, part.problems);
    // A confirmation needs no count of the rest.
    if (problems.first?.kind === 'confirm') break;
    changedTraces += part.changedTraces;
    if (traceChanges.length === 0) traceChanges = part.changes;
    if (part.bytes.length > 0 && !problems.first) await journal?.(part.bytes);
  }
  throwProblems(problems);
  // A note of new coordinates, or their unit, must not be written where there are none.
  if (changedTraces === 0 && problems.passedOver === source.layout.traceCount && dataset.operations.some(isLeading))
    throw new UserError('No trace has any coordinates. Nothing was changed.');
  if (changedTraces > 0 || headerRecord) await requireSameReading(job, dataset);
  return {
    changedTraces,
    passedOver: problems.passedOver ?? 0,
    remarks: describeRemarks(problems),
    changes: [...(headerRecord ? fileHeaderChanges(source, fileHeader) : []), ...traceChanges],
  };
}
