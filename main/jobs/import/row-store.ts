// A table's rows as numbers in a scratch file.
import { writeAt } from '../../io/disk';
import fs from '../../io/fs';
import { bytesOf, cutShortError, ReadAhead, readInto } from '../../io/positional';
import type { Control } from '../../threads/control';

const BUFFER_SLOTS = 1 << 15;
const HELD_BYTES = 256 << 20;

export class RowStore {
  private readonly fd: number;
  private readonly buffer = new Float64Array(BUFFER_SLOTS);
  private readonly current: Float64Array;
  private held: Float64Array | undefined;
  private ahead: ReadAhead | undefined;
  private used = 0;
  private written = 0;

  constructor(
    private readonly scratchPath: string,
    readonly rowSlots: number,
  ) {
    this.current = new Float64Array(rowSlots);
    this.fd = fs.openSync(scratchPath, 'w+', 0o600);
  }

  get count(): number {
    return (this.written + this.used) / this.rowSlots;
  }

  push(slot: number): void {
    this.buffer[this.used++] = slot;
    if (this.used === BUFFER_SLOTS) this.flush();
  }

  /** Rows are wanted in trace order, which for a shuffled table is a read each, unless they can all be held. */
  holdIfSmall(): void {
    if (this.used > 0) this.flush();
    if (this.written * 8 <= HELD_BYTES) this.held = this.read(new Float64Array(this.written), 0);
  }

  /** Once all rows are in. Valid until the next call. */
  row(index: number): Float64Array {
    const { held, current, rowSlots } = this;
    if (held) {
      for (let slot = 0; slot < rowSlots; slot++) current[slot] = held[index * rowSlots + slot];
      return current;
    }
    if (this.used > 0) this.flush();
    this.ahead ??= new ReadAhead(this.fd, 1 << 14);
    const bytes = this.ahead.read(index * rowSlots * 8, rowSlots * 8);
    return new Float64Array(bytes.buffer, bytes.byteOffset, rowSlots);
  }

  /** Goes through the rows in order. Each is an array and the place where it starts. */
  forEach(control: Control, take: (slots: Float64Array, start: number, row: number) => void): void {
    if (this.used > 0) this.flush();
    const { count, rowSlots } = this;
    const blockRows = Math.ceil(BUFFER_SLOTS / rowSlots);
    const block = new Float64Array(blockRows * rowSlots);
    for (let first = 0; first < count; first += blockRows) {
      control.reached(first, count);
      const rows = Math.min(blockRows, count - first);
      this.read(block.subarray(0, rows * rowSlots), first * rowSlots);
      for (let at = 0; at < rows; at++) take(block, at * rowSlots, first + at);
    }
  }

  discard(): void {
    fs.closeSync(this.fd);
    fs.rmSync(this.scratchPath, { force: true });
  }

  private read(out: Float64Array, firstSlot: number): Float64Array {
    if (readInto(this.fd, bytesOf(out), firstSlot * 8) < out.byteLength) throw cutShortError();
    return out;
  }

  private flush(): void {
    writeAt(this.fd, bytesOf(this.buffer.subarray(0, this.used)), this.written * 8);
    this.written += this.used;
    this.used = 0;
  }
}
