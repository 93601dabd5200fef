import { TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { viewOf } from '../../../shared/format/value-types';
import type { TracePattern } from '../chain/follow';
import { INTERVAL_AT, SAMPLE_COUNT_AT, sampleCountIn } from '../chain/header-bytes';
import type { Evidence } from './evidence';
import type { Frame } from './frames';
import type { Reading } from './reading';

/** Where no probe has met a header and the size is wrong, they may all be displaced. The binary header says what to look for. */
function promisedHeader({ declared, little }: Frame): Uint8Array[] {
  const header = new Uint8Array(TRACE_HEADER_BYTES);
  viewOf(header).setUint16(SAMPLE_COUNT_AT, declared('hns'), little);
  viewOf(header).setUint16(INTERVAL_AT, declared('hdt'), little);
  return declared('hns') * declared('hdt') > 0 ? [header] : [];
}

/** What the probes of a reading show of the file's traces, for following the headers from one to the next. */
export function patternOf(
  evidence: Evidence,
  { start, stride, headerBytes, sampleCount, sampleWidth, frame, reference, foundAt, variable, leftoverBytes }: Reading,
  format: number,
  intervalUs: number,
  oneLength: boolean,
): TracePattern {
  const { little } = frame;
  const found = variable ? [] : foundAt;
  // A count is known to be stale only in a header that has the next one right behind it.
  const followed = found.find((index) => found.includes(index + 1));
  const claimant = followed === undefined ? reference : evidence.bytes(start + followed * stride, headerBytes);
  const further = [found[found.length >> 1], found[found.length - 1]].filter((index) => index !== undefined);
  const examples = [reference, ...further.map((index) => evidence.header(start + index * stride))].filter(
    (header) => header !== undefined,
  );
  return {
    ...{ headerBytes, little, format, sampleWidth, intervalUs, sampleCount, oneLength },
    claimedCount: claimant && !variable ? sampleCountIn(claimant, little) : sampleCount,
    examples: examples.length > 0 || leftoverBytes === 0 ? examples : promisedHeader(frame),
  };
}
