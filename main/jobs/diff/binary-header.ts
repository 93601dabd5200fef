// Compares two binary headers by what they say of the data, not of how it is stored.
import { BINARY_FIELDS, isRevision2Field } from '../../../shared/format/binary-fields';
import { bytesOfField, type Field } from '../../../shared/format/field';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { FILE_HEADER_BYTES, TEXT_BYTES, type Layout } from '../../../shared/format/layout';
import { viewOf } from '../../../shared/format/value-types';
import type { DiffReport } from '../../../shared/protocol/reports';
import { namesOf, type Dataset } from '../../edit/dataset';
import {
  EXTENSION_COUNT_OFFSET,
  hasRevision2Fields,
  hasShortExtensionCount,
  hasVendorBytes,
  revisionNeeded,
} from '../copy/revision';

/** These say how values are stored, not what they are. */
const STORAGE_FIELDS = ['format', 'byteorder'];

interface Side {
  header: HeaderBlock;
  layout: Layout;
}

/** Whether the files' forms account for a difference of revision. */
function formsExplainRevisions(old: Layout, now: Layout): boolean {
  const later = Math.floor(Math.max(old.revision, now.revision));
  return (
    old.byteOrder !== now.byteOrder ||
    (old.revision !== now.revision &&
      (old.format !== now.format || later <= Math.max(revisionNeeded(old), revisionNeeded(now))))
  );
}

function valueOf(field: Field, { header, layout }: Side): string {
  if (isRevision2Field(field) && !hasRevision2Fields(header, layout)) return '0';
  if (['nthe', 'survey'].includes(field.name) && !hasShortExtensionCount(header, layout))
    return field.name === 'nthe' ? String(viewOf(header.bytes).getInt32(EXTENSION_COUNT_OFFSET, header.little)) : '0';
  return String(header.column(field)[0]);
}

export function compareBinary(datasets: Dataset[]): { binary: DiffReport['binary']; notes: string[] } {
  const [old, now] = datasets.map((dataset): Side | undefined => {
    const header = namesOf(dataset, false).fileHeader;
    return header && { header, layout: dataset.source.layout };
  });
  if (!old || !now) return { binary: [], notes: [] };
  // A vendor's bytes have no type, so they compare as bytes, not as the fields that later revisions put there.
  const modern = [old, now].some(({ layout }) => layout.revision >= 2);
  const fields = BINARY_FIELDS.filter((field) => modern || !isRevision2Field(field));
  const named = new Set(fields.flatMap(bytesOfField));
  const unnamed = Array.from({ length: FILE_HEADER_BYTES - TEXT_BYTES }, (_, at) => TEXT_BYTES + at).filter(
    (at) => !named.has(at),
  );
  const declarations = [...STORAGE_FIELDS, ...(formsExplainRevisions(old.layout, now.layout) ? ['rev'] : [])];
  const binary = [
    ...fields
      .filter(({ name }) => !declarations.includes(name))
      .map((field) => ({ field: field.name, old: valueOf(field, old), new: valueOf(field, now) })),
    ...unnamed.map((at) => ({
      field: `byte ${at + 1}`,
      old: String(old.header.bytes[at]),
      new: String(now.header.bytes[at]),
    })),
  ].filter((change) => change.old !== change.new);
  const notes =
    modern && [old, now].some(({ header, layout }) => hasVendorBytes(header, layout))
      ? ["Not compared: a vendor's bytes in one binary header, where the other has the fields of revision 2."]
      : [];
  return { binary, notes };
}
