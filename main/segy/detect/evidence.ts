import { TEXT_BYTES, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { decodeText, detectTextEncoding, looksLikeText } from '../../../shared/format/text';
import { readAt } from '../../io/positional';
import { isBlank } from '../chain/header-bytes';

export type RecordKind = 'text' | 'blank' | 'other';

/** The file, read in small pieces that are each fetched once. */
export class Evidence {
  private readonly headers = new Map<number, Uint8Array>();
  private readonly records = new Map<number, RecordKind>();

  constructor(
    private readonly fd: number,
    readonly size: number,
  ) {}

  bytes(offset: number, length: number): Uint8Array {
    return readAt(this.fd, offset, Math.max(0, Math.min(length, this.size - offset)));
  }

  /** Undefined where no whole header fits. */
  header(offset: number): Uint8Array | undefined {
    if (offset + TRACE_HEADER_BYTES > this.size) return undefined;
    if (!this.headers.has(offset)) this.headers.set(offset, this.bytes(offset, TRACE_HEADER_BYTES));
    return this.headers.get(offset);
  }

  /** What the 3200 bytes from an offset are. */
  record(offset: number): RecordKind {
    let kind = this.records.get(offset);
    if (!kind) {
      const bytes = this.bytes(offset, TEXT_BYTES);
      kind = bytes.length < TEXT_BYTES ? 'other' : isBlank(bytes) ? 'blank' : looksLikeText(bytes) ? 'text' : 'other';
      this.records.set(offset, kind);
    }
    return kind;
  }

  /** In the record's own encoding, since stanzas need not share the text header's. */
  recordText(offset: number): string {
    const bytes = this.bytes(offset, TEXT_BYTES);
    return decodeText(bytes, detectTextEncoding(bytes));
  }
}
