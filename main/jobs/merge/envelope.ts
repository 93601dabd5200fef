// What stands before and after the traces of a merged or split file.
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import type { Layout } from '../../../shared/format/layout';
import { looksLikeText } from '../../../shared/format/text';
import { namesOf, type Dataset } from '../../edit/dataset';
import type { Job } from '../../threads/job';
import { hasRevision2Fields } from '../copy/revision';

export interface Envelope {
  /** With the pending edits. Undefined for Seismic Unix. */
  fileHeader: HeaderBlock | undefined;
  extendedText: Uint8Array[];
  trailers: Uint8Array[];
  notes: string[];
}

export async function envelopeOf(job: Job, dataset: Dataset): Promise<Envelope> {
  const { extendedTextCount, trailerCount } = dataset.source.layout;
  const records = extendedTextCount + trailerCount > 0 ? await job.run('open.furtherText', dataset.source) : [];
  const extendedText = records.map(({ bytes }) => bytes);
  // Few programs read a trailer, so as in a copy, one that is text joins the extended text headers.
  const trailers = extendedText.slice(extendedTextCount).every(looksLikeText)
    ? []
    : extendedText.splice(extendedTextCount);
  const notes = trailerCount > trailers.length ? ['The trailer is now an extended text header.'] : [];
  return { fileHeader: namesOf(dataset, false).fileHeader, extendedText, trailers, notes };
}

/** 0 where the file has no binary header. */
export function binaryValue(fileHeader: HeaderBlock | undefined, name: string): number {
  return Number(fileHeader?.column(BINARY_FIELD_SET.get(name))[0] ?? 0);
}

/** Of a value that revision 2 has a wider field for: that field if it is in use. */
function wideField(fileHeader: HeaderBlock, layout: Layout, name: string): string | undefined {
  return hasRevision2Fields(fileHeader, layout) && binaryValue(fileHeader, `ext${name}`) > 0 ? `ext${name}` : undefined;
}

export type Widened = 'ntrpr' | 'nart' | 'hdt';

export function widenedValue(fileHeader: HeaderBlock | undefined, layout: Layout, name: Widened): number {
  return binaryValue(fileHeader, (fileHeader && wideField(fileHeader, layout, name)) ?? name);
}

/** Writes both fields. A value that the narrow one cannot hold leaves 0 there, which states nothing. */
export function setWidened(fileHeader: HeaderBlock, layout: Layout, name: Widened, value: number): void {
  if (value === widenedValue(fileHeader, layout, name)) return;
  const wide = wideField(fileHeader, layout, name);
  if (wide) fileHeader.write(BINARY_FIELD_SET.get(wide), 0, value);
  fileHeader.write(BINARY_FIELD_SET.get(name), 0, value < (name === 'hdt' ? 2 ** 16 : 2 ** 15) ? Math.round(value) : 0);
}
