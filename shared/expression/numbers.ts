import type { Value } from '../format/value-types';

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a number with a decimal point. An integer too large for a number comes back as a bigint. */
export function parseValue(text: string): Value | undefined {
  if (!PLAIN_NUMBER.test(text)) return undefined;
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  const digits = /^\+?(-?\d+)(\.0*)?$/.exec(text);
  return digits ? BigInt(digits[1]) : value;
}
