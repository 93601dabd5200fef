// A table's rows as numbers in a scratch file, with only their keys held in memory.
import { writeAt } from '../../io/disk';
import fs from '../../io/fs';
import { bytesOf, ReadAhead } from '../../io/positional';

const BUFFER_SLOTS = 1 << 15;
const HELD_BYTES = 256 << 20;
const NO_ROW = -1;

export class RowStore {
  private readonly fd: number;
  private readonly buffer = new Float64Array(BUFFER_SLOTS);
  private ahead: ReadAhead | undefined;
  private used = 0;
  private written = 0;

  constructor(
    private readonly scratchPath: string,
    private readonly rowSlots: number,
  ) {
    this.fd = fs.openSync(scratchPath, 'w+', 0o600);
  }

  get count(): number {
    return (this.written + this.used) / this.rowSlots;
  }

  readonly push = (slot: number): void => {
    this.buffer[this.used++] = slot;
    if (this.used === BUFFER_SLOTS) this.flush();
  };

  /** Once all rows are in. Valid until the next call. */
  row(index: number): Float64Array {
    if (this.used > 0) this.flush();
    // Rows are wanted in trace order, which for a shuffled table is a read each, unless they can all be held.
    const totalBytes = this.written * 8;
    this.ahead ??= new ReadAhead(this.fd, totalBytes <= HELD_BYTES ? totalBytes : 1 << 14);
    const bytes = this.ahead.read(index * this.rowSlots * 8, this.rowSlots * 8);
    return new Float64Array(bytes.buffer, bytes.byteOffset, this.rowSlots);
  }

  discard(): void {
    fs.closeSync(this.fd);
    fs.rmSync(this.scratchPath, { force: true });
  }

  private flush(): void {
    writeAt(this.fd, bytesOf(this.buffer.subarray(0, this.used)), this.written * 8);
    this.written += this.used;
    this.used = 0;
  }
}

/** A hash table from keys of several numbers to rows. A Map would take ten times the memory, and stops at 2^24 entries. */
export class KeyIndex {
  private readonly keys: Float64Array;
  private readonly buckets: Int32Array;
  private readonly probe: Float64Array;
  private readonly probeWords: Int32Array;

  constructor(
    rowCount: number,
    private readonly keySlots: number,
  ) {
    this.keys = new Float64Array(rowCount * keySlots);
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(rowCount * 1.5 + 2))).fill(NO_ROW);
    this.probe = new Float64Array(keySlots);
    this.probeWords = new Int32Array(this.probe.buffer);
  }

  /** Returns the earlier row with the same key, if there is one; otherwise adds this row. */
  add(row: number, keyAt: (slot: number) => number): number | undefined {
    const bucket = this.seek(keyAt);
    if (this.buckets[bucket] !== NO_ROW) return this.buckets[bucket];
    this.buckets[bucket] = row;
    this.keys.set(this.probe, row * this.keySlots);
    return undefined;
  }

  find(keyAt: (slot: number) => number): number | undefined {
    const row = this.buckets[this.seek(keyAt)];
    return row === NO_ROW ? undefined : row;
  }

  /** The first slot of every row's key; 0 for a row that was not added. */
  firstSlots(): Float64Array {
    return this.keys.filter((_, at) => at % this.keySlots === 0);
  }

  private seek(keyAt: (slot: number) => number): number {
    const { probe, probeWords, keys, keySlots, buckets } = this;
    // Adding zero turns -0 into 0, whose bits differ.
    for (let slot = 0; slot < keySlots; slot++) probe[slot] = keyAt(slot) + 0;
    let hash = 0;
    for (let word = 0; word < probeWords.length; word++) {
      hash = Math.imul(hash ^ probeWords[word] ^ (probeWords[word] >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let bucket = hash & (buckets.length - 1); ; bucket = (bucket + 1) & (buckets.length - 1)) {
      const row = buckets[bucket];
      let slot = 0;
      while (row !== NO_ROW && slot < keySlots && keys[row * keySlots + slot] === probe[slot]) slot++;
      if (row === NO_ROW || slot === keySlots) return bucket;
    }
  }
}
