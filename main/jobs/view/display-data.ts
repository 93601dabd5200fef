// Samples made ready for the picture: processed, cut to a time window, and reduced to what the screen can show.
import { Arena } from '../../../shared/format/arena';
import { amplitudesOf } from '../../../shared/display/colour-scale';
import { amplitudeSpectrum, processTrace } from '../../../shared/display/processing';
import { delaysWander, usualSpan, type TimeSpan } from '../../../shared/display/records';
import { halve, keepPeaks, kindOfSamples } from '../../../shared/display/reduction';
import { isProcessed, type Processing } from '../../../shared/display/settings';
import { TRACE_STATES, type ShownColumn, type Tile } from '../../../shared/display/tile';
import type { ViewExtent } from '../../../shared/display/viewport';
import { isValidScalar } from '../../../shared/format/header-block';
import { headerScaleOf, samplesBetween, timingFields, timingOf, type Timing } from '../../../shared/format/timing';
import type { Column } from '../../../shared/format/value-types';
import { clamp, spread } from '../../../shared/ranges';
import type { DatasetReader } from '../../edit/dataset';
import { shownHeaders } from '../../survey/model/sample';

const DEAD_TRACE_ID = 2;
const CLIP_SAMPLES = 60_000;
const CLIP_TRACES = 96;
const BATCH_SAMPLES = 1 << 20;
/** A spectrum is of this many samples at most, from the top of the box. */
const SPECTRUM_SAMPLES = 1 << 16;

export interface TileRequest {
  processing: Processing;
  /** All of each trace if undefined. */
  windowMs?: [from: number, to: number];
  bin: number;
  /** Values to 0.4 %, in half the bytes. */
  coarse?: boolean;
  fields: string[];
  scaled: boolean;
}

export function shownColumn(values: Column): ShownColumn {
  return values instanceof Float64Array
    ? values
    : Array.from({ length: values.length }, (_, row) => String(values[row]));
}

export function shownTiming(reader: DatasetReader, traces: Float64Array): Timing {
  const { fields, dataset } = reader;
  return timingOf(shownHeaders(reader, traces, timingFields(fields)), fields, dataset.source.layout);
}

/** Scaled, whatever the table shows. As for the delay, a time scalar that is no power of ten is noise. */
function realValues(reader: DatasetReader, traces: Float64Array, name: string): Float64Array {
  const { fields } = reader;
  const field = fields.get(name);
  const block = shownHeaders(reader, traces, [field]);
  const [stored, real] = [false, true].map((scaled) => block.values(field, fields, scaled));
  const timeScalar = field.scalar === fields.find('delrt')?.scalar ? fields.find(field.scalar) : undefined;
  const scalars = timeScalar && block.column(timeScalar);
  return traces.map((_, row) => Number(scalars && !isValidScalar(Number(scalars[row])) ? stored[row] : real[row]));
}

/** A field is drawn in the unit that the delay has, which for radar is ns. */
function lineValues(reader: DatasetReader, traces: Float64Array, name: string): Float64Array {
  const scale = headerScaleOf(reader.dataset.source.layout);
  return realValues(reader, traces, name).map((value) => value * scale);
}

interface Prepared {
  values: Float32Array;
  startMs: number;
  intervalMs: number;
  state: (typeof TRACE_STATES)[number];
}

/** Fresh arrays would cost more than decoding into them does. */
let scratch: Arena | undefined;

function recycledScratch(): Arena {
  (scratch ??= new Arena()).recycle();
  return scratch;
}

/** In batches, so that very long traces are never all in memory at once. */
function* prepare(
  reader: DatasetReader,
  memory: Arena,
  traces: Float64Array,
  processing: Processing,
  windowMs: TileRequest['windowMs'],
  align = 1,
): Generator<Prepared> {
  const { layout } = reader.dataset.source;
  const { delaysMs, intervalsMs } = shownTiming(reader, traces);
  const cuts = Array.from(reader.file.sampleCounts(traces), (stored, row) => {
    const { first, count } = windowMs
      ? samplesBetween(...windowMs, delaysMs[row], intervalsMs[row], stored)
      : { first: 0, count: stored };
    return { first: first - (first % align), count: count + (first % align) };
  });
  // A filter or a gain window needs the samples outside the picture too.
  const whole = isProcessed(processing);
  const weightings = processing.weighted ? realValues(reader, traces, 'trwf') : undefined;
  const batch = Math.max(1, Math.floor(BATCH_SAMPLES / layout.samplesPerTrace));
  for (let from = 0; from < traces.length; from += batch) {
    for (const [at, samples] of reader.file
      .samples(traces.subarray(from, from + batch), whole ? undefined : (row) => cuts[from + row], memory)
      .entries()) {
      const row = from + at;
      const { first, count } = cuts[row];
      const kind = kindOfSamples(samples);
      const blank = kind === 'zeros' && (samples.length === layout.samplesPerTrace || whole || !windowMs);
      const changes = whole || kind === 'not-finite';
      if (changes)
        processTrace(
          samples,
          delaysMs[row] + (whole ? 0 : first * intervalsMs[row]),
          intervalsMs[row],
          processing,
          weightings?.[row],
        );
      const values = whole && count < samples.length ? samples.slice(first, first + count) : samples;
      yield {
        values,
        startMs: delaysMs[row] + first * intervalsMs[row],
        intervalMs: intervalsMs[row],
        state: changes && values.includes(NaN) ? 'broken' : blank ? 'dead' : 'live',
      };
    }
  }
}

function joined(rows: readonly Float32Array[], coarse = false): Tile['values'] {
  const length = rows.reduce((sum, row) => sum + row.length, 0);
  const values = coarse ? new Uint16Array(length) : new Float32Array(length);
  let start = 0;
  for (const row of rows) {
    if (values instanceof Uint16Array) halve(row, values.subarray(start));
    else values.set(row, start);
    start += row.length;
  }
  return values;
}

export function readTile(
  reader: DatasetReader,
  traces: Float64Array,
  { processing, windowMs, bin, coarse, fields: names, scaled }: TileRequest,
): Tile {
  const fields = names.map((name) => reader.fields.get(name));
  const traceId = reader.fields.find('trid');
  const block = shownHeaders(reader, traces, traceId ? [...fields, traceId] : fields);
  const ids = traceId && block.column(traceId);
  const memory = recycledScratch();
  const rows = Array.from(
    prepare(reader, memory, traces, processing, windowMs, bin),
    ({ values, startMs, intervalMs, state: found }, row) => {
      const state = found === 'live' && ids?.[row] === DEAD_TRACE_ID ? 'dead' : found;
      // A bin's two values stand a quarter and three quarters of the way through it.
      const reduced =
        bin > 1
          ? {
              values: keepPeaks(values, bin, memory),
              startMs: startMs + (bin / 4 - 0.5) * intervalMs,
              stepMs: (bin / 2) * intervalMs,
            }
          : { values, startMs, stepMs: intervalMs };
      return { ...reduced, state: TRACE_STATES.indexOf(state) };
    },
  );
  return {
    traces,
    startsMs: Float64Array.from(rows, ({ startMs }) => startMs),
    stepsMs: Float64Array.from(rows, ({ stepMs }) => stepMs),
    lengths: Float64Array.from(rows, (row) => row.values.length),
    states: Uint8Array.from(rows, ({ state }) => state),
    values: joined(
      rows.map(({ values }) => values),
      coarse,
    ),
    headers: fields.map((field) => shownColumn(block.values(field, reader.fields, scaled))),
    ...(processing.lineField !== undefined && { lineValues: lineValues(reader, traces, processing.lineField) }),
  };
}

/** How many of a view's traces its extent is judged from: all of a gather's, but few of a file's, where each is a seek. */
export function extentPositions(count: number): number {
  return count <= 2000 ? count : 200;
}

export function readRecords(reader: DatasetReader, traces: Float64Array): (TimeSpan & { intervalMs: number })[] {
  const { delaysMs, intervalsMs } = shownTiming(reader, traces);
  return Array.from(reader.file.sampleCounts(traces), (count, row) => ({
    startMs: delaysMs[row],
    endMs: delaysMs[row] + (count - 1) * intervalsMs[row],
    intervalMs: intervalsMs[row],
  }));
}

/** `traces` is a spread of the view. */
export function readExtent(reader: DatasetReader, traces: Float64Array, processing: Processing): ViewExtent {
  const { layout } = reader.dataset.source;
  const records = readRecords(reader, traces);
  const chosen = spread(
    traces.length,
    clamp(Math.floor((4 * BATCH_SAMPLES) / layout.samplesPerTrace), 2, CLIP_TRACES),
  ).map((at) => traces[at]);
  const stride = Math.max(1, Math.round((chosen.length * layout.samplesPerTrace) / CLIP_SAMPLES));
  const { levels, oneSigned } = amplitudesOf(
    prepare(reader, recycledScratch(), chosen, processing, undefined),
    stride,
    chosen.length * Math.ceil(layout.samplesPerTrace / stride),
  );
  const { startMs, endMs } = usualSpan(records);
  return {
    startMs,
    endMs,
    intervalMs: records.reduce((least, { intervalMs }) => Math.min(least, intervalMs), records[0]?.intervalMs ?? 1),
    wanders: delaysWander(records),
    levels,
    // An envelope is measured from zero, however steady it is.
    oneSigned: processing.envelope ? [0, levels[1000] || 1] : oneSigned,
  };
}

export function readSpectrum(
  reader: DatasetReader,
  traces: Float64Array,
  processing: Processing,
  windowMs: [number, number],
): { hz: Float64Array; db: Float64Array } {
  const prepared = Array.from(
    // An envelope's spectrum would say nothing of the data's bandwidth.
    prepare(reader, recycledScratch(), traces, { ...processing, envelope: false }, windowMs),
    ({ values, intervalMs }) => ({
      values: values.slice(0, SPECTRUM_SAMPLES),
      intervalMs,
    }),
  );
  return amplitudeSpectrum(
    prepared.map(({ values }) => values),
    prepared.map(({ intervalMs }) => intervalMs),
  );
}
