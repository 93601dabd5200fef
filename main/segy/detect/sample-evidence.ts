// What a few samples say about their own encoding.
import { sampleFormat, sampleRun } from '../../../shared/format/samples';
import { decodeNumbers, viewOf } from '../../../shared/format/value-types';

const FLOAT_FORMATS = [1, 5, 6];
/** One IEEE word in about fourteen reads as an unnormalised IBM float. */
const UNNORMALISED_SHARE = { least: 0.02, most: 0.5 };

/** The share of non-zero samples whose size is within a factor of 10^8 of the median; 0 if that is absurd itself. */
function saneShare(bytes: Uint8Array, format: number, little: boolean): number | undefined {
  const run = sampleRun(bytes, { type: sampleFormat(format).type, little });
  const sizes = decodeNumbers(run, new Float64Array(run.count));
  let count = 0;
  // A NaN counts as too large.
  for (const value of sizes) if (value !== 0) sizes[count++] = Math.abs(value) || Infinity;
  if (count < 4) return undefined;
  const median = sizes.subarray(0, count).sort()[count >> 1];
  if (!(median > 1e-24 && median < 1e16)) return 0;
  let sane = 0;
  for (let at = 0; at < count; at++) if (sizes[at] > median / 1e8 && sizes[at] < median * 1e8) sane++;
  return sane / count;
}

export function readsAsFloats(bytes: Uint8Array, format: number, little: boolean): boolean {
  return FLOAT_FORMATS.includes(format) && (saneShare(bytes, format, little) ?? 0) >= 0.9;
}

export function readsAsNonsense(bytes: Uint8Array, format: number, little: boolean): boolean {
  return FLOAT_FORMATS.includes(format) && (saneShare(bytes, format, little) ?? 1) < 0.6;
}

export function looksByteSwapped(bytes: Uint8Array, format: number, little: boolean): boolean {
  return bytes.length >= 128 && readsAsNonsense(bytes, format, little) && readsAsFloats(bytes, format, !little);
}

function nonZeroWords(bytes: Uint8Array, little: boolean): number[] {
  const view = viewOf(bytes);
  const words: number[] = [];
  for (let at = 0; at + 4 <= bytes.length; at += 4)
    if ((view.getInt32(at, little) & 0x7fffffff) !== 0) words.push(view.getUint32(at, little));
  return words;
}

function unnormalisedShare(words: readonly number[]): number {
  return words.filter((word) => (word & 0xf00000) === 0).length / words.length;
}

function looksLikeIeee(bytes: Uint8Array, little: boolean): boolean {
  const words = nonZeroWords(bytes, little);
  const share = unnormalisedShare(words);
  return (
    words.length >= 32 &&
    share >= UNNORMALISED_SHARE.least &&
    share <= UNNORMALISED_SHARE.most &&
    readsAsFloats(bytes, 5, little)
  );
}

/** Varied IEEE words that all happen to be normalised IBM floats are too unlikely to be chance. */
function looksLikeIbm(bytes: Uint8Array, little: boolean): boolean {
  const words = nonZeroWords(bytes, little);
  const varied = new Set(words).size >= 400 && new Set(words.map((word) => word >>> 24)).size >= 6;
  return varied && unnormalisedShare(words) === 0 && readsAsFloats(bytes, 1, little);
}

/** Another format of the same width that the samples look more like; 0 if there is none. */
export function suspectedFormat(bytes: Uint8Array, format: number, little: boolean): number {
  if ((format === 1 || format === 2) && looksLikeIeee(bytes, little)) return 5;
  if ((format === 5 || format === 2) && looksLikeIbm(bytes, little)) return 1;
  return (format === 1 || format === 5) &&
    bytes.length >= 128 &&
    readsAsNonsense(bytes, format, little) &&
    guessFormat(bytes, 4, little) === 2 &&
    looksLikeIntegers(bytes, little)
    ? 2
    : 0;
}

/** Integers seldom use their top byte for more than the sign. */
function looksLikeIntegers(bytes: Uint8Array, little: boolean): boolean {
  const words = nonZeroWords(bytes, little);
  return words.filter((word) => Math.abs(word | 0) < 2 ** 27).length >= 0.9 * words.length;
}

/** The likeliest format of a given width, for when the declared one cannot be right. */
export function guessFormat(bytes: Uint8Array, width: number, little: boolean): number {
  if (width === 8) return (saneShare(bytes, 6, little) ?? 1) >= 0.9 ? 6 : 9;
  if (width !== 4) return { 1: 8, 2: 3, 3: 7 }[width] ?? 1;
  if (unnormalisedShare(nonZeroWords(bytes, little)) >= UNNORMALISED_SHARE.least && readsAsFloats(bytes, 5, little))
    return 5;
  return (saneShare(bytes, 1, little) ?? 1) >= 0.9 ? 1 : 2;
}
