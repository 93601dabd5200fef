// Lets the file decide between proposals: do trace headers stand where each says they should?
import { firstWhere } from '../../../shared/ranges';
import { Chain } from '../chain/follow';
import { intervalIn, isBlank, isSparse, sampleCountIn } from '../chain/header-bytes';
import { resembles } from '../chain/likeness';
import type { Evidence } from './evidence';
import { patternOf } from './pattern';
import type { Proposal } from './proposals';
import type { Reading } from './reading';

const SCORE = { allHeadersFound: 10, chainFollowed: 9, exactFit: 3, lengthsVary: 1, wrongMultiple: -6 };
/** The share of probed headers that must be found for a proposal to count as confirmed. */
const CONFIRMING_SHARE = 0.6;
const WALK_TRACES = 32;
/** A file this small is walked to its end, unless it promises one length. */
const SMALL_FILE_TRACES = 512;
const FULLY_PROBED_TRACES = 24;
const FOLLOWED = { links: 24, faults: 4, leastSound: 3, cost: 4, longestStride: 1 << 20 };

/** A reading that scores within this of the winner is reported beside it. */
export const RIVAL_MARGIN = 1;

/** Best first. */
export function weigh(evidence: Evidence, proposals: readonly Proposal[], allowVariable: boolean): Reading[] {
  const fixed = proposals.map((proposal) => weighFixed(evidence, proposal));
  const variable = allowVariable ? fixed.flatMap((reading) => weighVariable(evidence, reading) ?? []) : [];
  const best = Math.max(...[...fixed, ...variable].map(({ score }) => score));
  for (const reading of fixed) {
    const clean = reading.confirmed && reading.missed.length === 0;
    if (!clean && reading.cost <= FOLLOWED.cost && SCORE.chainFollowed - reading.cost > best - RIVAL_MARGIN)
      weighChain(evidence, reading, allowVariable);
  }
  for (const reading of fixed) {
    // A multiple of the true length also lands on headers, but takes the ones between for samples.
    const isFiner = ({ confirmed, followed, start, stride, foundAt }: Reading): boolean =>
      confirmed &&
      start === reading.start &&
      stride < reading.stride &&
      (followed || foundAt.some((index) => (index * stride) % reading.stride !== 0));
    // And a part of it takes muted samples for blank headers.
    const isCoarser = ({ confirmed, start, stride, foundAt }: Reading): boolean =>
      confirmed &&
      foundAt.length >= 2 &&
      start === reading.start &&
      stride > reading.stride &&
      stride % reading.stride === 0 &&
      reading.foundAt.every((index) => (index * reading.stride) % stride === 0);
    if (fixed.some((other) => isFiner(other) || isCoarser(other))) reading.score += SCORE.wrongMultiple;
  }
  return [...fixed, ...variable].sort((a, b) => b.score - a.score);
}

/** Bytes lost early in a file displace every probe. The headers then still follow one another at the right distance. */
function weighChain(evidence: Evidence, reading: Reading, allowVariable: boolean): void {
  const { start, end, stride, reference, sampleCount, foundAt, missed } = reading;
  if (!reference || stride > FOLLOWED.longestStride) return;
  const pattern = patternOf(evidence, reading, reading.frame.format, reading.frame.declared('hdt'), !allowVariable);
  const chain = new Chain((offset, length) => evidence.bytes(offset, length), pattern, end, 4 * stride);
  let [sound, faults, usual] = [0, 0, 0];
  for (let offset = start, links = 0; links < FOLLOWED.links && faults < FOLLOWED.faults; links++) {
    if (!chain.headerAt(offset)) break;
    const link = chain.follow(offset);
    offset = link.next;
    const joins = link.gap === undefined || link.gap === 'reel';
    if (!joins) faults += Number(link.gap !== 'end');
    else if (link.traces === 1) sound++;
    if (joins && link.traces === 1 && link.sampleCount === sampleCount) usual++;
  }
  const share = sound / (sound + faults);
  const first = evidence.header(start);
  const startsAsClaimed = first !== undefined && sampleCountIn(first, reading.frame.little) === sampleCount;
  if (sound < FOLLOWED.leastSound || share < CONFIRMING_SHARE || (usual < sound / 2 && !startsAsClaimed)) return;
  const probed = reading.confirmed || foundAt.length >= 2 ? foundAt.length / (foundAt.length + missed.length) : 0;
  reading.score += Math.max(0, share * SCORE.chainFollowed - probed * SCORE.allHeadersFound);
  reading.confirmed = reading.followed = true;
}

function agreesWithBinaryHeader(header: Uint8Array, { frame }: Proposal): boolean {
  const count = sampleCountIn(header, frame.little);
  const interval = intervalIn(header, frame.little);
  const sameCount = count !== 0 && count === frame.declared('hns');
  return sameCount || (interval !== 0 && interval === frame.declared('hdt'));
}

/** The start, the middle and the end, with odd and even traces in each. */
function probeIndices(count: number): number[] {
  if (count <= FULLY_PROBED_TRACES) return [...Array(count).keys()];
  const at = (share: number): number => Math.floor(count * share);
  const indices = [0, 1, 2, 3, at(0.25), at(0.5), at(0.5) + 1, at(0.75), at(0.9), count - 2, count - 1];
  return [...new Set(indices)].filter((index) => index >= 0 && index < count).sort((a, b) => a - b);
}

function weighFixed(evidence: Evidence, proposal: Proposal): Reading {
  const { start, end, headerBytes, sampleCount, sampleWidth } = proposal;
  const stride = headerBytes + sampleCount * sampleWidth;
  const traceCount = Math.floor((end - start) / stride);
  const leftoverBytes = end - start - traceCount * stride;
  const reading: Reading = {
    ...proposal,
    variable: false,
    stride,
    traceCount,
    leftoverBytes,
    foundAt: [],
    missed: [],
    garbled: [],
    confirmed: false,
    followed: false,
    score: 0,
  };

  for (const index of probeIndices(traceCount + (leftoverBytes >= headerBytes ? 1 : 0))) {
    const header = evidence.header(start + index * stride);
    // An all-zero header is no evidence either way.
    if (!header || isBlank(header)) continue;
    const agrees = agreesWithBinaryHeader(header, proposal);
    if (!reading.reference && (agrees || (index === 0 && isSparse(header)))) reading.reference = header;
    else if (reading.reference && (resembles(reading.reference, header) || (agrees && isSparse(header))))
      reading.foundAt.push(index);
    else if (index < traceCount) {
      reading.missed.push(index);
      if (!agrees && !isSparse(header)) reading.garbled.push(index);
    }
    if (reading.missed.length >= 4 && reading.foundAt.length === 0) break;
  }

  // A PASSCAL header is proposed only where it agrees with itself, and it has no second one to be compared with.
  const alone = proposal.frame.container === 'passcal' && traceCount <= 1;
  const share = alone ? 1 : reading.foundAt.length / (reading.foundAt.length + reading.missed.length || 1);
  reading.confirmed = share >= CONFIRMING_SHARE || (share >= 0.5 && traceCount <= 4 && leftoverBytes === 0);
  // Wrong lengths often divide the size evenly, so a fit counts only with some other reason to believe it.
  const fits =
    leftoverBytes === 0 &&
    (reading.confirmed || proposal.cost <= 0.5 || (traceCount <= 1 && reading.missed.length === 0));
  const support = reading.confirmed || reading.foundAt.length >= 2 ? share : 0;
  reading.score = support * SCORE.allHeadersFound + (fits ? SCORE.exactFit : 0) - proposal.cost;
  return reading;
}

/** Follows each header's own count. It stands only where the length is seen to change and the chain goes on. */
function weighVariable(evidence: Evidence, fixed: Reading): Reading | undefined {
  const { start, end, headerBytes, sampleWidth, stride, reference, frame } = fixed;
  const countAt = (offset: number): number | undefined => {
    const header = offset + headerBytes <= end ? evidence.header(offset) : undefined;
    if (!reference || !header || !resembles(reference, header)) return undefined;
    return sampleCountIn(headerBytes === header.length ? header : evidence.bytes(offset, headerBytes), frame.little);
  };
  if (fixed.sampleCount === 0 || countAt(start) !== fixed.sampleCount) return undefined;

  const reach =
    frame.declared('trflag') !== 1 && fixed.traceCount <= SMALL_FILE_TRACES ? SMALL_FILE_TRACES : WALK_TRACES;
  const walk = (from: number): { varies: boolean; exact: boolean } | undefined => {
    let offset = from;
    let varies = false;
    let stepsSinceChange = 0;
    for (let step = 0; step < reach && offset < end; step++) {
      const count = countAt(offset);
      if (!count) {
        // Padding and a cut header end the chain. Anything else breaks it, unless it has already proved itself.
        const header = offset + headerBytes <= end ? evidence.header(offset) : undefined;
        if (header && !isBlank(header) && stepsSinceChange < 3) return undefined;
        break;
      }
      varies ||= count !== fixed.sampleCount;
      if (varies) stepsSinceChange++;
      offset += headerBytes + count * sampleWidth;
    }
    return { varies: varies && (stepsSinceChange > 1 || offset === end), exact: offset === end };
  };

  let chain = walk(start);
  if (chain && !chain.varies && (fixed.missed.length > 0 || fixed.leftoverBytes > 0)) {
    // The length changes further in, if at all: bisect for the first trace that is not like the first.
    chain = walk(
      start + stride * firstWhere(fixed.traceCount, (index) => countAt(start + index * stride) !== fixed.sampleCount),
    );
  }
  if (!chain?.varies) return undefined;
  // The binary header's count is only nominal here, so departing from it costs nothing.
  const cost = Math.max(0, fixed.cost - (fixed.sampleCount === frame.sampleCount || frame.container === 'su' ? 0 : 1));
  const score = SCORE.allHeadersFound + SCORE.lengthsVary + (chain.exact ? SCORE.exactFit : 0) - cost;
  return { ...fixed, variable: true, leftoverBytes: 0, missed: [], garbled: [], confirmed: true, cost, score };
}
