import { rowLoops } from '../row-loops';
import { FRESH_MEMORY } from './arena';
import { IBM_MAX, ibmToNumber, numberToIbm } from './ibm';

export type ByteOrder = 'big' | 'little';

export const FLOAT32_MAX = 3.4028234663852886e38;

export const FIELD_TYPES = [
  'int8',
  'int16',
  'int32',
  'int64',
  'uint8',
  'uint16',
  'uint32',
  'uint64',
  'ibm32',
  'float32',
  'float64',
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];
export type ValueType = FieldType | 'int24' | 'uint24';

/** A stored value: a bigint for the 64-bit integers, which a number cannot hold. */
export type Value = number | bigint;

interface TypeFacts {
  bytes: number;
  integer: boolean;
  min: Value;
  max: Value;
}

function integers(bytes: number, signed: boolean): TypeFacts {
  const span = 1n << BigInt(bytes * 8);
  const min = signed ? -span / 2n : 0n;
  const max = min + span - 1n;
  return bytes === 8
    ? { bytes, integer: true, min, max }
    : { bytes, integer: true, min: Number(min), max: Number(max) };
}

export const VALUE_TYPES: Record<ValueType, TypeFacts> = {
  int8: integers(1, true),
  int16: integers(2, true),
  int24: integers(3, true),
  int32: integers(4, true),
  int64: integers(8, true),
  uint8: integers(1, false),
  uint16: integers(2, false),
  uint24: integers(3, false),
  uint32: integers(4, false),
  uint64: integers(8, false),
  ibm32: { bytes: 4, integer: false, min: -IBM_MAX, max: IBM_MAX },
  float32: { bytes: 4, integer: false, min: -FLOAT32_MAX, max: FLOAT32_MAX },
  float64: { bytes: 8, integer: false, min: -Number.MAX_VALUE, max: Number.MAX_VALUE },
};

export function isWideInteger(type: ValueType): type is 'int64' | 'uint64' {
  return type === 'int64' || type === 'uint64';
}

/** Of 2 or 4 bytes, as nearly all header fields are. */
export function isCommonInteger(type: ValueType): boolean {
  return type === 'int32' || type === 'int16' || type === 'uint16' || type === 'uint32';
}

/** False for NaN and the infinities too. */
export function fitsType(type: ValueType, value: Value): boolean {
  return value >= VALUE_TYPES[type].min && value <= VALUE_TYPES[type].max;
}

export function roundHalfAway(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export type Column = Float64Array | BigInt64Array | BigUint64Array;

/** Where a run of values of one type lies in a buffer: a field down a block of headers, or a trace's samples. */
export interface Run {
  view: DataView;
  type: ValueType;
  little: boolean;
  start: number;
  stride: number;
  count: number;
}

/** Exact for every type. */
export function decodeRun(run: Run, memory = FRESH_MEMORY): Column {
  const { view, type, little, start, stride, count } = run;
  if (!isWideInteger(type)) return decodeNumbers(run, memory.numbers(count));
  const values = type === 'int64' ? new BigInt64Array(count) : new BigUint64Array(count);
  for (let i = 0; i < count; i++) values[i] = view.getBigUint64(start + i * stride, little);
  return values;
}

type Decoder = (view: DataView, at: number, step: number, count: number, little: boolean, out: Float64Array) => void;

// A function a type keeps each loop monomorphic, and quick for the engine to compile.
// prettier-ignore
const DECODERS: Record<ValueType, Decoder> = {
  int8(view, at, step, count, _little, out) { for (let i = 0; i < count; i++, at += step) out[i] = view.getInt8(at); },
  uint8(view, at, step, count, _little, out) { for (let i = 0; i < count; i++, at += step) out[i] = view.getUint8(at); },
  int16(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = view.getInt16(at, little); },
  uint16(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = view.getUint16(at, little); },
  int24(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = (getUint24(view, at, little) << 8) >> 8; },
  uint24(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = getUint24(view, at, little); },
  int32(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = view.getInt32(at, little); },
  uint32(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = view.getUint32(at, little); },
  int64(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = Number(view.getBigInt64(at, little)); },
  uint64(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = Number(view.getBigUint64(at, little)); },
  ibm32(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = ibmToNumber(view.getUint32(at, little)); },
  float32(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = view.getFloat32(at, little); },
  float64(view, at, step, count, little, out) { for (let i = 0; i < count; i++, at += step) out[i] = view.getFloat64(at, little); },
};

/** Exact but for 64-bit integers beyond 2^53, which round. */
export function decodeNumbers({ view, type, little, start, stride, count }: Run, out: Float64Array): Float64Array {
  const loops = isCommonInteger(type) ? rowLoops(count) : undefined;
  if (loops) {
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    loops.decodeIntegers(
      bytes,
      start,
      stride,
      VALUE_TYPES[type].bytes,
      type[0] === 'i',
      little,
      out.subarray(0, count),
    );
    return out;
  }
  // These are small positions in a buffer, and the loops are a third quicker when the engine knows it.
  DECODERS[type](view, start | 0, stride | 0, count | 0, little, out);
  return out;
}

/** The value must fit the type, and be whole for an integer type. */
export function encodeValue(view: DataView, at: number, type: ValueType, little: boolean, value: Value): void {
  if (isWideInteger(type)) return view.setBigUint64(at, BigInt(value), little);
  const number = Number(value);
  switch (type) {
    case 'int8':
    case 'uint8':
      return view.setUint8(at, number);
    case 'int16':
    case 'uint16':
      return view.setUint16(at, number, little);
    case 'int24':
    case 'uint24':
      view.setUint8(little ? at + 2 : at, number >> 16);
      return view.setUint16(little ? at : at + 1, number, little);
    case 'int32':
    case 'uint32':
      return view.setUint32(at, number, little);
    case 'ibm32':
      return view.setUint32(at, numberToIbm(number), little);
    case 'float32':
      return view.setFloat32(at, number, little);
    case 'float64':
      return view.setFloat64(at, number, little);
  }
}

function getUint24(view: DataView, at: number, little: boolean): number {
  return (view.getUint8(little ? at + 2 : at) << 16) | view.getUint16(little ? at : at + 1, little);
}
