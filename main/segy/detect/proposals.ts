// What the headers, and a look at the file, suggest. Each suggestion has a cost: how far it departs from the headers.
import { UserError } from '../../../shared/errors';
import { LIMITS, TEXT_BYTES, TRACE_HEADER_BYTES, type Overrides } from '../../../shared/format/layout';
import { findSampleFormat, sampleBytes } from '../../../shared/format/samples';
import { viewOf } from '../../../shared/format/value-types';
import { formatCount } from '../../../shared/wording';
import { headerName, isBlank, isSparse, sampleCountIn } from '../chain/header-bytes';
import { findTwin } from '../chain/header-search';
import type { Evidence } from './evidence';
import { isFormatCode, type Frame } from './frames';
import { readsAsFloats, readsAsNonsense } from './sample-evidence';

const COST = {
  traceHeaderCount: 1,
  disagreesWithTraceHeader: 0.5,
  otherStart: 1.5,
  otherExtensions: 1.5,
  otherWidth: 2,
  foundCount: 2.5,
  /** The file plainly shows otherwise. */
  contradicted: 6,
};
const WIDTHS = [4, 2, 1, 8, 3];
const COUNT_WRAP = 65_536;
/** The search for the second header widens through these. */
const SEARCH_BYTES = [1 << 14, 1 << 18, 1 << 21, 1 << 24];
/** Without a signature the search is byte by byte, so it stays shorter. */
const BLIND_SEARCH_BYTES = 1 << 18;
const MOST_TRAILERS_SOUGHT = 64;
const END_TEXT = /\(\(\s*seg\s*:\s*end\s*text\s*\)\)/i;

export interface Proposal {
  frame: Frame;
  start: number;
  extendedTextCount: number;
  headerBytes: number;
  sampleCount: number;
  sampleWidth: number;
  /** Where the traces stop and a trailer may start. */
  end: number;
  cost: number;
}

type Costed<T> = T & { cost: number };

export function declaredWidth(frame: Frame, overrides: Overrides): number {
  const code = overrides.format ?? frame.format;
  return findSampleFormat(code) ? sampleBytes(code) : 4;
}

export function proposeLayouts(evidence: Evidence, frame: Frame, overrides: Overrides): Proposal[] {
  if (frame.container === 'passcal') {
    const length = {
      sampleCount: overrides.samples ?? frame.sampleCount,
      sampleWidth: declaredWidth(frame, overrides),
    };
    const places = { start: 0, extendedTextCount: 0, headerBytes: TRACE_HEADER_BYTES, end: evidence.size };
    return [{ frame, ...places, ...length, cost: frame.cost }];
  }
  const proposals: Proposal[] = [];
  for (const start of proposeStarts(evidence, frame)) {
    const foundStride =
      frame.container === 'su' && evidence.record(0) === 'text' ? 0 : findStride(evidence, start.start);
    for (const extensions of proposeExtensions(evidence, frame, start.start)) {
      for (const length of proposeLengths(
        evidence,
        frame,
        overrides,
        start.start,
        extensions.headerBytes,
        foundStride,
      )) {
        const stride = extensions.headerBytes + length.sampleCount * length.sampleWidth;
        for (const end of proposeEnds(evidence, frame, start.start, stride)) {
          const cost = frame.cost + start.cost + extensions.cost + length.cost + end.cost;
          proposals.push({ frame, ...start, ...extensions, ...length, ...end, cost });
        }
      }
    }
  }
  return proposals;
}

/** Keeps the cheapest of the options that say the same. */
function cheapest<T extends { cost: number }>(options: T[], key: (option: T) => unknown): T[] {
  const sorted = [...options].sort((a, b) => a.cost - b.cost);
  return sorted.filter((option, at) => sorted.findIndex((other) => key(other) === key(option)) === at);
}

function proposeStarts(evidence: Evidence, frame: Frame): Costed<{ start: number; extendedTextCount: number }>[] {
  if (frame.container === 'su') return [{ start: 0, extendedTextCount: 0, cost: 0 }];
  const offsetOf = (count: number): number => frame.headerEnd + count * TEXT_BYTES;
  const declared = frame.declared('exth');
  const found = countTextRecords(evidence, frame.headerEnd, declared === -1);
  const counts = [0, found, declared].filter((count) => count >= 0 && count <= LIMITS.extendedTextHeaders);
  const starts = counts.map((count) => {
    const skipsTraces = count > 0 && [0, count - 1].some((record) => evidence.record(offsetOf(record)) === 'other');
    const startsInText = evidence.record(offsetOf(count)) === 'text';
    const agrees = count === (declared === -1 ? found : declared);
    return {
      start: offsetOf(count),
      extendedTextCount: count,
      cost: (agrees ? 0 : COST.otherStart) + (skipsTraces || startsInText ? COST.contradicted : 0),
    };
  });
  const stated = frame.modern ? frame.declared('firsttrace') : 0;
  // Writers differ on whether the offset counts a tape label.
  for (const start of stated >= frame.headerEnd - frame.textOffset ? [stated, stated + frame.textOffset] : []) {
    const room = Math.floor((start - frame.headerEnd) / TEXT_BYTES);
    if (room < 0 || start > evidence.size) continue;
    const contradicted =
      evidence.record(start) === 'text' ||
      (start !== offsetOf(found) &&
        evidence.record(offsetOf(found)) !== 'blank' &&
        findStride(evidence, offsetOf(found), start) > 0);
    starts.push({ start, extendedTextCount: Math.min(room, found), cost: contradicted ? COST.contradicted : -0.25 });
  }
  return cheapest(
    starts.filter(({ start }) => start <= evidence.size),
    ({ start }) => start,
  );
}

function countTextRecords(evidence: Evidence, offset: number, untilEndText: boolean): number {
  let textCount = 0;
  for (let count = 0; count <= LIMITS.extendedTextHeaders; count++) {
    const at = offset + count * TEXT_BYTES;
    const kind = evidence.record(at);
    if (kind === 'other' || (kind === 'blank' && !untilEndText)) break;
    if (kind === 'text') textCount = count + 1;
    if (kind === 'text' && untilEndText && END_TEXT.test(evidence.recordText(at))) break;
  }
  if (textCount <= LIMITS.extendedTextHeaders) return textCount;
  throw new UserError(
    `more than ${formatCount(LIMITS.extendedTextHeaders)} extended text headers follow the binary header, which is past Segysmith's limit.`,
  );
}

/** The counts of extension headers that the binary header can mean: revision 2.0 has an int32 where 2.1 has an int16. */
export function declaredExtensions(frame: Frame): number[] {
  const first = frame.declared('nthe');
  return first === 0 && frame.revision === 2 && !frame.little ? [0, frame.declared('survey')] : [first];
}

/** Extension headers end with their names. It counts to one past the limit. */
function countNamedHeaders(evidence: Evidence, start: number): number {
  const isNamed = (header: Uint8Array | undefined): boolean =>
    header !== undefined && isSparse(header) && /^\w{3,}$/.test(headerName(header));
  let count = 0;
  while (count <= LIMITS.extensionHeaders && isNamed(evidence.header(start + (count + 1) * TRACE_HEADER_BYTES)))
    count++;
  return count;
}

/** A count past the limit is proposed too, so that such a file is refused and not read in some other way. */
function proposeExtensions(evidence: Evidence, frame: Frame, start: number): Costed<{ headerBytes: number }>[] {
  const second = frame.container === 'segy' ? evidence.header(start + TRACE_HEADER_BYTES) : undefined;
  const named = second !== undefined && headerName(second) === 'SEG00001';
  const counts = [
    { count: 0, cost: COST.otherExtensions },
    ...declaredExtensions(frame).map((count) => ({
      count,
      cost: frame.modern || count === 0 ? 0 : COST.otherExtensions,
    })),
    ...(named
      ? [viewOf(second).getUint16(156, frame.little), countNamedHeaders(evidence, start), 1].map((count) => ({
          count,
          cost: COST.otherExtensions,
        }))
      : []),
  ];
  return cheapest(counts, ({ count }) => count)
    .filter(({ count }) => count >= 0 && start + count * TRACE_HEADER_BYTES <= evidence.size)
    .map(({ count, cost }) => ({
      headerBytes: (count + 1) * TRACE_HEADER_BYTES,
      cost: cost + (named && count === 0 ? COST.contradicted : 0),
    }));
}

/** The distance from the header at `start` to the next one like it, or 0. */
function findStride(evidence: Evidence, start: number, end = evidence.size): number {
  const first = evidence.header(start);
  if (!first || isBlank(first)) return 0;
  const blind = isBlank(first.subarray(114, 118));
  for (const reach of SEARCH_BYTES.filter((bytes) => !blind || bytes <= BLIND_SEARCH_BYTES)) {
    const bytes = evidence.bytes(start + TRACE_HEADER_BYTES, Math.min(reach, end - start));
    const at = findTwin(first, bytes);
    if (at >= 0) return TRACE_HEADER_BYTES + at;
    if (bytes.length < reach) break;
  }
  return 0;
}

function proposeLengths(
  evidence: Evidence,
  frame: Frame,
  overrides: Overrides,
  start: number,
  headerBytes: number,
  foundStride: number,
): Costed<{ sampleCount: number; sampleWidth: number }>[] {
  const header = evidence.bytes(start, Math.min(headerBytes, 2 * TRACE_HEADER_BYTES));
  const inTrace = start + headerBytes <= evidence.size ? sampleCountIn(header, frame.little) : 0;
  const usualWidth = declaredWidth(frame, overrides);
  const fixedWidth = overrides.format !== undefined || frame.container === 'su';
  const firstSamples = evidence.bytes(start + headerBytes, Math.min(1024, foundStride - headerBytes));
  // Samples that make sense in the declared format speak against changing it.
  // Samples that make none speak against keeping it.
  const absurd =
    readsAsNonsense(firstSamples, overrides.format ?? frame.format, frame.little) &&
    readsAsNonsense(firstSamples, overrides.format ?? frame.format, !frame.little);
  const otherWidthCost = isFormatCode(frame.format)
    ? COST.otherWidth * (readsAsFloats(firstSamples, frame.format, frame.little) ? 2 : 1)
    : 0.5;

  const lengths = (fixedWidth ? [usualWidth] : WIDTHS).flatMap((sampleWidth) => {
    const counts = [
      { sampleCount: frame.sampleCount, cost: 0 },
      { sampleCount: inTrace, cost: frame.container === 'su' ? 0 : COST.traceHeaderCount },
      { sampleCount: frame.declared('hns'), cost: COST.traceHeaderCount },
      { sampleCount: frame.declared('exthns'), cost: COST.traceHeaderCount },
    ].filter(({ sampleCount }) => sampleCount > 0);
    const found = (foundStride - headerBytes) / sampleWidth;
    if (found > 0 || (found === 0 && counts.length === 0))
      counts.push({ sampleCount: found, cost: COST.foundCount + (absurd ? COST.otherWidth : 0) });
    const alone = (evidence.size - start - headerBytes) / sampleWidth;
    if (alone > COUNT_WRAP && alone % COUNT_WRAP === frame.declared('hns'))
      counts.push({ sampleCount: alone, cost: COST.foundCount });
    if (start === evidence.size) counts.push({ sampleCount: 0, cost: COST.traceHeaderCount });
    return (overrides.samples === undefined ? counts : [{ sampleCount: overrides.samples, cost: 0 }]).map(
      ({ sampleCount, cost }) => {
        const disagrees = inTrace !== 0 && inTrace !== sampleCount && inTrace !== sampleCount % COUNT_WRAP;
        return {
          sampleCount,
          sampleWidth,
          cost:
            cost + (disagrees ? COST.disagreesWithTraceHeader : 0) + (sampleWidth === usualWidth ? 0 : otherWidthCost),
        };
      },
    );
  });
  return cheapest(
    lengths.filter(({ sampleCount }) => Number.isInteger(sampleCount)),
    (length) => `${length.sampleCount}/${length.sampleWidth}`,
  );
}

function proposeEnds(evidence: Evidence, frame: Frame, start: number, stride: number): Costed<{ end: number }>[] {
  const { size } = evidence;
  if (frame.container === 'su') return [{ end: size, cost: 0 }];
  const declared = frame.modern ? frame.declared('ntrailer') : 0;
  const endOf = (trailers: number): number => size - trailers * TEXT_BYTES;
  let found = 0;
  while (found < MOST_TRAILERS_SOUGHT && endOf(found + 1) > start && evidence.record(endOf(found + 1)) === 'text')
    found++;
  const ends = [{ end: endOf(found), cost: declared === found || declared === -1 ? 0 : 0.25 }];
  if (found > 0) ends.push({ end: size, cost: COST.otherStart });
  // A trailer need not be text, but a declared one that starts with a trace header is not there.
  const statedEnd = declared > 0 ? endOf(declared) : declared === -1 ? start + frame.declared('ntraces') * stride : 0;
  if (statedEnd > start && statedEnd <= size) {
    const first = evidence.header(start);
    const holdsTraces = first && !isBlank(first) && findTwin(first, evidence.bytes(statedEnd, 2 * TEXT_BYTES)) >= 0;
    if (!holdsTraces) ends.push({ end: statedEnd, cost: 0 });
  }
  return cheapest(ends, ({ end }) => end);
}
