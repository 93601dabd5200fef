import { FRESH_MEMORY } from './arena';
import { UserError } from '../errors';
import { fillLinear } from '../row-loops';
import type { Field } from './field';
import type { FieldSet } from './field-set';
import { decodeRun, encodeValue, viewOf, type Column, type Value } from './value-types';

/** The headers of some traces, packed one after another. All header work moves in these. */
export class HeaderBlock {
  readonly view: DataView;

  constructor(
    /** 0-based, in the order of the rows. */
    readonly traces: Float64Array,
    readonly bytes: Uint8Array,
    readonly stride: number,
    readonly little: boolean,
    /** Where its columns and copies come from. */
    readonly memory = FRESH_MEMORY,
  ) {
    this.view = viewOf(bytes);
  }

  /** The 3600 bytes of text and binary header, as a block of one row. */
  static ofFileHeader(bytes: Uint8Array, little: boolean): HeaderBlock {
    return new HeaderBlock(new Float64Array(1), bytes, bytes.length, little);
  }

  get count(): number {
    return this.traces.length;
  }

  column(field: Field): Column {
    const { view, stride, count } = this;
    return decodeRun(
      {
        view,
        type: field.type,
        little: this.little && !field.alwaysBig,
        start: field.byte - 1,
        stride,
        count,
      },
      this.memory,
    );
  }

  traceNumbers(): Float64Array {
    return fillLinear(this.memory.numbers(this.count), 1, 1, this.traces);
  }

  write(field: Field, row: number, value: Value): void {
    encodeValue(this.view, row * this.stride + field.byte - 1, field.type, this.little && !field.alwaysBig, value);
  }

  clone(): HeaderBlock {
    const bytes = this.memory.bytes(this.bytes.length);
    bytes.set(this.bytes);
    return new HeaderBlock(this.traces, bytes, this.stride, this.little, this.memory);
  }

  pick(rows: readonly number[]): HeaderBlock {
    if (rows.length === this.count && rows.every((row, at) => row === at)) return this;
    const { stride } = this;
    const bytes = this.memory.bytes(rows.length * stride);
    rows.forEach((row, at) => bytes.set(this.bytes.subarray(row * stride, (row + 1) * stride), at * stride));
    return new HeaderBlock(
      Float64Array.from(rows, (row) => this.traces[row]),
      bytes,
      stride,
      this.little,
      this.memory,
    );
  }

  /** Stored values, or with `scaled` the real-world ones. */
  values(field: Field, fields: FieldSet, scaled: boolean): Column {
    const values = this.column(field);
    if (!scaled) return values;
    const scalar = fields.find(field.scalar);
    const twin = fields.find(field.twin);
    if (twin?.holdsZero) return this.column(twin);
    if (scalar && values instanceof Float64Array) {
      const scalars = this.column(scalar);
      for (let row = 0; row < values.length; row++) values[row] = applyScalar(values[row], Number(scalars[row]));
    }
    return twin ? preferNonZero(this.column(twin), values) : values;
  }

  /** Values to calculate with. Refuses a 64-bit integer that a number would round. */
  numbers(field: Field, fields: FieldSet, scaled: boolean): Float64Array {
    const values = this.values(field, fields, scaled);
    if (values instanceof Float64Array) return values;
    return Float64Array.from(this.traces, (traceIndex, row) => {
      if (Number.isSafeInteger(Number(values[row]))) return Number(values[row]);
      throw new UserError(
        `trace ${traceIndex + 1}: ${field.name} is ${values[row]}, too large to calculate with or sort by exactly (the limit is 2^53).`,
      );
    });
  }
}

export function isValidScalar(scalar: number): boolean {
  const size = Math.abs(scalar);
  return size <= 1 || size === 10 || size === 100 || size === 1000 || size === 10_000;
}

/** Dividing, not multiplying by a reciprocal, gives the double nearest the exact decimal, which then prints as that decimal. */
export function applyScalar(value: number, scalar: number): number {
  return scalar < 0 ? value / -scalar : value * (scalar || 1);
}

export function removeScalar(value: number, scalar: number): number {
  const stored = scalar < 0 ? value * -scalar : value / (scalar || 1);
  // 1.005 × 100 is 100.49999999999999 in binary, but the user wrote a half.
  return Math.abs(Math.abs(stored % 1) - 0.5) < 1e-5 ? Number(stored.toPrecision(15)) : stored;
}

function preferNonZero(preferred: Column, fallback: Column): Column {
  for (let row = 0; row < preferred.length; row++) {
    if (Number(preferred[row]) !== 0) continue;
    if (preferred instanceof Float64Array) preferred[row] = Number(fallback[row]);
    else preferred[row] = BigInt(Math.round(Number(fallback[row])) || 0);
  }
  return preferred;
}
