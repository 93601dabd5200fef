// The chain of headers: from a place where one is known to stand, the file shows where the next one does.
import { LIMITS, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { extensionCountIn, isBlank, isSparse, sampleCountIn } from './header-bytes';
import { isTelling, searchHeader } from './header-search';
import { agreedLead, likeness, resembles, sharesCountOrInterval, SURE_LIKENESS } from './likeness';
import { reelFrom, reelUntil, type ReadBytes, type Reel } from './reel';

const SEARCH_BYTES = { first: 1 << 14, most: 1 << 20 };
const LONGEST_PADDING = 1 << 16;
/** The zeros of a blank header may run on this far into samples that merely start or end with zero bytes. */
const BLANK_SLACK_BYTES = 8;
const SAMPLE_DENSITY = 0.8;
const BEYOND_CHANCE = 4;
const MOST_KINDS = 12;
const BLANK = new Uint8Array(TRACE_HEADER_BYTES);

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
  /** Counts that headers have claimed for traces of the usual length. */
  private readonly staleCounts = new Set<number>();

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
    // Blank headers come in long runs, and are like no other.
    return header !== undefined && !isBlank(header) && this.known.some((known) => resembles(known, header));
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
    if (isBlank(header)) return true;
    const first = header.findIndex(Boolean);
    // The edge of a mute, or of a blank header read some bytes off, is a dense run at one end that goes on outside.
    const last = header.findLastIndex(Boolean);
    const used = header.subarray(first, last + 1);
    const slack = used.length < BLANK_SLACK_BYTES ? 0 : 3;
    const outside =
      first <= slack
        ? offset - BLANK_SLACK_BYTES
        : last >= TRACE_HEADER_BYTES - 1 - slack
          ? offset + TRACE_HEADER_BYTES
          : -1;
    if (outside < 0 || used.filter(Boolean).length < Math.floor(SAMPLE_DENSITY * used.length)) return true;
    if (isBlank(this.read(outside, BLANK_SLACK_BYTES))) return true;
    const zerosFrom = first <= slack ? offset + last + 1 : offset + first - TRACE_HEADER_BYTES;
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
      const found = at >= 0 && (at < size || start + bytes.length >= stop);
      if (found && this.isBorneOut(start + at)) return start + at;
      start += found ? at + 1 : size;
      size = Math.min(2 * size, SEARCH_BYTES.most);
    }
    return undefined;
  }

  /** A search tries so many places that a mere resemblance must also lead on to another header. */
  private isBorneOut(offset: number): boolean {
    const header = this.read(offset, this.pattern.headerBytes);
    if (this.isSurelyHeader(header)) return true;
    return this.likelyCounts(header).some((count) => {
      const next = offset + this.lengthOf(count);
      return next === this.end || this.recognises(this.headerAt(next));
    });
  }

  /** The lengths that a header's trace may have, the likeliest first. */
  private likelyCounts(header: Uint8Array): number[] {
    const { little, sampleCount: usual } = this.pattern;
    const own = sampleCountIn(header, little);
    if (this.claimsUsual(header) || own > LIMITS.samplesPerTrace)
      return own === 0 && this.latestCount !== usual ? [usual, this.latestCount] : [usual];
    return this.staleCounts.has(own) ? [usual] : [own, usual];
  }

  /** A header must be known to stand at `offset`. */
  follow(offset: number): Link {
    const header = this.read(offset, this.pattern.headerBytes);
    const own = sampleCountIn(header, this.pattern.little);
    const trusted = this.recognises(header) || this.couldBeHeader(offset);
    const likely = trusted ? this.likelyCounts(header) : [...new Set([this.pattern.sampleCount, this.latestCount])];
    const live = trusted && !isBlank(header);
    if (live) this.latest.set(header.subarray(0, TRACE_HEADER_BYTES));
    // Shortest first, since a longer one could step over a header.
    const counts = [...likely].sort((a, b) => a - b);
    const sampleCount =
      (live && own === 0 && this.hasNoSamples(offset) ? 0 : undefined) ??
      counts.find((count) => this.endsTrace(offset + this.lengthOf(count))) ??
      counts.find((count) => this.startsOtherKind(offset, offset + this.lengthOf(count))) ??
      (this.staleCounts.has(own) && this.endsTrace(offset + this.lengthOf(own)) ? own : undefined);
    if (sampleCount === undefined) return this.bridge(offset, likely);
    if (live && own !== sampleCount && !this.pattern.oneLength && this.staleCounts.size < MOST_KINDS)
      this.staleCounts.add(own);
    if (sampleCount > 0) this.latestCount = sampleCount;
    return { traces: 1, sampleCount, declared: own === sampleCount, next: offset + this.lengthOf(sampleCount) };
  }

  /** A count of 0 mostly means that the field is unused. It is true where another header surely follows at once. */
  private hasNoSamples(offset: number): boolean {
    if (this.pattern.claimedCount === 0 || this.pattern.oneLength) return false;
    return this.isSurelyHeader(this.headerAt(offset + this.lengthOf(0)) ?? BLANK);
  }

  private isSurelyHeader(header: Uint8Array): boolean {
    return this.known.some((known) => likeness(known, header) >= BEYOND_CHANCE);
  }

  private endsTrace(offset: number): boolean {
    return offset === this.end || this.recognises(this.headerAt(offset)) || this.isTightBlank(offset);
  }

  /** A header unlike those before it counts if it leads to another, and no known kind stands nearer. */
  private startsOtherKind(previous: number, offset: number): boolean {
    const header = this.headerAt(offset);
    if (!header || isBlank(header) || !this.couldBeHeader(offset)) return false;
    // Headers that are read a few bytes off are like each other too, but have no count or interval in its place.
    const akin = this.known.some((known) => sharesCountOrInterval(known, header));
    const own = sampleCountIn(header, this.pattern.little);
    const next = [...(own > 0 ? [own] : []), ...(akin ? [this.pattern.sampleCount] : [])]
      .map((count) => offset + this.lengthOf(count))
      .sort((a, b) => a - b)
      .find((at) => {
        const following = this.headerAt(at);
        return at === this.end || this.recognises(following) || likeness(header, following ?? BLANK) >= SURE_LIKENESS;
      });
    if (next === undefined || this.search(previous + TRACE_HEADER_BYTES / 2, next) !== undefined) return false;
    if (this.known.length < MOST_KINDS) this.known.push(header.slice(0, TRACE_HEADER_BYTES));
    return true;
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
    // Headers in this file's byte order, behind a reel header in the other, are not that reel's.
    const stray = reel.little !== little && this.recognises(this.headerAt(reel.end));
    return stray || (reel.little === little && reel.format === format && sameTimes)
      ? this.beforeGap(offset, sampleCount, reel.end, 'reel', reel.start)
      : this.beforeGap(offset, sampleCount, this.end, 'other-reel', reel.start);
  }

  /** Bytes lost or gained inside a header leave its start where it was expected, and its end where it was found. */
  private pastBrokenHeader(offset: number, expected: number, found: number): number {
    const [before, atExpected, atFound] = [offset, expected, found].map((at) => this.headerAt(at));
    if (!before || !atExpected || !atFound) return found;
    const next = found + this.lengthOf(this.likelyCounts(atFound)[0]);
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
