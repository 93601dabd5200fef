import { UserError } from '../errors';
import { FLOAT32_MAX, VALUE_TYPES, viewOf, type Run, type ValueType } from './value-types';

export interface SampleFormat {
  code: number;
  type: ValueType;
  label: string;
}

/** Fixed point with gain: obsolete, and refused. */
export const FIXED_POINT_FORMAT = 4;
/** Seismic Unix holds IEEE floats only. */
export const SU_FORMAT = 5;

export const SAMPLE_FORMATS: readonly SampleFormat[] = [
  { code: 1, type: 'ibm32', label: 'IBM float' },
  { code: 2, type: 'int32', label: '32-bit integer' },
  { code: 3, type: 'int16', label: '16-bit integer' },
  { code: 5, type: 'float32', label: 'IEEE float' },
  { code: 6, type: 'float64', label: 'IEEE double' },
  { code: 7, type: 'int24', label: '24-bit integer' },
  { code: 8, type: 'int8', label: '8-bit integer' },
  { code: 9, type: 'int64', label: '64-bit integer' },
  { code: 10, type: 'uint32', label: '32-bit unsigned' },
  { code: 11, type: 'uint16', label: '16-bit unsigned' },
  { code: 12, type: 'uint64', label: '64-bit unsigned' },
  { code: 15, type: 'uint24', label: '24-bit unsigned' },
  { code: 16, type: 'uint8', label: '8-bit unsigned' },
];

export function findSampleFormat(code: number): SampleFormat | undefined {
  return SAMPLE_FORMATS.find((format) => format.code === code);
}

export function sampleFormat(code: number): SampleFormat {
  const format = findSampleFormat(code);
  if (format) return format;
  const codes = SAMPLE_FORMATS.map((known) => known.code).join(', ');
  if (code !== FIXED_POINT_FORMAT) throw new UserError(`${code} is not a sample format. The formats are ${codes}.`);
  throw new UserError(
    'sample format 4 (fixed point with gain) is obsolete and not supported. If the code is wrong, give the real one with --format N.',
  );
}

export function sampleBytes(code: number): number {
  return VALUE_TYPES[sampleFormat(code).type].bytes;
}

export interface SampleEncoding {
  type: ValueType;
  little: boolean;
}

export function sampleRun(bytes: Uint8Array, { type, little }: SampleEncoding): Run {
  const stride = VALUE_TYPES[type].bytes;
  return { view: viewOf(bytes), type, little, start: 0, stride, count: Math.floor(bytes.length / stride) };
}

/** Narrows to float32 for display. Finite values beyond its range saturate and stay finite. */
export function narrowSamples(values: Float64Array, out: Float32Array): void {
  for (let i = 0; i < out.length; i++) {
    const value = values[i];
    out[i] = Math.abs(value) > FLOAT32_MAX && Number.isFinite(value) ? Math.sign(value) * FLOAT32_MAX : value;
  }
}

/** Positions in a trace's row of measures. All but the last cover its finite samples only. */
export const MEASURE = { min: 0, max: 1, sumOfSquares: 2, nonFinite: 3, length: 4 } as const;

export function measureSamples(values: Float64Array, count: number, out: Float64Array, at: number): void {
  let min = Infinity;
  let max = -Infinity;
  let sumOfSquares = 0;
  let nonFinite = 0;
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (value - value !== 0) {
      nonFinite++;
      continue;
    }
    if (value < min) min = value;
    if (value > max) max = value;
    sumOfSquares += value * value;
  }
  out[at + MEASURE.min] = min;
  out[at + MEASURE.max] = max;
  out[at + MEASURE.sumOfSquares] = sumOfSquares;
  out[at + MEASURE.nonFinite] = nonFinite;
}
