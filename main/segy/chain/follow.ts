// The chain of headers: from a place where one is known to stand, the file shows where the next one does.
import { LIMITS, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { extensionCountIn, isBlank, isSparse, sampleCountIn } from './header-bytes';
import { isTelling, searchHeader } from './header-search';
import { agreedLead, resembles } from './likeness';
import { reelFrom, reelUntil, type ReadBytes, type Reel } from './reel';

const SEARCH_BYTES = { first: 1 << 14, most: 1 << 20 };
const LONGEST_PADDING = 1 << 16;
/** The zeros of a blank header may run on this far into samples that merely start or end with zero bytes. */
const BLANK_SLACK_BYTES = 8;
const SAMPLE_DENSITY = 0.8;

/** What a file's traces are like, as the probes found them. Plain data. */
export interface TracePattern {
  headerBytes: number;
  little: boolean;
  format: number;
  sampleWidth: number;
  intervalUs: number;
  /** The usual trace's samples, and how many its header claims, which may be stale or 0. */
  sampleCount: number;
  claimedCount: number;
  /** Set when the user has stated one length for every trace. */
  oneLength: boolean;
  /** Headers that are known to be headers. None, if all that were probed are blank. */
  examples: Uint8Array[];
}

/**
 * Why some bytes are in no whole trace. `short`: a trace that has lost bytes. `extra`: bytes after a trace. `reel`: a
 * second file's headers. `end`: a cut trace or padding. The last three end the chain: `other-reel` starts a file of
 * another kind, `extensions` is a trace with another number of those, and `unknown` holds no header that is recognised.
 */
export type GapKind = 'short' | 'extra' | 'reel' | 'end' | 'other-reel' | 'extensions' | 'unknown';

/** Some whole traces of one length, then any gap, then the next header or the end. */
export interface Link {
  traces: number;
  sampleCount: number;
  /** Whether this is one trace, as long as its own header says. */
  declared: boolean;
  next: number;
  gap?: GapKind;
  /** Set when the search gave up, so that the traces' headers are merely not contradicted. */
  unanchored?: boolean;
}

export class Chain {
  private readonly latest: Uint8Array;
  private readonly known: Uint8Array[];
  private latestCount: number;

  constructor(
    private readonly read: ReadBytes,
    private readonly pattern: TracePattern,
    /** Where the traces stop. */
    private readonly end: number,
    /** How far past a trace a header is searched for. */
    private readonly reach = Infinity,
  ) {
    this.latest = new Uint8Array(TRACE_HEADER_BYTES);
    this.known = [this.latest, ...pattern.examples];
    this.latestCount = pattern.sampleCount;
  }

  lengthOf(sampleCount: number): number {
    return this.pattern.headerBytes + sampleCount * this.pattern.sampleWidth;
  }

  /** Undefined where no whole header fits. */
  headerAt(offset: number): Uint8Array | undefined {
    return offset + this.pattern.headerBytes <= this.end ? this.read(offset, this.pattern.headerBytes) : undefined;
  }

  recognises(header: Uint8Array | undefined): header is Uint8Array {
    return header !== undefined && this.known.some((known) => resembles(known, header));
  }

  /** Whether a header claims the usual length, or none. */
  claimsUsual(header: Uint8Array): boolean {
    const { little, sampleCount, claimedCount, oneLength } = this.pattern;
    const own = sampleCountIn(header, little);
    return oneLength || own === 0 || own === claimedCount || own === sampleCount;
  }

  /** Zeros of just a header's length, with samples on both sides, are a header. */
  isTightBlank(offset: number): boolean {
    const header = this.headerAt(offset);
    if (!header || !isBlank(header.subarray(0, TRACE_HEADER_BYTES))) return false;
    const edges = [offset - BLANK_SLACK_BYTES, offset + this.pattern.headerBytes];
    return edges.every((edge) => edge < 0 || !isBlank(this.read(edge, BLANK_SLACK_BYTES)));
  }

  /** Whether the bytes could be a header that is blank or little used, though no known one is like it. */
  couldBeHeader(offset: number): boolean {
    const header = this.headerAt(offset)?.subarray(0, TRACE_HEADER_BYTES);
    if (!header || !isSparse(header)) return false;
    const first = header.findIndex(Boolean);
    if (first < 0) return true;
    // The edge of a mute, or of a blank header read some bytes off, is a dense run at one end.
    const last = header.findLastIndex(Boolean);
    const used = header.subarray(first, last + 1);
    const atEdge = first < 4 || last >= TRACE_HEADER_BYTES - 4;
    if (!atEdge || used.filter(Boolean).length < Math.floor(SAMPLE_DENSITY * used.length)) return true;
    const zerosFrom = first < 4 ? offset + last + 1 : offset + first - TRACE_HEADER_BYTES;
    return used.length < TRACE_HEADER_BYTES / 4 && !isBlank(this.read(Math.max(0, zerosFrom), TRACE_HEADER_BYTES));
  }

  /** The first header that starts from `from` on and before `until`. */
  search(from: number, until: number): number | undefined {
    const known = this.known.filter(isTelling);
    const stop = Math.min(until + TRACE_HEADER_BYTES - 1, this.end - this.pattern.headerBytes + TRACE_HEADER_BYTES);
    if (known.length === 0) return undefined;
    for (let start = from, size = SEARCH_BYTES.first; start + TRACE_HEADER_BYTES <= stop;) {
      // Pieces overlap by two headers, so that a match at the edge is weighed against those that overlap it.
      const bytes = this.read(start, Math.min(size + 2 * TRACE_HEADER_BYTES, stop - start));
      const at = searchHeader(known, bytes);
      if (at >= 0 && (at < size || start + bytes.length >= stop)) return start + at;
      start += size;
      size = Math.min(2 * size, SEARCH_BYTES.most);
    }
    return undefined;
  }

  /** A header must be known to stand at `offset`. */
  follow(offset: number): Link {
    const header = this.read(offset, this.pattern.headerBytes);
    const own = sampleCountIn(header, this.pattern.little);
    const trusted = this.recognises(header) || this.couldBeHeader(offset);
    const claims = trusted && !this.claimsUsual(header) && own <= LIMITS.samplesPerTrace;
    const counts = this.possibleCounts(claims ? own : undefined, own === 0 || !trusted);
    if (trusted && !isBlank(header)) this.latest.set(header.subarray(0, TRACE_HEADER_BYTES));
    const sampleCount =
      counts.find((count) => this.endsTrace(offset + this.lengthOf(count))) ??
      counts.find((count) => this.startsOtherKind(offset, offset + this.lengthOf(count)));
    if (sampleCount === undefined) return this.bridge(offset, claims ? [own, this.pattern.sampleCount] : counts);
    this.latestCount = sampleCount;
    return { traces: 1, sampleCount, declared: own === sampleCount, next: offset + this.lengthOf(sampleCount) };
  }

  /** Shortest first, since a longer one could step over a header. */
  private possibleCounts(claimed: number | undefined, silent: boolean): number[] {
    const usual = this.pattern.sampleCount;
    const other = claimed ?? (silent ? this.latestCount : usual);
    return other === usual ? [usual] : other < usual ? [other, usual] : [usual, other];
  }

  private endsTrace(offset: number): boolean {
    return offset === this.end || this.recognises(this.headerAt(offset)) || this.isTightBlank(offset);
  }

  /** A header unlike those before it counts if its own length leads to a header, and no known kind stands nearer. */
  private startsOtherKind(previous: number, offset: number): boolean {
    const header = this.headerAt(offset);
    const count = header && this.couldBeHeader(offset) ? sampleCountIn(header, this.pattern.little) : 0;
    if (!header || count === 0) return false;
    const next = offset + this.lengthOf(count);
    const following = this.headerAt(next);
    const leadsOn = next === this.end || this.recognises(following) || (following && resembles(header, following));
    return Boolean(leadsOn) && this.search(previous + TRACE_HEADER_BYTES / 2, next) === undefined;
  }

  /** No header follows at once. `counts` are the lengths that this trace may have, the likeliest first. */
  private bridge(offset: number, counts: number[]): Link {
    const [sampleCount] = counts;
    const traceEnd = offset + this.lengthOf(sampleCount);
    for (const count of counts) {
      const reel = reelFrom(this.read, offset + this.lengthOf(count), this.end);
      if (reel) return this.acrossReel(offset, count, reel);
    }
    const from = offset + TRACE_HEADER_BYTES / 2;
    const until = Math.min(this.end, traceEnd + this.reach);
    const found = this.search(from, until);
    const reel = found === undefined ? undefined : reelUntil(this.read, found, from);
    if (reel) return this.acrossReel(offset, sampleCount, reel);

    // Blank and damaged headers leave the next one that is recognised in its place.
    const anchor = found ?? (until === this.end && this.latestCount === this.pattern.sampleCount ? until : undefined);
    const whole = counts.find((count) => anchor !== undefined && (anchor - offset) % this.lengthOf(count) === 0);
    if (anchor !== undefined && whole !== undefined)
      return { traces: (anchor - offset) / this.lengthOf(whole), sampleCount: whole, declared: false, next: anchor };
    if (found === undefined) return this.withoutAnchor(offset, sampleCount, until);

    const extensions = extensionCountIn(this.read(offset, this.pattern.headerBytes), this.pattern.little);
    if (extensions > 0 && (extensions + 1) * TRACE_HEADER_BYTES !== this.pattern.headerBytes)
      return { traces: 0, sampleCount, declared: false, next: this.end, gap: 'extensions' };
    let next = this.pastBrokenHeader(offset, traceEnd, found);
    const stride = this.lengthOf(this.pattern.sampleCount);
    while (next - stride >= from && this.isTightBlank(next - stride)) next -= stride;
    return this.beforeGap(offset, sampleCount, next, next < traceEnd ? 'short' : 'extra');
  }

  private beforeGap(offset: number, sampleCount: number, next: number, gap: GapKind, traceLimit = next): Link {
    return {
      traces: Number(offset + this.lengthOf(sampleCount) <= traceLimit),
      sampleCount,
      declared: false,
      next,
      gap,
    };
  }

  private acrossReel(offset: number, sampleCount: number, reel: Reel): Link {
    const { little, format, intervalUs, sampleCount: usual } = this.pattern;
    // Traces of one length share one time axis.
    const sameTimes = reel.sampleCount !== usual || reel.intervalUs === 0 || reel.intervalUs === Math.round(intervalUs);
    return reel.little === little && reel.format === format && sameTimes
      ? this.beforeGap(offset, sampleCount, reel.end, 'reel', reel.start)
      : this.beforeGap(offset, sampleCount, this.end, 'other-reel', reel.start);
  }

  /** Bytes lost or gained inside a header leave its start where it was expected, and its end where it was found. */
  private pastBrokenHeader(offset: number, expected: number, found: number): number {
    const [before, atExpected, atFound] = [offset, expected, found].map((at) => this.headerAt(at));
    if (!before || !atExpected || !atFound) return found;
    const usual = this.claimsUsual(atFound);
    const next = found + this.lengthOf(usual ? this.pattern.sampleCount : sampleCountIn(atFound, this.pattern.little));
    const after = this.headerAt(next);
    if (!this.recognises(after)) return found;
    const lead = agreedLead(before, atExpected, after);
    return lead > agreedLead(before, atFound, after) && !isBlank(atExpected.subarray(0, lead)) ? next : found;
  }

  /** No header is recognised before `until`. What could be one counts as a trace, as the binary header promises. */
  private withoutAnchor(offset: number, sampleCount: number, until: number): Link {
    const stride = this.lengthOf(sampleCount);
    const oneLength = sampleCount === this.pattern.sampleCount && this.latestCount === sampleCount;
    let next = offset + stride;
    const startsPadding = (at: number): boolean =>
      this.isPadding(at) && !isBlank(this.read(at - stride, Math.min(stride, LONGEST_PADDING)));
    while (oneLength && next + stride <= until && !startsPadding(next) && this.couldBeHeader(next)) next += stride;
    if (next > this.end) return this.beforeGap(offset, sampleCount, this.end, 'end');
    const run = { traces: (next - offset) / stride, sampleCount, declared: false, unanchored: true };
    if (until < this.end && this.couldBeHeader(next)) return { ...run, next };
    const rest = this.end - next;
    if (rest < stride || this.isPadding(next)) return { ...run, next: this.end, gap: 'end' };
    const little = rest <= LONGEST_PADDING && this.known.some(isTelling);
    return { ...run, next: this.end, gap: little ? 'extra' : 'unknown' };
  }

  /** Zeros up to the end. With one trace length, they are traces if there are too many for a block's padding. */
  private isPadding(offset: number): boolean {
    const rest = this.end - offset;
    const varies = this.latestCount !== this.pattern.sampleCount;
    if (rest > LONGEST_PADDING + this.lengthOf(this.pattern.sampleCount) && !varies) return false;
    return [offset, Math.max(offset, this.end - LONGEST_PADDING)].every((at) =>
      isBlank(this.read(at, Math.min(LONGEST_PADDING, this.end - at))),
    );
  }
}
