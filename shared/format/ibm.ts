const FRACTION_MASK = 0xffffff;
const FRACTION_LIMIT = 2 ** 24;
const EXPONENT_BIAS = 64;
const LARGEST_EXPONENT = 127;
const SIGN_BIT = 2 ** 31;

/** Signed weight of one fraction unit, for each value of a word's top byte. Built by exact multiplication. */
const UNIT = new Float64Array(256);
UNIT[EXPONENT_BIAS] = 1 / FRACTION_LIMIT;
for (let exponent = EXPONENT_BIAS + 1; exponent <= LARGEST_EXPONENT; exponent++)
  UNIT[exponent] = UNIT[exponent - 1] * 16;
for (let exponent = EXPONENT_BIAS - 1; exponent >= 0; exponent--) UNIT[exponent] = UNIT[exponent + 1] / 16;
for (let exponent = 0; exponent <= LARGEST_EXPONENT; exponent++) UNIT[exponent + 128] = -UNIT[exponent];

export const IBM_MAX = FRACTION_MASK * UNIT[LARGEST_EXPONENT];

/** Exact for every word, normalised or not. */
export function ibmToNumber(word: number): number {
  return (word & FRACTION_MASK) * UNIT[word >>> 24];
}

/** The nearest IBM float, ties to even. Values beyond the range saturate; the caller decides whether that is allowed. */
export function numberToIbm(value: number): number {
  const sign = value < 0 || Object.is(value, -0) ? SIGN_BIT : 0;
  const size = Math.min(Math.abs(value), IBM_MAX);
  if (!(size > 0)) return sign;
  // The logarithm is only a first guess: start below and step up until the fraction fits.
  let exponent = Math.max(0, Math.floor(Math.log2(size) / 4) + EXPONENT_BIAS);
  let fraction = roundHalfToEven(size / UNIT[exponent]);
  while (fraction >= FRACTION_LIMIT) fraction = roundHalfToEven(size / UNIT[++exponent]);
  return sign + exponent * FRACTION_LIMIT + fraction;
}

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 === 1 ? rounded - 1 : rounded;
}
