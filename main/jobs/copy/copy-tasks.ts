import type { Chunk } from '../../../shared/format/chunk';
import { UserError } from '../../../shared/errors';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { sampleEncoding, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { sampleBytes, sampleFormat, sampleRun, type SampleEncoding } from '../../../shared/format/samples';
import { decodeRun } from '../../../shared/format/value-types';
import { withReader, type Dataset, type DatasetReader } from '../../edit/dataset';
import { LARGEST_SHORT, shortInterval, type Conversion } from './conversion';
import { clearFalseTimeScalars, lacksTimeScalar, swapTraceHeaders } from './convert-headers';
import { requireHeaders } from './doubts';
import { convertSamples } from './convert-samples';
import { cuttingFields, cutTraces, writeTimes, type Cut } from './trace-times';

interface ChunkInput {
  dataset: Dataset;
  traces: Chunk;
  conversion: Conversion;
}

function cuts({ file, fields, dataset }: DatasetReader, block: HeaderBlock, conversion: Conversion): Cut[] {
  return cutTraces(block, fields, dataset.source.layout, file.sampleCounts(block.traces), conversion);
}

export interface Measures {
  traces: number;
  samples: number;
  shortest: number;
  longest: number;
  /** Whether a start is given through the time scalar. */
  scaled: boolean;
  /** Whether that is so in a trace that had no scalar. */
  newlyScaled: boolean;
}

export function measure({ dataset, traces, conversion }: ChunkInput): Measures {
  const totals = {
    traces: traces.length,
    samples: 0,
    shortest: Infinity,
    longest: 0,
    scaled: false,
    newlyScaled: false,
  };
  withReader(dataset, 'header-scan', (reader) =>
    reader.file.scan(traces, (some) => {
      for (const { count, times } of cuts(reader, reader.headers(some, cuttingFields(reader.fields)), conversion)) {
        totals.samples += count;
        totals.shortest = Math.min(totals.shortest, count);
        totals.longest = Math.max(totals.longest, count);
        totals.scaled ||= Math.abs(times?.scalar ?? 0) > 1;
        totals.newlyScaled ||= times?.newlyScaled ?? false;
      }
    }),
  );
  return totals;
}

function updateHeaders(
  { fields, dataset }: DatasetReader,
  block: HeaderBlock,
  lengths: number[],
  kept: readonly Cut[],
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
  if (conversion.container === 'su' || layout.container === 'passcal' || layout.stated) {
    const row = conversion.container === 'su' ? kept.findIndex(({ intervalUs }) => intervalUs > LARGEST_SHORT) : -1;
    if (row >= 0)
      throw new UserError(
        `trace ${block.traces[row] + 1}: its interval is ${kept[row].intervalUs} µs, and Seismic Unix holds at most ${LARGEST_SHORT}. Nothing was written.`,
      );
    update('dt', true, (row, old) => shortInterval(kept[row].intervalUs || old));
    update('ext1.dt', false, (row) => kept[row].intervalUs);
  }
  writeTimes(block, fields, kept);
  if (conversion.revision && lacksTimeScalar(fields, layout)) clearFalseTimeScalars(block, fields);
  if (conversion.byteOrder !== layout.byteOrder) swapTraceHeaders(block, fields, layout);
}

export function convert({ dataset, traces, conversion }: ChunkInput): {
  bytes: Uint8Array;
  clipped: number;
  silenced: number;
  /** The first trace's, as the headers count it. */
  intervalUs?: number;
  /** The time fields that could not be stored exactly. */
  rounded: string[];
} {
  const { layout } = dataset.source;
  const from = sampleEncoding(layout);
  const to = { type: sampleFormat(conversion.format).type, little: conversion.byteOrder === 'little' };
  const [fromWidth, toWidth] = [sampleBytes(layout.format), sampleBytes(conversion.format)];
  const headerBytes = conversion.container === 'su' ? TRACE_HEADER_BYTES : layout.headerBytes;
  const parts: Uint8Array[] = [];
  let clipped = 0;
  let silenced = 0;
  let intervalUs: number | undefined;
  const rounded = new Set<string>();
  const isSilent = (bytes: Uint8Array, encoding: SampleEncoding): boolean =>
    bytes.every((byte) => (byte & 0x7f) === 0) &&
    decodeRun(sampleRun(bytes, encoding)).every((value) => Number(value) === 0);
  withReader(dataset, 'sample-scan', (reader) =>
    reader.file.scan(traces, (some) => {
      const block = reader.headers(some);
      requireHeaders(reader, block);
      const kept = cuts(reader, block, conversion);
      intervalUs ??= kept.at(0)?.intervalUs;
      for (const { times } of kept) times?.rounded.forEach((name) => rounded.add(name));
      const lengths = kept.map(({ count }) => conversion.sampleCount ?? Math.max(1, count));
      updateHeaders(reader, block, lengths, kept, conversion);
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
  return { bytes: Buffer.concat(parts), clipped, silenced, intervalUs, rounded: [...rounded] };
}
