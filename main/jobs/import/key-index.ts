// A hash table from keys of several numbers to rows. A Map would take ten times the memory, and stops at 2^24 entries.

export const NO_ROW = -1;

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

/** Of the key at `start`. Its high bits are as well mixed as its low ones. */
export function hashOf(values: Float64Array, start: number, keySlots: number): number {
  let hash = 0;
  for (let slot = 0; slot < keySlots; slot++) {
    // Adding zero turns -0 into 0, whose bits differ.
    number[0] = values[start + slot] + 0;
    for (let word = 0; word < 2; word++) {
      hash = Math.imul(hash ^ words[word] ^ (words[word] >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
  }
  return hash;
}

function bucketsFor(rowCount: number): number {
  return 2 ** Math.ceil(Math.log2(rowCount * 1.5 + 2));
}

/** A key is given as an array and the place where it starts. */
export class KeyIndex {
  private readonly keys: Float64Array;
  /** A row plus one, so that fresh memory is empty and costs nothing until it is used. */
  private readonly buckets: Int32Array;
  private mask: number;

  constructor(
    mostRows: number,
    private readonly keySlots: number,
  ) {
    this.keys = new Float64Array(mostRows * keySlots);
    this.buckets = new Int32Array(bucketsFor(mostRows));
    this.mask = this.buckets.length - 1;
  }

  /** Empties it for another set of rows, no more than it was made for. */
  reset(rowCount: number): void {
    this.mask = bucketsFor(rowCount) - 1;
    this.buckets.fill(0, 0, this.mask + 1);
  }

  /** Returns the earlier row with the same key, if there is one; otherwise adds this row. */
  add(row: number, values: Float64Array, start: number): number {
    const { keys, keySlots, buckets } = this;
    const bucket = this.seek(values, start);
    if (buckets[bucket] !== 0) return buckets[bucket] - 1;
    buckets[bucket] = row + 1;
    for (let slot = 0; slot < keySlots; slot++) keys[row * keySlots + slot] = values[start + slot];
    return NO_ROW;
  }

  find(values: Float64Array, start: number): number {
    return this.buckets[this.seek(values, start)] - 1;
  }

  private seek(values: Float64Array, start: number): number {
    const { keys, keySlots, buckets, mask } = this;
    for (let bucket = hashOf(values, start, keySlots) & mask; ; bucket = (bucket + 1) & mask) {
      const row = buckets[bucket] - 1;
      let slot = 0;
      while (row !== NO_ROW && slot < keySlots && keys[row * keySlots + slot] === values[start + slot]) slot++;
      if (row === NO_ROW || slot === keySlots) return bucket;
    }
  }
}
