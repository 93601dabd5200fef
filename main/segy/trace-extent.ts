// Where each trace starts: arithmetic within a segment of one length, a short walk in one whose lengths vary.
import { LRUCache } from 'lru-cache';
import { traceBytes, type Layout } from '../../shared/format/layout';
import { sampleBytes } from '../../shared/format/samples';
import { ReadAhead } from '../io/positional';
import { changedOnDiskError } from '../io/stamp';
import type { TraceExtent } from '../io/trace-windows';
import { sampleCountIn } from './chain/header-bytes';
import { OWN_COUNTS, segmentOf, type Segment } from './chain/segments';
import type { Source } from './source';

const WALK_READ_BYTES = 1 << 18;

export interface TracePlaces extends TraceExtent {
  sampleCountOf(traceIndex: number): number;
  segmentOf(traceIndex: number): Segment;
}

export function tracePlaces(fd: number, { layout, segments }: Pick<Source, 'layout' | 'segments'>): TracePlaces {
  if (segments) return segmentedPlaces(fd, layout, segments);
  const { traceCount, firstTraceOffset: offset, samplesPerTrace: sampleCount } = layout;
  const stride = traceBytes(layout);
  return {
    traceCount,
    offsetOf: (traceIndex) => offset + traceIndex * stride,
    sampleCountOf: () => sampleCount,
    segmentOf: () => ({ firstTrace: 0, traces: traceCount, offset, sampleCount }),
  };
}

function segmentedPlaces(fd: number, layout: Layout, segments: Float64Array): TracePlaces {
  const { traceCount, headerBytes, traceEndOffset } = layout;
  const width = sampleBytes(layout.format);
  const ahead = new ReadAhead(fd, WALK_READ_BYTES);
  const walked = new LRUCache<number, Float64Array>({ max: 4096 });
  let last: Segment | undefined;
  const find = (traceIndex: number): Segment =>
    last && traceIndex >= last.firstTrace && traceIndex < last.firstTrace + last.traces
      ? last
      : (last = segmentOf(segments, traceCount, traceIndex));
  const offsetsIn = ({ firstTrace, traces, offset }: Segment): Float64Array => {
    let offsets = walked.get(firstTrace);
    if (offsets) return offsets;
    offsets = new Float64Array(traces + 1).fill(offset);
    for (let at = 0; at < traces; at++) {
      const sampleCount = sampleCountIn(ahead.read(offsets[at], headerBytes), layout.byteOrder === 'little');
      offsets[at + 1] = offsets[at] + headerBytes + sampleCount * width;
    }
    const following = firstTrace + traces;
    if (offsets[traces] > (following < traceCount ? segmentOf(segments, traceCount, following).offset : traceEndOffset))
      throw changedOnDiskError();
    walked.set(firstTrace, offsets);
    return offsets;
  };
  return {
    traceCount,
    segmentOf: find,
    offsetOf(traceIndex) {
      if (traceIndex === traceCount) return traceEndOffset;
      const segment = find(traceIndex);
      const within = traceIndex - segment.firstTrace;
      return segment.sampleCount === OWN_COUNTS && within > 0
        ? offsetsIn(segment)[within]
        : segment.offset + within * (headerBytes + segment.sampleCount * width);
    },
    sampleCountOf(traceIndex) {
      const segment = find(traceIndex);
      if (segment.sampleCount !== OWN_COUNTS) return segment.sampleCount;
      const offsets = offsetsIn(segment);
      const within = traceIndex - segment.firstTrace;
      return (offsets[within + 1] - offsets[within] - headerBytes) / width;
    },
  };
}
