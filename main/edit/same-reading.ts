// An edit must leave a file so that it is read as before: the values in its headers are evidence of its layout.
import { isFailure, messageOf, UserError } from '../../shared/errors';
import type { HeaderBlock } from '../../shared/format/header-block';
import { TRACE_HEADER_BYTES, type Layout } from '../../shared/format/layout';
import { firstWhere, sequence } from '../../shared/ranges';
import { counted } from '../../shared/wording';
import { withDescriptor } from '../io/positional';
import { isTelling } from '../segy/chain/header-search';
import { likeness, SURE_LIKENESS } from '../segy/chain/likeness';
import { Evidence } from '../segy/detect/evidence';
import { UNSURE_LAYOUT_CODES } from '../segy/detect/warnings';
import { readAs } from '../segy/open';
import type { Source } from '../segy/source';
import { withReader, type Dataset, type DatasetReader } from './dataset';
import { compileOverlay } from './overlay';
import { Problems } from './problems';

/** What must stay the same besides the counts of traces and samples, and its name in a refusal. */
const READING: [keyof Layout, string][] = [
  ['container', 'kind of file'],
  ['textOffset', 'start of the text header'],
  ['firstTraceOffset', 'start of the traces'],
  ['trailerOffset', 'end of the traces'],
  ['headerBytes', 'length of trace header'],
  ['byteOrder', 'byte order'],
  ['format', 'sample format'],
  ['variableLength', 'rule for trace lengths'],
  ['textEncoding', 'text encoding'],
];

/** The file as it will be once the pending edits are saved. */
class EditedEvidence extends Evidence {
  private readonly fileHeader: Uint8Array;

  constructor(
    fd: number,
    private readonly reader: DatasetReader,
  ) {
    const { source, operations } = reader.dataset;
    super(fd, source.stamp.size);
    this.fileHeader = compileOverlay(source, operations).fileHeader;
  }

  override bytes(offset: number, length: number): Uint8Array {
    const { reader } = this;
    const { container, textOffset, traceCount, headerBytes } = reader.dataset.source.layout;
    const bytes = super.bytes(offset, length);
    const lay = (edited: Uint8Array, at: number): void => {
      const part = edited.subarray(Math.max(0, offset - at), Math.max(0, offset + bytes.length - at));
      if (part.length > 0) bytes.set(part, Math.max(0, at - offset));
    };
    if (container === 'segy') lay(this.fileHeader, textOffset);
    if (reader.steps.length === 0) return bytes;
    const [first, end] = [offset - headerBytes + 1, offset + bytes.length].map((edge) =>
      firstWhere(traceCount, (traceIndex) => reader.file.offsetOf(traceIndex) >= edge),
    );
    const block = reader.edit(reader.file.headers(sequence(first, end - first)), new Problems());
    block.traces.forEach((traceIndex, row) =>
      lay(block.bytes.subarray(row * headerBytes, (row + 1) * headerBytes), reader.file.offsetOf(traceIndex)),
    );
    return bytes;
  }
}

function isUnsure({ warnings }: Pick<Source, 'warnings'>): boolean {
  return warnings.some(({ code }) => UNSURE_LAYOUT_CODES.includes(code));
}

function differences(before: Source, after: Source): string[] {
  const gaps = [before, after].map(({ gaps }) => JSON.stringify(gaps?.first ?? []));
  return [
    ...READING.filter(([key]) => before.layout[key] !== after.layout[key]).map(([, name]) => name),
    ...(gaps[0] === gaps[1] ? [] : ['set of gaps between traces']),
  ];
}

function readAlike(before: Source, after: Source): boolean {
  return (
    before.layout.traceCount === after.layout.traceCount &&
    before.layout.samplesPerTrace === after.layout.samplesPerTrace &&
    differences(before, after).length === 0 &&
    (isUnsure(before) || !isUnsure(after))
  );
}

/** In an irregular file each header helps to find the next, so it must stay like one. The blocks hold whole headers. */
export function findDefacedHeader(before: HeaderBlock, after: HeaderBlock, problems: Problems): void {
  for (let row = 0, start = 0; row < before.count; row++, start += before.stride) {
    const known = before.bytes.subarray(start, start + TRACE_HEADER_BYTES);
    if (likeness(known, after.bytes, start) >= SURE_LIKENESS || !isTelling(known)) continue;
    const message = "its header would no longer be known for one, and this file's traces are found by their headers.";
    return problems.add(before.traces[row], () => ({ kind: 'confirm', message, advice: '' }));
  }
}

export function requireSameReading(dataset: Dataset): void {
  const { source } = dataset;
  const refuse = (outcome: string): never => {
    throw new UserError(`after this edit ${outcome} Nothing was changed.`, 'confirm');
  };
  withDescriptor(source.path, 'r', (fd) => {
    // Only the probes' verdict is wanted here. The headers that the edit writes are proved by themselves.
    const after = withReader({ ...dataset, source: { ...source, proved: true } }, 'view', (reader) => {
      try {
        return readAs(new EditedEvidence(fd, reader), source);
      } catch (error) {
        if (!isFailure(error, 'failed')) throw error;
        return refuse(`the file could not be opened: ${messageOf(error)}`);
      }
    });
    if (readAlike(source, after) || readAlike(readAs(new Evidence(fd, source.stamp.size), source), after)) return;
    const { traceCount, samplesPerTrace } = after.layout;
    const others = differences(source, after).map((name) => `, with another ${name}`);
    refuse(
      `the file would be read in another way${isUnsure(after) ? ', and with doubt' : ''}: as ${counted(traceCount, 'trace')} of ${counted(samplesPerTrace, 'sample')}${others.join('')}. The values that it changes help to show the file's layout.`,
    );
  });
}
