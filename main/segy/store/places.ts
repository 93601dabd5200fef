import { buf as crc32 } from 'crc-32';
import { traceBytes } from '../../../shared/format/layout';
import { bytesOf } from '../../io/positional';
import type { Source } from '../source';

const checksums = new WeakMap<Float64Array, number>();

function checksumOf(segments: Float64Array): number {
  const checksum = checksums.get(segments) ?? crc32(bytesOf(segments));
  checksums.set(segments, checksum);
  return checksum;
}

/** The same for two readings of a file that put the same headers at the same offsets. */
export function placesOf({ layout, segments }: Pick<Source, 'layout' | 'segments'>): string {
  const { firstTraceOffset, traceEndOffset, traceCount, headerBytes } = layout;
  const irregular = segments ? [segments.length, checksumOf(segments)] : [];
  return [firstTraceOffset, traceEndOffset, traceCount, headerBytes, traceBytes(layout), ...irregular].join('/');
}
