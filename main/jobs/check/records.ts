// Field records that come twice. Tasks list where each record starts, and the job remembers which it has seen.
import { addToCount, countOf, mark, type Marks } from '../../survey/model/marks';
import { isAuxiliary } from '../../survey/model/trace-kinds';
import { RecentSet } from './recent-set';
import type { TestInput } from './trace-tests';

const NUMBER_FIELDS = ['fldr', 'tracf', 'trid'];
const PLACE_FIELDS = ['ep', 'sx', 'sy', 'gx', 'gy'];
/** A start is listed as its trace index, its `fldr`, and hashes of its numbers without and with its place. */
const ENTRY = 4;
/** More numbers than this are used again where each line counts from the start. */
const MOST_REUSED = 0.1;

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

function mix(hash: number, word: number, factor: number): number {
  const product = Math.imul(hash ^ word, factor);
  const again = Math.imul(product ^ (product >>> 15), factor);
  return again ^ (again >>> 13);
}

/** From 1 to 2^53. */
function hashOf(columns: readonly Float64Array[], row: number): number {
  let low = 1;
  let high = 2;
  for (let at = 0; at < columns.length; at++) {
    number[0] = columns[at][row];
    low = mix(mix(low, words[0], 0x2c1b3c6d), words[1], 0x2c1b3c6d);
    high = mix(mix(high, words[1], 0x297a2d39), words[0], 0x297a2d39);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0) + 1;
}

/** The first row from `row` on that has a new number, a channel out of order, or an auxiliary trace before it. */
function nextStart(
  numbers: readonly Float64Array[],
  before: readonly Float64Array[],
  order: number,
  row: number,
): number {
  const records = numbers[0];
  const channels = numbers[1];
  const recordsBefore = before[0];
  const channelsBefore = before[1];
  const idsBefore = before[2];
  while (
    row < records.length &&
    records[row] === recordsBefore[row] &&
    (channels[row] - channelsBefore[row]) * order >= 0 &&
    !isAuxiliary(idsBefore[row])
  )
    row++;
  return row;
}

function startRows(numbers: Float64Array[], before: Float64Array[], order: number, fromFirst: boolean): number[] {
  const rows = [];
  let row = fromFirst ? 0 : nextStart(numbers, before, order, 0);
  for (; row < numbers[0].length; row = nextStart(numbers, before, order, row + 1))
    if (numbers[0][row] !== 0 && !isAuxiliary(numbers[2][row])) rows.push(row);
  return rows;
}

function hashesOf(columns: readonly Float64Array[], rows: readonly number[]): number[] {
  return rows.map((row) => hashOf(columns, row));
}

/** A record starts at a new number, or where the channels start again. Auxiliary traces, which have no place, are passed over. */
export function findRecords({ traces, column, previous, baseline: { channelOrder } }: TestInput, into: number[]): void {
  if (!channelOrder) return;
  const numbers = NUMBER_FIELDS.map((name) => column(name));
  const whole = [...numbers, ...PLACE_FIELDS.map((name) => column(name))];
  const before = NUMBER_FIELDS.map((name) => previous(name));
  const rows = startRows(numbers, before, channelOrder, traces[0] === 0);
  const [byNumber, byPlace] = [hashesOf(numbers, rows), hashesOf(whole, rows)];
  rows.forEach((row, at) => into.push(traces[row], numbers[0][row], byNumber[at], byPlace[at]));
}

export class Records {
  /** The most traces under one number. */
  longest = 0;
  private readonly marks: Marks = new Map();
  private readonly numbers = new RecentSet();
  private readonly places = new RecentSet();
  private record = { fldr: NaN, start: 0 };
  private recordCount = 0;
  /** Repeats under the number of the record before. */
  private restarts = 0;
  /** The finding that the traces from `start` on belong to. */
  private open: { code: string; start: number } | undefined;

  /** Chunks must come in order. */
  add(entries: readonly number[]): void {
    for (let at = 0; at < entries.length; at += ENTRY) {
      const [start, fldr] = [entries[at], entries[at + 1]];
      const isNew = fldr !== this.record.fldr;
      const reused = isNew && this.numbers.add(entries[at + 2]);
      const repeated = this.places.add(entries[at + 3]);
      const code = repeated ? 'repeated-records' : reused ? 'reused-record-numbers' : undefined;
      // The other cables of a record go with its first.
      if (!isNew && this.open && (code ?? 'reused-record-numbers') === this.open.code) continue;
      this.close(start);
      if (isNew) {
        this.record = { fldr, start };
        this.recordCount++;
      } else if (repeated) this.restarts++;
      if (code) mark(this.marks, code, start);
      this.open = code ? { code, start } : undefined;
    }
  }

  /** What most records do is the file's structure, as with cables that share channel numbers and have no coordinates. */
  finish(traceCount: number): Marks {
    this.close(traceCount);
    const { marks } = this;
    if (this.restarts > this.recordCount / 2 || countOf(marks, 'repeated-records') > traceCount / 2)
      marks.delete('repeated-records');
    if (countOf(marks, 'reused-record-numbers') > MOST_REUSED * traceCount) marks.delete('reused-record-numbers');
    return marks;
  }

  private close(end: number): void {
    if (this.recordCount > 0) this.longest = Math.max(this.longest, end - this.record.start);
    if (this.open) addToCount(this.marks, this.open.code, end - this.open.start - 1);
  }
}
