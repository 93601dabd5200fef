// A value can be stored in a field that the file's revision does not have. Readers then pass over it, so the edit says so.
import { BINARY_FIELDS, BYTE_ORDER_MARK, isRevision2Field } from '../../shared/format/binary-fields';
import { fieldsOverlap } from '../../shared/format/field';
import { BINARY_FIELD_SET } from '../../shared/format/field-set';
import { HeaderBlock } from '../../shared/format/header-block';
import type { Source } from '../segy/source';
import type { Step } from './step';

const REVISION_1_FIELDS = ['trflag', 'exth'];
const FILE_HEADER_INDEX = -1;

/** The text and binary headers on both sides of one operation, and after all of them. */
interface FileHeaders {
  before: Uint8Array;
  after: Uint8Array;
  last: Uint8Array;
}

function readerOf({ layout }: Source, bytes: Uint8Array): (name: string) => number {
  const block = HeaderBlock.ofFileHeader(bytes, layout.byteOrder === 'little');
  return (name) => Number(block.column(BINARY_FIELD_SET.get(name))[0]);
}

function revisionOf(source: Source, fileHeader: Uint8Array): number {
  if (fileHeader === source.fileHeader) return source.layout.revision;
  const [stored, edited] = [source.fileHeader, fileHeader].map((bytes) => readerOf(source, bytes)('rev'));
  return stored === edited ? source.layout.revision : Math.floor(edited / 256);
}

function binaryRemarks(source: Source, { before, after, last }: FileHeaders): string[] {
  if (before === after) return [];
  const [old, now, final] = [before, after, last].map((bytes) => readerOf(source, bytes));
  const revision = revisionOf(source, last);
  return BINARY_FIELDS.flatMap((field) => {
    const { name } = field;
    const since = isRevision2Field(field) ? 2 : Number(REVISION_1_FIELDS.includes(name));
    if (revision >= since || now(name) === 0 || Object.is(now(name), old(name))) return [];
    // Segysmith itself takes the mark for a sign of revision 2.
    const who = since === 2 && final('byteorder') !== BYTE_ORDER_MARK ? 'readers' : 'readers that go by the revision';
    return `the file is revision ${revision}, which has no bin.${name}, so ${who} ignore it. It counts with bin.rev = ${since * 256}.`;
  });
}

function withTimeScalarRemark(step: Step | undefined, source: Source, last: Uint8Array): Step | undefined {
  const scalar = step?.writes.find(({ name }) => name === 'sctrh');
  if (!step || !scalar || revisionOf(source, last) > 0) return step;
  if (!source.fields.some((field) => field.name === 'sctrh' && fieldsOverlap(field, scalar))) return step;
  const message =
    'the file is revision 0, which has no time scalar, so readers that go by the revision ignore sctrh. It counts with bin.rev = 256.';
  return {
    ...step,
    apply(block, problems) {
      const before = block.column(scalar);
      step.apply(block, problems);
      block.column(scalar).forEach((value, row) => {
        if (value !== before[row] && Math.abs(Number(value)) > 1)
          problems.remark('ignored sctrh', block.traces[row], () => message);
      });
    },
  };
}

/** The operation's step, remarking on what it sets in vain. Remarks travel with steps, so one is made if need be. */
export function withIgnoredFieldRemarks(own: Step | undefined, source: Source, headers: FileHeaders): Step | undefined {
  if (source.layout.container !== 'segy' || source.layout.traceCount === 0) return own;
  const step = withTimeScalarRemark(own, source, headers.last);
  const remarks = binaryRemarks(source, headers);
  if (remarks.length === 0) return step;
  return {
    ...(step ?? { reads: [], writes: [], ranges: [{ first: 0, count: 1 }] }),
    apply(block, problems) {
      step?.apply(block, problems);
      for (const remark of remarks) problems.remark(remark, FILE_HEADER_INDEX, () => remark);
    },
  };
}
