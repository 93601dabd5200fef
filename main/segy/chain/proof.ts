// Sees that what is read or written as a header is one.
import { UserError } from '../../../shared/errors';
import type { Span } from '../../../shared/format/field';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { viewOf } from '../../../shared/format/value-types';
import { rowLoops } from '../../../shared/row-loops';
import { formatCount } from '../../../shared/wording';
import { readAt } from '../../io/positional';
import type { Source } from '../source';
import type { TracePlaces } from '../trace-extent';
import { Chain } from './follow';
import { EXTENDED_SAMPLE_COUNT_AT, isBlank, isNoise, isSparse, SAMPLE_COUNT_AT } from './header-bytes';
import { isTelling } from './header-search';
import { pairAt } from './likeness';
import { readWindow } from './read-window';
import { OWN_COUNTS, type Segment } from './segments';

/** Words that seldom change along a file: the trace identification, the scalars, the units, the time basis. */
const STEADY_WORDS = [28, 68, 88, 164];
const LONGEST_SHORT_COUNT = 65_535;
/** A thorough look at a run of blank headers goes from one to the next. */
const THOROUGH_AHEAD_BYTES = 64 << 10;

/**
 * `placed`: blank or little used, and where the headers around it say. `adrift`: the same, with nothing around it to
 * say so. `damaged`: in its place, but like no header. `broken`: not in its place, or not the start of a whole trace.
 */
type Standing = 'header' | 'placed' | 'adrift' | 'damaged' | 'broken';

export interface Objection {
  traceIndex: number;
  reason: string;
  /** What lifts it: `force` alone, or force in an edit that names its traces. */
  liftedBy?: 'force' | 'naming';
}

/** The first row from `from` on whose word at a position is not the given one, or the count. It runs for every trace of a scan. */
function firstOther({ bytes, view, stride, count }: HeaderBlock, position: number, word: number, from: number): number {
  const loops = rowLoops(count - from);
  // In a run of blank headers, the very next row is the one.
  if (loops && view.getInt32(from * stride + position) === word)
    return loops.firstOtherWord(bytes, position, stride, word, from, count);
  let row = from;
  for (let at = from * stride + position; row < count && view.getInt32(at) === word; at += stride) row++;
  return row;
}

export class HeaderProof {
  /** A layout that nothing confirms is read as it is, under its warning. */
  readonly checksReads: boolean;
  private readonly unconfirmed: boolean;
  private readonly wholeHeader: Span;
  /** Where a usual header has values that samples would not, and those values. */
  private readonly markPositions: number[];
  private marks: number[] | undefined;
  /** The stretch of the file that the last link vouched for. */
  private followed = { from: 0, to: 0, anchored: false, reach: 0 };
  private chains = new Map<number, Chain>();

  constructor(
    private readonly fd: number,
    private readonly source: Source,
    private readonly places: TracePlaces,
    private readonly gather: (traces: Float64Array, span: Span) => HeaderBlock,
  ) {
    const { headerBytes, examples } = source.pattern;
    this.unconfirmed = source.warnings.some(({ code }) => code === 'layout-unconfirmed');
    this.checksReads = !source.proved && !this.unconfirmed;
    this.wholeHeader = { offset: 0, width: headerBytes };
    const signed = examples.length > 0 && [0, 2].every((at) => pairAt(examples[0], SAMPLE_COUNT_AT + at) !== 0);
    this.markPositions = [
      SAMPLE_COUNT_AT,
      ...(signed ? [] : STEADY_WORDS),
      ...(headerBytes > TRACE_HEADER_BYTES ? [EXTENDED_SAMPLE_COUNT_AT] : []),
    ];
    // An example has no extension header, whose marks come from the first header that is examined.
    const usual = examples.find((header) => this.chainOver(0, 0).claimsUsual(header));
    if (usual && headerBytes === TRACE_HEADER_BYTES) this.learnMarks(usual);
  }

  /** The span, with the bytes that `check` looks at. */
  widened(span: Span = { offset: 0, width: 0 }): Span {
    const offset = Math.min(...this.markPositions, span.width > 0 ? span.offset : Infinity);
    return { offset, width: Math.max(Math.max(...this.markPositions) + 4, span.offset + span.width) - offset };
  }

  /**
   * Throws unless every row is a header. A `thorough` check looks further around a blank one, and sees that the last
   * trace is whole; `everyRun` does that for each trace whose successor is not in the block.
   */
  check(block: HeaderBlock, thorough: boolean, everyRun = false): void {
    const { traces } = block;
    const ends = everyRun ? this.runEnds(traces) : traces.slice(thorough ? -1 : traces.length);
    const warned = this.source.warnings.some(({ code }) => code === 'damaged-header');
    this.examine(block, ends, thorough, (traceIndex, standing) => {
      if (standing === 'broken' || (standing === 'damaged' && !warned)) throw this.brokenError(traceIndex);
    });
  }

  /** `read` is the block that the traces came from, which has been through `check` if reads are checked. */
  objections(traces: Float64Array, read: HeaderBlock): Objection[] {
    const objections: Objection[] = [];
    const { layout, proved } = this.source;
    const block = this.checksReads && read.count === traces.length ? read : this.gather(traces, this.widened());
    const loose = layout.traceEndOffset < layout.trailerOffset;
    this.examine(block, proved ? new Float64Array() : this.runEnds(traces), true, (traceIndex, standing, header) => {
      const object = (reason: string, liftedBy?: Objection['liftedBy']): void =>
        void objections.push({ traceIndex, reason, liftedBy });
      if (standing === 'broken' && this.checksReads) throw this.brokenError(traceIndex);
      if (standing === 'broken' || (standing === 'damaged' && this.unconfirmed))
        object(
          'no trace header stands there, so the edit would land on samples.',
          this.hasNoHeaders ? 'force' : undefined,
        );
      else if (standing === 'damaged' && !(isNoise(header) && !isNoise(this.bytesAfterHeader(traceIndex))))
        object('its header is damaged, and cannot be told from samples.', 'naming');
      else if (standing === 'adrift' && loose)
        object(
          "its header is blank and the file's size does not fit its traces, so these may be muted samples.",
          'force',
        );
    });
    return objections;
  }

  /** A file's first header is where it must be. If even that is like samples, the others cannot be told by their looks. */
  private get hasNoHeaders(): boolean {
    const { pattern, layout } = this.source;
    const first = readAt(this.fd, layout.firstTraceOffset, TRACE_HEADER_BYTES);
    return pattern.examples.length === 0 && layout.traceEndOffset === layout.trailerOffset && !isSparse(first);
  }

  private bytesAfterHeader(traceIndex: number): Uint8Array {
    return readAt(this.fd, this.places.offsetOf(traceIndex) + this.wholeHeader.width, TRACE_HEADER_BYTES);
  }

  private brokenError(traceIndex: number): UserError {
    const byteOffset = this.places.offsetOf(traceIndex);
    return new UserError(
      `the chain of trace headers breaks near trace ${traceIndex + 1}, at byte ${formatCount(byteOffset + 1)}. "segysmith check" finds the fault.`,
      'broken-chain',
      { path: this.source.path, byteOffset },
    );
  }

  private runEnds(traces: Float64Array): Float64Array {
    return traces.filter((traceIndex, row) => traces[row + 1] !== traceIndex + 1);
  }

  /** Judges the rows that lack the marks, and those of `ends` whose successors do. */
  private examine(
    block: HeaderBlock,
    ends: Float64Array,
    thorough: boolean,
    judged: (traceIndex: number, standing: Standing, header: Uint8Array) => void,
  ): void {
    const successors = ends.map((traceIndex) => traceIndex + 1).filter((next) => next < this.places.traceCount);
    const loose = successors.length > 0 ? this.unmarked(this.gather(successors, this.widened())) : successors;
    const unsure = new Set(loose.map((next) => next - 1));
    const odd = this.unmarked(block);
    if (odd.length + unsure.size === 0) return;
    const traces = unsure.size === 0 ? odd : Float64Array.from(new Set([...odd, ...unsure])).sort();
    const { bytes, stride } = this.gather(traces, this.wholeHeader);
    traces.forEach((traceIndex, row) => {
      const header = bytes.subarray(row * stride, (row + 1) * stride);
      judged(traceIndex, this.standing(traceIndex, header, thorough, unsure.has(traceIndex)), header);
    });
  }

  private unmarked(block: HeaderBlock): Float64Array {
    const { traces, count } = block;
    const { marks } = this;
    if (!marks) return traces;
    const rows = new Set<number>();
    this.markPositions.forEach((position, at) => {
      for (let row = -1; (row = firstOther(block, position, marks[at], row + 1)) < count;) rows.add(row);
    });
    return Float64Array.from(
      [...rows].sort((a, b) => a - b),
      (row) => traces[row],
    );
  }

  /** Two pairs of bytes that are not zero make a chance match in samples as rare as one in 2^32. */
  private learnMarks(header: Uint8Array): void {
    const pairs = this.markPositions.flatMap((at) => [pairAt(header, at), pairAt(header, at + 2)]);
    if (pairs.filter(Boolean).length >= 2) this.marks = this.markPositions.map((at) => viewOf(header).getInt32(at));
  }

  /** A segment is judged as a file of its own. */
  private chainOver(sampleCount: number, end: number, reach = 0, aheadBytes = 0): Chain {
    const { pattern } = this.source;
    const key = end + reach / 2 ** 32;
    let chain = this.chains.get(key);
    if (!chain) {
      const read = readWindow((offset, length) => readAt(this.fd, offset, length), aheadBytes);
      chain = new Chain(read, sampleCount > 0 ? { ...pattern, sampleCount } : pattern, end, reach);
      this.chains = new Map([[key, chain]]);
    }
    return chain;
  }

  private standing(traceIndex: number, header: Uint8Array, thorough: boolean, wanting: boolean): Standing {
    const { pattern, proved, layout } = this.source;
    const segment = this.places.segmentOf(traceIndex);
    // Its own count has led to the next header.
    if (segment.sampleCount === OWN_COUNTS) return 'header';
    const stride = pattern.headerBytes + segment.sampleCount * pattern.sampleWidth;
    // A long trace can cover several places with its muted tail.
    const reach = 2 * stride + (thorough ? LONGEST_SHORT_COUNT * pattern.sampleWidth : 0);
    const end = segment.offset + segment.traces * stride;
    const chain = this.chainOver(segment.sampleCount, end, reach, thorough ? THOROUGH_AHEAD_BYTES : 0);
    const recognised = chain.recognises(header);
    if (recognised && (proved || (chain.claimsUsual(header) && !wanting))) {
      if (!proved) this.learnMarks(header);
      return 'header';
    }
    const blank = isBlank(header);
    const fits = layout.traceEndOffset === layout.trailerOffset && !this.unconfirmed;
    if (blank && fits && (proved || !pattern.examples.some(isTelling))) return 'placed';

    const offset = this.places.offsetOf(traceIndex);
    const inPlace = this.isLinked(chain, segment, offset, reach, recognised);
    if (!inPlace && !proved) return 'broken';
    if (recognised) return 'header';
    if (!blank && !chain.couldBeHeader(offset)) return 'damaged';
    return (inPlace && this.followed.anchored) || chain.isTightBlank(offset) ? 'placed' : 'adrift';
  }

  /** Whether the headers, followed from the nearest one before it, put a whole trace of the segment's length there. */
  private isLinked(chain: Chain, segment: Segment, offset: number, reach: number, recognised: boolean): boolean {
    const stride = chain.lengthOf(segment.sampleCount);
    const end = segment.offset + segment.traces * stride;
    const { followed } = this;
    if (offset >= followed.from && offset < followed.to && followed.reach >= reach) return true;
    let from = recognised || (offset === followed.to && followed.reach >= reach) ? offset : undefined;
    for (let back = stride; from === undefined; back *= 4) {
      const start = Math.max(segment.offset, offset - Math.min(back, reach));
      from = chain.search(start, offset) ?? (start === segment.offset ? start : undefined);
      if (from === undefined && back >= reach) {
        if (!chain.couldBeHeader(offset)) return false;
        from = offset;
      }
    }
    if ((from - segment.offset) % stride !== 0) return false;
    while (from <= offset) {
      const { gap, sampleCount, next, unanchored } = chain.follow(from);
      if (gap !== undefined || sampleCount !== segment.sampleCount) return false;
      const atLooseEnd = next === end && end === this.source.layout.traceEndOffset;
      this.followed = { from, to: next, anchored: !unanchored && !atLooseEnd, reach };
      from = next;
    }
    return true;
  }
}
