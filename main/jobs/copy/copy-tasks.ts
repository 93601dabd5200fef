import type { Chunk } from '../../../shared/format/chunk';
import { UserError } from '../../../shared/errors';
import { FRESH_MEMORY, type Memory } from '../../../shared/format/arena';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { traceBytes, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { sampleBytes, sampleFormat } from '../../../shared/format/samples';
import { withReader, type Dataset, type DatasetReader } from '../../edit/dataset';
import { writeAtPlace, type Place } from '../../io/placed-writes';
import { PLAIN_BYTES } from '../../io/sample-runs';
import { changedOnDiskError } from '../../io/stamp';
import { headerRuns, packRows } from '../../segy/whole-traces';
import type { Control } from '../../threads/control';
import { LARGEST_SHORT, shortInterval, type Conversion } from './conversion';
import { clearFalseTimeScalars, lacksTimeScalar, swapTraceHeaders } from './convert-headers';
import { requireHeaders } from './doubts';
import { convertRuns, type Losses } from './convert-samples';
import { cuttingFields, cutTraces, writeTimes, type Cut } from './trace-times';

/** What is read, and what is made of it, should both stay in the processor's cache until they are written. */
const BLOCK_BYTES = 2 << 20;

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
  lengths: Uint32Array,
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

export interface Converted extends Losses {
  /** The first trace's, as the headers count it. */
  intervalUs?: number;
  /** The time fields that could not be stored exactly. */
  rounded: string[];
}

/** The traces as the copy has them. The bytes come from `memory`, or else last only as long as the scan's block. */
function convertBlock(
  reader: DatasetReader,
  traces: Float64Array,
  conversion: Conversion,
  into: Converted,
  memory?: Memory,
): Uint8Array {
  const { file, dataset } = reader;
  const { layout } = dataset.source;
  const whole = file.whole(traces);
  const from = whole.read();
  const block = reader.editOrRefuse(whole.headers());
  requireHeaders(reader, block);
  const kept = cuts(reader, block, conversion);
  into.intervalUs ??= kept.at(0)?.intervalUs;
  const [fromWidth, toWidth] = [sampleBytes(layout.format), sampleBytes(conversion.format)];
  const [counts, lengths] = [new Uint32Array(traces.length), new Uint32Array(traces.length)];
  kept.forEach(({ first, count, times }, row) => {
    from.starts[row] += first * fromWidth;
    counts[row] = count;
    lengths[row] = conversion.sampleCount ?? Math.max(1, count);
    if (count > lengths[row]) throw changedOnDiskError();
    if (times) for (const name of times.rounded) if (!into.rounded.includes(name)) into.rounded.push(name);
  });
  updateHeaders(reader, block, lengths, kept, conversion);

  const headerBytes = conversion.container === 'su' ? TRACE_HEADER_BYTES : layout.headerBytes;
  const starts = block.memory.numbers(traces.length + 1);
  packRows(lengths, headerBytes, toWidth, starts);
  const bytes = (memory ?? block.memory).bytes(starts[traces.length]);
  const headerLengths = new Uint32Array(traces.length).fill(headerBytes);
  file.kernels.convert(headerRuns(block), { bytes, starts, encoding: PLAIN_BYTES }, headerLengths);
  for (let row = 0; row < traces.length; row++) {
    starts[row] += headerBytes;
    if (counts[row] < lengths[row]) bytes.fill(0, starts[row] + counts[row] * toWidth, starts[row + 1]);
  }
  const encoding = { type: sampleFormat(conversion.format).type, little: conversion.byteOrder === 'little' };
  convertRuns(file.kernels, { traces, counts, from, to: { bytes, starts, encoding } }, conversion.clip, into);
  return bytes;
}

function convertBlocks(
  { dataset, traces, conversion }: ChunkInput,
  take: (bytes: Uint8Array) => void,
  memory?: Memory,
): Converted {
  const { layout } = dataset.source;
  const converted: Converted = { clipped: 0, silenced: 0, rounded: [] };
  const samples = conversion.sampleCount ?? layout.samplesPerTrace;
  const longer = Math.max(traceBytes(layout), layout.headerBytes + samples * sampleBytes(conversion.format));
  withReader(dataset, 'sample-scan', (reader) =>
    reader.file.scan(
      traces,
      (some) => take(convertBlock(reader, some, conversion, converted, memory)),
      Math.ceil(BLOCK_BYTES / longer),
    ),
  );
  return converted;
}

export function convert(input: ChunkInput): Converted & { bytes: Uint8Array } {
  const parts: Uint8Array[] = [];
  const converted = convertBlocks(input, (bytes) => parts.push(bytes), FRESH_MEMORY);
  return { ...converted, bytes: parts.length === 1 ? parts[0] : Buffer.concat(parts) };
}

/** As `convert`, for traces whose place in the copy is known. */
export function convertInto(input: ChunkInput & { place: Place }, control: Control): Converted {
  const place = { ...input.place };
  return convertBlocks(input, (bytes) => {
    control.throwIfCancelled();
    writeAtPlace(place, bytes);
  });
}
