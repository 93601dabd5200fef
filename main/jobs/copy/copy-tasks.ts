import type { Chunk } from '../../../shared/format/chunk';
import { UserError } from '../../../shared/errors';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { sampleEncoding, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { sampleBytes, sampleFormat, sampleRun, type SampleEncoding } from '../../../shared/format/samples';
import { decodeRun } from '../../../shared/format/value-types';
import { samplesBetween, timingFields, timingOf } from '../../../shared/format/timing';
import { withReader, type Dataset, type DatasetReader } from '../../edit/dataset';
import { LARGEST_SHORT, type Conversion } from './conversion';
import { clearFalseTimeScalars, lacksTimeScalar, retime, swapTraceHeaders } from './convert-headers';
import { requireHeaders } from './doubts';
import { convertSamples } from './convert-samples';

interface ChunkInput {
  dataset: Dataset;
  traces: Chunk;
  conversion: Conversion;
}

/** For each trace, the samples that the copy keeps and the time of the first. */
function cuts(
  { file, fields, dataset }: DatasetReader,
  block: HeaderBlock,
  { timeMs }: Conversion,
): { first: number; count: number; delayMs: number }[] {
  const { delaysMs, intervalsMs } = timingOf(block, fields, dataset.source.layout);
  return Array.from(file.sampleCounts(block.traces), (stored, row) => {
    const cut = timeMs
      ? samplesBetween(...timeMs, delaysMs[row], intervalsMs[row], stored)
      : { first: 0, count: stored };
    return { ...cut, delayMs: delaysMs[row] + cut.first * intervalsMs[row] };
  });
}

export function measure({ dataset, traces, conversion }: ChunkInput): {
  traces: number;
  samples: number;
  shortest: number;
  longest: number;
} {
  const totals = { traces: traces.length, samples: 0, shortest: Infinity, longest: 0 };
  withReader(dataset, 'header-scan', (reader) =>
    reader.file.scan(traces, (some) => {
      for (const { count } of cuts(reader, reader.headers(some, timingFields(reader.fields)), conversion)) {
        totals.samples += count;
        totals.shortest = Math.min(totals.shortest, count);
        totals.longest = Math.max(totals.longest, count);
      }
    }),
  );
  return totals;
}

function updateHeaders(
  { fields, dataset }: DatasetReader,
  block: HeaderBlock,
  lengths: number[],
  delaysMs: Float64Array,
  conversion: Conversion,
): void {
  const { layout } = dataset.source;
  // A count of 0 is an unused field, and stays so unless the copy depends on it.
  const needed =
    conversion.container === 'su' || conversion.sampleCount === undefined || conversion.timeMs !== undefined;
  const update = (name: string, always: boolean, valueOf: (row: number, old: number) => number): void => {
    const field = fields.find(name);
    if (field)
      block
        .column(field)
        .forEach((old, row) => (always || Number(old) !== 0) && block.write(field, row, valueOf(row, Number(old))));
  };
  update('ns', needed, (row) => (lengths[row] > LARGEST_SHORT ? 0 : lengths[row]));
  update(
    'ext1.ns',
    lengths.some((length) => length > LARGEST_SHORT),
    (row) => lengths[row],
  );
  if (conversion.container === 'su')
    update('dt', true, (_, old) => (layout.variableLength && old) || Math.round(layout.sampleIntervalUs));
  if (conversion.timeMs || conversion.container !== layout.container)
    retime(block, fields, delaysMs, conversion.container);
  if (conversion.revision && lacksTimeScalar(fields, layout)) clearFalseTimeScalars(block, fields);
  if (conversion.byteOrder !== layout.byteOrder) swapTraceHeaders(block, fields, layout);
}

export function convert({ dataset, traces, conversion }: ChunkInput): {
  bytes: Uint8Array;
  clipped: number;
  silenced: number;
} {
  const { layout } = dataset.source;
  const from = sampleEncoding(layout);
  const to = { type: sampleFormat(conversion.format).type, little: conversion.byteOrder === 'little' };
  const [fromWidth, toWidth] = [sampleBytes(layout.format), sampleBytes(conversion.format)];
  const headerBytes = conversion.container === 'su' ? TRACE_HEADER_BYTES : layout.headerBytes;
  const parts: Uint8Array[] = [];
  let clipped = 0;
  let silenced = 0;
  const isSilent = (bytes: Uint8Array, encoding: SampleEncoding): boolean =>
    bytes.every((byte) => (byte & 0x7f) === 0) &&
    decodeRun(sampleRun(bytes, encoding)).every((value) => Number(value) === 0);
  withReader(dataset, 'sample-scan', (reader) =>
    reader.file.scan(traces, (some) => {
      const block = reader.headers(some);
      requireHeaders(reader, block);
      const kept = cuts(reader, block, conversion);
      const lengths = kept.map(({ count }) => conversion.sampleCount ?? Math.max(1, count));
      updateHeaders(
        reader,
        block,
        lengths,
        Float64Array.from(kept, ({ delayMs }) => delayMs),
        conversion,
      );
      reader.file.rawSamples(some).forEach((stored, row) => {
        const { first, count } = kept[row];
        const out = new Uint8Array(lengths[row] * toWidth);
        try {
          const wanted = stored.subarray(first * fromWidth, (first + count) * fromWidth);
          clipped += convertSamples(wanted, from, out, to, conversion.clip);
          silenced += Number(isSilent(out, to) && !isSilent(wanted, from));
        } catch (error) {
          throw error instanceof UserError
            ? new UserError(`trace ${some[row] + 1}: ${error.message} Nothing was written.`)
            : error;
        }
        parts.push(block.bytes.slice(row * block.stride, row * block.stride + headerBytes), out);
      });
    }),
  );
  return { bytes: Buffer.concat(parts), clipped, silenced };
}
