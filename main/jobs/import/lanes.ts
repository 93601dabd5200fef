// Many queues of records in one scratch file, each with a page in memory.
import { writeAt } from '../../io/disk';
import fs from '../../io/fs';
import { bytesOf, cutShortError, readInto } from '../../io/positional';

const PAGE_SLOTS = 4096;

/** A page that has been read for the last time is used again, which keeps the file small. */
export class Spill {
  readonly pageSlots: number;
  private readonly fd: number;
  private readonly free: number[] = [];
  private pageCount = 0;

  constructor(
    private readonly scratchPath: string,
    widestRecord: number,
  ) {
    this.pageSlots = PAGE_SLOTS * Math.ceil(widestRecord / PAGE_SLOTS);
    this.fd = fs.openSync(scratchPath, 'w+', 0o600);
  }

  write(slots: Float64Array): number {
    const page = this.free.pop() ?? this.pageCount++;
    writeAt(this.fd, bytesOf(slots), page * this.pageSlots * 8);
    return page;
  }

  read(page: number, slots: Float64Array, isLastRead: boolean): void {
    if (readInto(this.fd, bytesOf(slots), page * this.pageSlots * 8) < slots.byteLength) throw cutShortError();
    if (isLastRead) this.free.push(page);
  }

  discard(): void {
    fs.closeSync(this.fd);
    fs.rmSync(this.scratchPath, { force: true });
  }
}

/** All records are written, and then read. A record is a place in `slots`, valid until its lane is used again. */
export class Lanes {
  readonly slots: Float64Array;
  /** How many records each lane has. */
  readonly counts: Float64Array;
  private readonly pages: { page: number; used: number }[][];
  private readonly nextPages: Int32Array;
  private readonly places: Int32Array;
  private readonly ends: Int32Array;
  private isLastRead = false;

  constructor(
    private readonly spill: Spill,
    laneCount: number,
  ) {
    this.slots = new Float64Array(laneCount * spill.pageSlots);
    this.counts = new Float64Array(laneCount);
    this.pages = Array.from({ length: laneCount }, () => []);
    this.nextPages = new Int32Array(laneCount);
    this.places = Int32Array.from(this.pages, (_, lane) => lane * spill.pageSlots);
    this.ends = this.places.map((start) => start + spill.pageSlots);
  }

  /** Adds a record, for the caller to fill. */
  reserve(lane: number, width: number): number {
    if (this.places[lane] + width > this.ends[lane]) this.flush(lane);
    this.counts[lane]++;
    return (this.places[lane] += width) - width;
  }

  /** Adds a copy of a record. */
  push(lane: number, values: Float64Array, start: number, width: number): void {
    const { slots } = this;
    const place = this.reserve(lane, width);
    for (let slot = 0; slot < width; slot++) slots[place + slot] = values[start + slot];
  }

  finishWriting(): void {
    for (let lane = 0; lane < this.pages.length; lane++) this.flush(lane);
  }

  startReading(turn: 'last' | 'not-last'): void {
    this.isLastRead = turn === 'last';
    this.nextPages.fill(0);
    this.ends.set(this.places);
  }

  /** A lane's next record, which must exist. */
  peek(lane: number): number {
    if (this.places[lane] === this.ends[lane]) this.load(lane);
    return this.places[lane];
  }

  take(lane: number, width: number): number {
    const place = this.peek(lane);
    this.places[lane] = place + width;
    return place;
  }

  private flush(lane: number): void {
    const start = lane * this.spill.pageSlots;
    const used = this.places[lane] - start;
    if (used > 0) this.pages[lane].push({ page: this.spill.write(this.slots.subarray(start, start + used)), used });
    this.places[lane] = start;
  }

  private load(lane: number): void {
    const start = lane * this.spill.pageSlots;
    const { page, used } = this.pages[lane][this.nextPages[lane]++];
    this.spill.read(page, this.slots.subarray(start, start + used), this.isLastRead);
    this.places[lane] = start;
    this.ends[lane] = start + used;
  }
}
