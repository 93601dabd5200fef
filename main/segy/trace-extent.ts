// Where each trace starts: arithmetic for one length, a short walk from a checkpoint for lengths that vary.
import { LRUCache } from 'lru-cache';
import { traceBytes, type Layout } from '../../shared/format/layout';
import { ReadAhead } from '../io/positional';
import { changedOnDiskError } from '../io/stamp';
import type { TraceExtent } from '../io/trace-windows';
import type { Source } from './source';
import { CHECKPOINT_TRACES, lengthOf, WALK_READ_BYTES } from './trace-walk';

export function traceExtent(fd: number, source: Source): TraceExtent {
  const { layout, checkpoints } = source;
  if (checkpoints) return variableExtent(fd, layout, checkpoints);
  const stride = traceBytes(layout);
  return { traceCount: layout.traceCount, offsetOf: (traceIndex) => layout.firstTraceOffset + traceIndex * stride };
}

function variableExtent(fd: number, layout: Layout, checkpoints: Float64Array): TraceExtent {
  const ahead = new ReadAhead(fd, WALK_READ_BYTES);
  const groups = new LRUCache<number, Float64Array>({ max: 4096 });
  const walkGroup = (group: number): Float64Array => {
    const count = Math.min(CHECKPOINT_TRACES, layout.traceCount - group * CHECKPOINT_TRACES);
    const offsets = new Float64Array(count + 1).fill(checkpoints[group]);
    for (let at = 0; at < count; at++)
      offsets[at + 1] = offsets[at] + lengthOf(ahead.read(offsets[at], layout.headerBytes), layout);
    if (offsets[count] !== (checkpoints[group + 1] ?? layout.traceEndOffset)) throw changedOnDiskError();
    groups.set(group, offsets);
    return offsets;
  };
  return {
    traceCount: layout.traceCount,
    offsetOf(traceIndex) {
      if (traceIndex === layout.traceCount) return layout.traceEndOffset;
      const group = Math.floor(traceIndex / CHECKPOINT_TRACES);
      const within = traceIndex % CHECKPOINT_TRACES;
      return within === 0 ? checkpoints[group] : (groups.get(group) ?? walkGroup(group))[within];
    },
  };
}
