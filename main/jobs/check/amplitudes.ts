// How strong a file's traces usually are. Each kind of sensor has its own unit, and so its own range.
import type { FieldSet } from '../../../shared/format/field-set';
import { MEASURE } from '../../../shared/format/samples';
import type { MeasuredBlock } from '../../segy/trace-reader';
import { columnReader } from '../../survey/model/columns';
import { inside, quantile, type Bounds } from './bounds';

/** A trace must be this many times stronger or weaker than the median to stand out, however alike the rest are. */
const LEAST_RATIO = 100;
const DEVIATIONS = 8;
const LEAST_TRACES = 5;
/** Traces at another level are a sensor that `trid` does not name if they are this share of every part of the file. */
const SENSOR = { share: 0.15, parts: 4 };
/** Amplitudes fall with at most this power of the offset, from this share of the median offset on. */
const DECAY = { power: 3, nearest: 0.01 };
/** The values in a trace of a velocity model are positive, and within this ratio. Those of an envelope are not. */
const MODEL_RATIO = 30;

interface Kind {
  /** Of the RMS. */
  levels: Bounds[];
  /** The median offset, and the power of the offset with which the RMS falls. */
  offset: number;
  decay: number;
}

export interface Amplitudes {
  /** By `kindOf`. A kind of which too few traces were seen is missing. */
  kinds: Map<number, Kind>;
  /** Whether the samples are a property of the ground, which may well be the same all the way down. */
  model: boolean;
}

interface Sampled {
  rms: number;
  offset: number;
}

/** An unset `trid` means seismic data. */
function kindOf(traceId: number): number {
  return traceId || 1;
}

export function rmsOf(measures: Float64Array, row: number, sampleCount: number): number {
  const at = row * MEASURE.length;
  return Math.sqrt(measures[at + MEASURE.sumOfSquares] / (sampleCount - measures[at + MEASURE.nonFinite]));
}

function medianOf(traces: readonly Sampled[], valueOf: (trace: Sampled) => number): number {
  return quantile(Float64Array.from(traces, valueOf).sort(), 0.5);
}

function boundsOf(traces: readonly Sampled[]): Bounds {
  const median = medianOf(traces, ({ rms }) => Math.log10(rms));
  const deviation = medianOf(traces, ({ rms }) => Math.abs(Math.log10(rms) - median));
  const reach = Math.max(Math.log10(LEAST_RATIO), DEVIATIONS * deviation);
  return { low: 10 ** (median - reach), high: 10 ** (median + reach) };
}

function levelsOf(traces: readonly Sampled[]): Bounds[] {
  const usual = boundsOf(traces);
  const isOther = ({ rms }: Sampled): boolean => !inside(rms, usual);
  const size = traces.length / SENSOR.parts;
  const everywhere = Array.from({ length: SENSOR.parts }, (_, part) =>
    traces.slice(part * size, (part + 1) * size),
  ).every((part) => part.filter(isOther).length > Math.max(1, SENSOR.share * size));
  return everywhere ? [usual, boundsOf(traces.filter(isOther))] : [usual];
}

function describeKind(traces: readonly Sampled[]): Kind {
  const offset = medianOf(traces, (trace) => trace.offset);
  const [near, far] = [traces.filter((one) => one.offset < offset), traces.filter((one) => one.offset >= offset)];
  const ratio = (name: keyof Sampled): number =>
    Math.log(medianOf(near, (one) => one[name]) / medianOf(far, (one) => one[name]));
  const decay = Math.max(0, Math.min(DECAY.power, -ratio('rms') / ratio('offset'))) || 0;
  return { levels: levelsOf(traces), offset, decay };
}

export function usualAmplitudes({ headers, measures, sampleCounts }: MeasuredBlock, fields: FieldSet): Amplitudes {
  const column = columnReader(headers, fields);
  const byKind = new Map<number, Sampled[]>();
  let [live, modelled] = [0, 0];
  column('trid').forEach((traceId, row) => {
    const rms = rmsOf(measures, row, sampleCounts[row]);
    if (!(rms > 0 && rms < Infinity)) return;
    const traces = byKind.get(kindOf(traceId)) ?? [];
    traces.push({ rms, offset: Math.abs(column('offset')[row]) });
    byKind.set(kindOf(traceId), traces);
    const at = row * MEASURE.length;
    live++;
    if (measures[at + MEASURE.min] > Math.abs(measures[at + MEASURE.max]) / MODEL_RATIO) modelled++;
  });
  const known = [...byKind].filter(([, traces]) => traces.length >= LEAST_TRACES);
  return { kinds: new Map(known.map(([kind, traces]) => [kind, describeKind(traces)])), model: modelled > 0.9 * live };
}

export function usualLevel({ kinds }: Amplitudes, traceId: number): Bounds {
  return kinds.get(kindOf(traceId))?.levels[0] ?? { low: 0, high: Infinity };
}

/** 1 for a trace that is too strong, -1 for one that is too weak, else 0. */
export function compareAmplitude({ kinds }: Amplitudes, rms: number, traceId: number, offset: number): number {
  const kind = kinds.get(kindOf(traceId));
  return !kind || inside(rms, kind.levels[0]) ? 0 : compareUnusual(kind, rms, Math.abs(offset));
}

function compareUnusual({ levels, offset: usualOffset, decay }: Kind, rms: number, offset: number): number {
  const atUsualOffset = decay > 0 ? rms * Math.max(DECAY.nearest, offset / usualOffset) ** decay : rms;
  if (levels.some((level) => inside(rms, level) || inside(atUsualOffset, level))) return 0;
  return rms < levels[0].low ? -1 : 1;
}
