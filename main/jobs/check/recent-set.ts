const FIRST_SLOTS = 1 << 10;
/** 8 MB. */
const MOST_SLOTS = 1 << 20;
const FULL = 0.75;

/** The slot that holds a hash, or the free one where it belongs. */
function slotOf(table: Float64Array, hash: number): number {
  let slot = hash % table.length;
  while (table[slot] !== 0 && table[slot] !== hash) slot = (slot + 1) % table.length;
  return slot;
}

/** A set of positive whole hashes in bounded memory. It holds at least the latest 786,432, and forgets older ones. */
export class RecentSet {
  private table = new Float64Array(FIRST_SLOTS);
  private older = new Float64Array(1);
  private count = 0;

  /** Returns whether it was there already. */
  add(hash: number): boolean {
    const slot = slotOf(this.table, hash);
    if (this.table[slot] === hash) return true;
    const known = this.older[slotOf(this.older, hash)] === hash;
    this.table[slot] = hash;
    if (++this.count >= FULL * this.table.length) this.makeRoom();
    return known;
  }

  private makeRoom(): void {
    const full = this.table;
    if (full.length < MOST_SLOTS) {
      this.table = new Float64Array(2 * full.length);
      for (const hash of full) if (hash !== 0) this.table[slotOf(this.table, hash)] = hash;
      return;
    }
    this.table = this.older.length === MOST_SLOTS ? this.older.fill(0) : new Float64Array(MOST_SLOTS);
    [this.older, this.count] = [full, 0];
  }
}
