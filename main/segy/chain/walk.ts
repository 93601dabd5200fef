// Finds a file's traces by following its headers: all of them, the first few, or by leaps from one fault to the next.
import { firstWhere } from '../../../shared/ranges';
import type { Evidence } from '../detect/evidence';
import { TRACES_NAMED } from '../detect/extent-warnings';
import type { Source } from '../source';
import { Chain, type Link } from './follow';
import type { Found } from './found';
import { GAPS_LISTED, type Gap, type Gaps } from './gaps';
import { readWindow } from './read-window';
import { SegmentList } from './segments';

const WALK_READ_BYTES = 1 << 18;
/** Enough for the first screen. */
const FIRST_TRACES = 500;
/** What finding the traces may cost while the user waits: about two seconds on a network share. */
const PROBING = { reads: 800, bytes: 24 << 20, reach: 1 << 20 };
/** This many faults in a row mean that the reading is wrong there, and not the file. */
const FAULTS_IN_A_ROW = 4;

/** Collects the links of a chain. */
class Walk {
  readonly traces = new SegmentList();
  readonly gaps: Gaps = { count: 0, bytes: 0, first: [] };
  offset: number;
  private readonly damaged = { count: 0, traceNumbers: [] as number[] };
  /** Faulty links count only once a sound one, or the end, has followed them. */
  private doubted: { offset: number; link: Link }[] = [];
  private stop: Gap | undefined;
  private endsLoosely = false;

  constructor(
    private readonly source: Source,
    readonly chain: Chain,
  ) {
    this.offset = source.layout.firstTraceOffset;
  }

  get ended(): boolean {
    return this.stop !== undefined || this.offset + this.source.layout.headerBytes > this.source.layout.trailerOffset;
  }

  get varies(): boolean {
    return this.source.layout.variableLength || this.traces.shortest < this.traces.longest;
  }

  /** Takes traces that were not read to be like the usual one. */
  leap(traces: number): void {
    const { sampleCount } = this.source.pattern;
    const bytes = traces * this.chain.lengthOf(sampleCount);
    this.traces.add(this.offset, traces, sampleCount, bytes, false);
    this.offset += bytes;
  }

  get inDoubt(): boolean {
    return this.doubted.length > 0;
  }

  take(link: Link): void {
    const { offset } = this;
    this.offset = link.next;
    if (link.gap === 'short' || link.gap === 'extra') {
      if (this.doubted.push({ offset, link }) < FAULTS_IN_A_ROW) return;
      this.stop = this.gapAt('unknown', this.doubted[0].offset, this.source.layout.trailerOffset);
      this.doubted = [];
      return;
    }
    this.settle();
    this.accept(offset, link);
  }

  result(proved: boolean): Found {
    this.settle();
    const { traces, gaps, damaged, stop, ended } = this;
    const { layout, suspects } = this.source;
    return {
      extent: {
        traceCount: traces.traceCount,
        traceEndOffset: Math.max(traces.end, layout.firstTraceOffset),
        samplesPerTrace: traces.traceCount > 0 ? traces.longest : layout.samplesPerTrace,
        variableLength: this.varies,
      },
      segments: gaps.count > 0 || this.varies ? traces.packed() : undefined,
      looseEnd: this.endsLoosely || (ended && this.offset < layout.trailerOffset),
      ...{ suspects, gaps, damaged, stop, proved, complete: ended },
    };
  }

  private settle(): void {
    for (const { offset, link } of this.doubted.splice(0)) this.accept(offset, link);
  }

  private gapAt(kind: Gap['kind'], byteOffset: number, end: number): Gap {
    return { kind, byteOffset, bytes: end - byteOffset, tracesBefore: this.traces.traceCount };
  }

  private accept(offset: number, { traces, sampleCount, declared, next, gap: kind }: Link): void {
    const { chain, gaps, damaged } = this;
    const stride = chain.lengthOf(sampleCount);
    // The first of several traces has a header that is known, unless it is the file's first.
    for (let at = Number(this.traces.traceCount > 0); at < traces; at++) {
      if (chain.couldBeHeader(offset + at * stride) || chain.recognises(chain.headerAt(offset + at * stride))) continue;
      if (damaged.count++ < TRACES_NAMED) damaged.traceNumbers.push(this.traces.traceCount + at + 1);
    }
    this.traces.add(offset, traces, sampleCount, traces * stride, declared);
    if (kind === undefined) return;
    const gap = this.gapAt(kind, offset + traces * stride, next);
    if (kind === 'end') {
      this.endsLoosely = true;
    } else if (kind === 'short' || kind === 'extra' || kind === 'reel') {
      gaps.bytes += gap.bytes;
      if (gaps.count++ < GAPS_LISTED) gaps.first.push(gap);
    } else {
      this.stop = gap;
    }
  }
}

/** Reads every header. */
export function walkAll(
  evidence: Evidence,
  source: Source,
  reached: (offset: number) => void = () => undefined,
): Found {
  const read = readWindow((offset, length) => {
    reached(offset);
    return evidence.bytes(offset, length);
  }, WALK_READ_BYTES);
  const walk = new Walk(source, new Chain(read, source.pattern, source.layout.trailerOffset));
  while (!walk.ended) walk.take(walk.chain.follow(walk.offset));
  return walk.result(true);
}

/**
 * Leaps over the traces that the probes find in place, and follows the headers across each fault, with every suspect
 * offset among the probes. Where lengths vary or the faults are too many, it finds only the first traces.
 */
export function walkByProbes(evidence: Evidence, source: Source): Found {
  const { layout, pattern, suspects } = source;
  const spent = { reads: 0, bytes: 0 };
  const read = readWindow((offset, length) => {
    spent.reads++;
    spent.bytes += length;
    return evidence.bytes(offset, length);
  }, 1 << 14);
  const chain = new Chain(read, pattern, layout.trailerOffset, PROBING.reach);
  const walk = new Walk(source, chain);
  const stride = chain.lengthOf(pattern.sampleCount);
  const inPlace = (traces: number): boolean => {
    const header = chain.headerAt(walk.offset + traces * stride);
    return chain.recognises(header) && chain.claimsUsual(header);
  };
  let leapt = false;
  for (let varied = 0; !walk.ended && varied < FIRST_TRACES; varied += Number(walk.varies)) {
    if (spent.reads > PROBING.reads || spent.bytes > PROBING.bytes) break;
    if (!walk.varies && !walk.inDoubt && inPlace(0)) {
      const limit = Math.min(layout.trailerOffset - stride, ...suspects.filter((offset) => offset >= walk.offset));
      const room = Math.max(0, Math.floor((limit - walk.offset) / stride));
      const traces = inPlace(room) ? room : firstWhere(room, (ahead) => !inPlace(ahead)) - 1;
      walk.leap(traces);
      leapt ||= traces > 0;
    }
    const link = chain.follow(walk.offset);
    // The search was cut short, so the next header may yet be found.
    if (link.gap === 'unknown') break;
    walk.take(link);
  }
  const found = walk.result(walk.varies && !leapt);
  // Lengths that vary can hide in a leap, and only a whole walk counts them.
  return { ...found, complete: found.complete && !(walk.varies && leapt) };
}
