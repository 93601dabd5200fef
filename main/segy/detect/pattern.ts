import type { TracePattern } from '../chain/follow';
import { sampleCountIn } from '../chain/header-bytes';
import type { Evidence } from './evidence';
import type { Reading } from './reading';

/** What the probes of a reading show of the file's traces, for following the headers from one to the next. */
export function patternOf(
  evidence: Evidence,
  { start, stride, headerBytes, sampleCount, sampleWidth, frame, reference, foundAt, variable }: Reading,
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
  return {
    ...{ headerBytes, little, format, sampleWidth, intervalUs, sampleCount, oneLength },
    claimedCount: claimant && !variable ? sampleCountIn(claimant, little) : sampleCount,
    examples: [reference, ...further.map((index) => evidence.header(start + index * stride))].filter(
      (header) => header !== undefined,
    ),
  };
}
