// Cuts samples down to what a screen can show. The loops work on the floats' bits, where they need no branch.
import { FRESH_MEMORY } from '../format/arena';

const SIZE_BITS = 0x7fffffff;
const EXPONENT_BITS = 0x7f800000;

export function bitsOf({ buffer, byteOffset, length }: Float32Array): Int32Array {
  return new Int32Array(buffer, byteOffset, length);
}

function survey(words: Int32Array): number {
  let anyBits = 0;
  let carries = 0;
  for (let at = 0; at < words.length; at++) {
    anyBits |= words[at];
    // Only an exponent with every bit set carries into the sign.
    carries |= (words[at] & EXPONENT_BITS) + 0x800000;
  }
  return (anyBits & SIZE_BITS) | (carries & ~SIZE_BITS);
}

export function kindOfSamples(samples: Float32Array): 'zeros' | 'finite' | 'not-finite' {
  const found = survey(bitsOf(samples));
  return found < 0 ? 'not-finite' : found === 0 ? 'zeros' : 'finite';
}

/** Orders as the float does, but for its last bit, which is dropped so that a difference cannot overflow. */
function rankOf(word: number): number {
  return (word ^ ((word >> 31) & SIZE_BITS)) >> 1;
}

function copyPeaks(words: Int32Array, bin: number, out: Int32Array): void {
  for (let start = 0, to = 0; start < words.length; start += bin, to += 2) {
    const end = start + bin < words.length ? start + bin : words.length;
    let lowest = rankOf(words[start]);
    let highest = lowest;
    let low = start;
    let high = start;
    for (let at = start + 1; at < end; at++) {
      const rank = rankOf(words[at]);
      const below = (rank - lowest) >> 31;
      const above = (highest - rank) >> 31;
      lowest ^= (lowest ^ rank) & below;
      low ^= (low ^ at) & below;
      highest ^= (highest ^ rank) & above;
      high ^= (high ^ at) & above;
    }
    const swap = (low ^ high) & ((high - low) >> 31);
    out[to] = words[low ^ swap];
    out[to + 1] = words[high ^ swap];
  }
}

/** Two values for every `bin` samples: the lowest and the highest, in the order in which they come. NaN is one of them. */
export function keepPeaks(samples: Float32Array, bin: number, memory = FRESH_MEMORY): Float32Array {
  const peaks = memory.floats(2 * Math.ceil(samples.length / bin));
  copyPeaks(bitsOf(samples), bin, bitsOf(peaks));
  return peaks;
}

/** Each float's upper two bytes, rounded: float32's whole range, to within 0.4 %. */
export function halve(values: Float32Array, out: Uint16Array): void {
  const words = bitsOf(values);
  for (let at = 0; at < words.length; at++) {
    // The largest floats are not rounded up, which would make them infinite. Nor is NaN.
    const rounds = ((words[at] & SIZE_BITS) - 0x7f7f8000) >> 31;
    out[at] = (words[at] + (0x8000 & rounds)) >> 16;
  }
}

export function unhalve(halves: Uint16Array, out: Float32Array): void {
  const words = bitsOf(out);
  for (let at = 0; at < halves.length; at++) words[at] = halves[at] << 16;
}
