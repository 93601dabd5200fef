// Finds the traces of a variable-length file, by following the count in each header.
import { LIMITS, type Layout, type Warning } from '../../shared/format/layout';
import { sampleBytes } from '../../shared/format/samples';
import { counted } from '../../shared/wording';
import { ReadAhead } from '../io/positional';
import { Evidence, isBlank, resembles, sampleCountIn } from './detect/evidence';
import { leftoverWarning } from './detect/warnings';
import type { Source } from './source';

/** Divides a window's 5000 traces, and makes the index 0.16 bytes a trace. */
export const CHECKPOINT_TRACES = 50;
/** Enough for the first screen. */
const FIRST_TRACES = 500;
export const WALK_READ_BYTES = 1 << 18;

export function lengthOf(header: Uint8Array, layout: Layout): number {
  return layout.headerBytes + sampleCountIn(header, layout.byteOrder === 'little') * sampleBytes(layout.format);
}

export function walkFirstTraces(fd: number, source: Source): Source {
  return walkTraces(fd, source, FIRST_TRACES, () => undefined);
}

/** Follows the headers of a variable-length file from its start, for at most `limit` traces. */
export function walkTraces(fd: number, source: Source, limit: number, reached: (offset: number) => void): Source {
  const { layout } = source;
  const { headerBytes, trailerOffset } = layout;
  const ahead = new ReadAhead(fd, WALK_READ_BYTES);
  const reference = new Uint8Array(ahead.read(layout.firstTraceOffset, headerBytes));
  const width = sampleBytes(layout.format);
  const checkpoints: number[] = [];
  let offset = layout.firstTraceOffset;
  let traceCount = 0;
  let longest = 0;
  let lost = false;
  for (; traceCount < limit && offset + headerBytes <= trailerOffset; traceCount++) {
    const header = ahead.read(offset, headerBytes);
    if (isBlank(header)) break;
    const next = offset + lengthOf(header, layout);
    const sampleCount = (next - offset - headerBytes) / width;
    // An odd header is followed only if its count leads to another header, or exactly to the end.
    const leadsOn = (): boolean =>
      next === trailerOffset ||
      (next + headerBytes <= trailerOffset && resembles(reference, ahead.read(next, headerBytes)));
    lost = sampleCount > LIMITS.samplesPerTrace || !(resembles(reference, header) || leadsOn());
    if (lost || next > trailerOffset) break;
    if (traceCount % CHECKPOINT_TRACES === 0) {
      checkpoints.push(offset);
      reached(offset);
    }
    longest = Math.max(longest, sampleCount);
    offset = next;
  }

  const walked: Layout = { ...layout, traceCount, traceEndOffset: offset, samplesPerTrace: longest };
  const complete = traceCount < limit || offset === trailerOffset;
  const evidence = new Evidence(fd, source.stamp.size);
  // A blank header with more after it is a hole in the file, not padding at its end.
  const hole =
    trailerOffset - offset > headerBytes &&
    isBlank(evidence.bytes(offset, headerBytes)) &&
    !isBlank(evidence.bytes(Math.max(offset, trailerOffset - 4096), Math.min(4096, trailerOffset - offset)));
  const warning: Warning | undefined =
    lost || hole
      ? {
          code: 'traces-unreachable',
          message: `The header of trace ${traceCount + 1} is damaged, and in a variable-length file it alone says where the next trace starts. Using the ${counted(traceCount, 'trace')} before it; --samples N reads the file with one length.`,
        }
      : leftoverWarning(evidence, walked);
  const warnings = complete && warning ? [...source.warnings, warning] : source.warnings;
  return { ...source, layout: walked, warnings, checkpoints: sharedCopy(checkpoints), complete };
}

/** Shared memory, so that handing a source to a thread does not copy its index. */
export function sharedCopy(values: ArrayLike<number>): Float64Array {
  const shared = new Float64Array(new SharedArrayBuffer(values.length * 8));
  shared.set(values);
  return shared;
}
