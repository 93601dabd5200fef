import type { ByteOrder } from '../../../shared/format/value-types';

/** The form of a rewritten file. */
export interface Conversion {
  container: 'segy' | 'su';
  format: number;
  byteOrder: ByteOrder;
  /** The revision that the copy declares; undefined for Seismic Unix. */
  revision?: number;
  timeMs?: [from: number, to: number];
  /** The length of every trace; undefined where each keeps its own. */
  sampleCount?: number;
  /** Lets samples that do not fit the format saturate, and NaN become 0. */
  clip: boolean;
}

export const LARGEST_SHORT = 65_535;

/** For a 16-bit interval field. 0 leaves it to the extended one. */
export function shortInterval(intervalUs: number): number {
  return intervalUs > LARGEST_SHORT ? 0 : Math.round(intervalUs);
}
