import { CHANGE, type HeaderBytes } from '../../../shared/protocol/bytes';
import { requireTraceNumber, spread } from '../../../shared/ranges';
import { Problems } from '../../edit/problems';
import { readerOf } from '../view/attached';

/** Few enough to be in flight together, so that on a share they cost about as much as one. */
const PROBES = 24;

export function header({ file, traceIndex }: { file: string; traceIndex: number }): HeaderBytes {
  const reader = readerOf(file);
  const { traceCount } = reader.dataset.source.layout;
  requireTraceNumber(traceIndex + 1, traceCount);
  const near = [traceIndex - 1, traceIndex, traceIndex + 1].filter((other) => other >= 0 && other < traceCount);
  const traces = Float64Array.from(new Set([...near, ...spread(traceCount, PROBES)])).sort();
  const stored = reader.stored(traces);
  const shown = reader.edit(stored.clone(), new Problems());
  const { stride, little } = shown;
  const start = traces.indexOf(traceIndex) * stride;
  const bytes = Uint8Array.from(shown.bytes.subarray(start, start + stride));
  const changes = new Uint8Array(stride);
  traces.forEach((other, row) => {
    const change = near.includes(other) ? CHANGE.betweenNeighbours : CHANGE.acrossFile;
    for (let at = 0; at < stride; at++)
      if (shown.bytes[row * stride + at] !== bytes[at]) changes[at] = Math.max(changes[at], change);
  });
  const edited = bytes.map((byte, at) => Number(byte !== stored.bytes[start + at]));
  return { traceIndex, little, bytes, edited, changes, comparedTraces: traces.length };
}
