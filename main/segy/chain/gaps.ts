// The places where a file has lost its alignment, in words.
import type { Warning } from '../../../shared/format/layout';
import { counted, formatCount } from '../../../shared/wording';
import { TRACES_NAMED } from '../detect/extent-warnings';
import type { GapKind } from './follow';

/** Bytes between the traces that belong to no whole one. */
export interface Gap {
  kind: GapKind;
  byteOffset: number;
  bytes: number;
  /** How many whole traces come before it. */
  tracesBefore: number;
}

/** All of a file's, of which only the first are listed. */
export interface Gaps {
  count: number;
  bytes: number;
  first: Gap[];
}

export const GAPS_LISTED = 100;

export function describeGap({ kind, byteOffset, bytes, tracesBefore }: Gap): string {
  const place = tracesBefore === 0 ? 'before the first trace' : `after trace ${tracesBefore}`;
  const what = {
    short: 'are a trace that has lost some of its bytes',
    reel: "hold a second file's text and binary headers",
  }[kind as string];
  const otherwise = `hold no header that is recognised${tracesBefore > 0 ? ', and the end of that trace may be wrong' : ''}`;
  return `${counted(bytes, 'byte')} ${place}, from byte ${formatCount(byteOffset + 1)} on, ${what ?? otherwise}`;
}

export function lostAlignmentWarning({ count, first }: Gaps, traceCount: number): Warning {
  const more = count > 1 ? ` The same happens at ${counted(count - 1, 'more place')}.` : '';
  return {
    code: 'lost-alignment',
    message: `The traces lose their alignment: ${describeGap(first[0])}.${more} Those bytes are passed over, and the traces beyond are read where they stand, which other programs will not do. "segysmith copy --repair" writes a file without them.`,
    count,
    traces: first.slice(0, TRACES_NAMED).map(({ tracesBefore }) => Math.min(traceCount, tracesBefore + 1)),
  };
}

export function unreachableWarning({ kind, byteOffset, bytes, tracesBefore }: Gap): Warning {
  const [cause, advice] = {
    'other-reel': [
      'a second file starts, with another sample format, byte order or interval',
      'Cut the file in two there.',
    ],
    extensions: ['a trace has another number of extension headers, which is past what Segysmith reads', ''],
  }[kind as string] ?? ['the trace headers no longer follow one another', 'If the length is wrong, give --samples N.'];
  return {
    code: 'traces-unreachable',
    message:
      `At byte ${formatCount(byteOffset + 1)} ${cause}. Using the ${counted(tracesBefore, 'trace')} before it, and leaving out ${counted(bytes, 'byte')}. ${advice}`.trim(),
    count: 1,
    traces: [Math.max(1, tracesBefore)],
  };
}
