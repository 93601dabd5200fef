// Matches a table that is too large to hold. Rows and traces are dealt into lanes by the hash of their keys, and
// matched a lane at a time. A lane's answers are in trace order, so noting each trace's lane saves sorting them.
import type { Control } from '../../threads/control';
import { hashOf, KeyIndex, NO_ROW } from './key-index';
import { Lanes, Spill } from './lanes';
import { forEachBlock, forEachBlockWithoutKeys, keyAt, type Join, type Matching } from './matching';
import type { TableRows } from './table-rows';

/** A table whose rows and index take more than this is matched in lanes. */
const HELD_BYTES = 64 << 20;
const LANE_BYTES = 4 << 20;
/** Each takes three pages of memory. */
const MOST_LANES = 256;
const BUCKET_BYTES = 8;

/** 1 for a table that can be held. */
export function laneCountFor({ store, columns }: TableRows): number {
  const bytes = store.count * (8 * (store.rowSlots + columns.keys.length) + BUCKET_BYTES);
  return bytes <= HELD_BYTES ? 1 : Math.min(MOST_LANES, Math.ceil(bytes / LANE_BYTES));
}

/** A record is a row's index, and then the row as it is stored. */
export class LaneJoin implements Join {
  private readonly spill: Spill;
  private readonly keySlots: number;
  private readonly width: number;
  private readonly answers: Lanes;
  /** The lane of each trace. */
  private readonly route: Lanes;
  private readonly found: Float64Array;

  constructor(
    private readonly matching: Matching,
    scratchPath: string,
    private readonly laneCount: number,
  ) {
    const { store, columns } = matching.rows;
    this.keySlots = columns.keys.length;
    this.width = 1 + store.rowSlots;
    this.found = new Float64Array(store.rowSlots);
    this.spill = new Spill(scratchPath, this.width);
    this.answers = new Lanes(this.spill, laneCount);
    this.route = new Lanes(this.spill, 1);
  }

  /** Tells `repeated` of each row that repeats an earlier one, and refuses the first that contradicts it. */
  prepare(control: Control, repeated: (row: number) => void): void {
    const { laneCount, answers, keySlots, width } = this;
    const rows = this.dealRows(control);
    const table = new LaneTable(rows, this.matching.rows, width);
    rows.startReading('not-last');
    for (let lane = 0; lane < laneCount; lane++) {
      control.reached(lane, laneCount);
      table.load(lane, repeated);
    }
    if (table.conflict) throw this.matching.rows.contradiction(table.conflict.earlier, table.conflict.row);

    const questions = this.dealTraces(control);
    rows.startReading('last');
    questions.startReading('last');
    for (let lane = 0; lane < laneCount; lane++) {
      control.reached(lane, laneCount);
      table.load(lane, repeated);
      for (let left = questions.counts[lane]; left > 0; left--) {
        const at = table.index.find(questions.slots, questions.take(lane, keySlots));
        if (at === NO_ROW) answers.slots[answers.reserve(lane, 1)] = NO_ROW;
        else answers.push(lane, table.records, at * width, width);
      }
    }
    for (const lanes of [answers, this.route]) {
      lanes.finishWriting();
      lanes.startReading('last');
    }
  }

  forEachBlock(...[control, found]: Parameters<Join['forEachBlock']>): void {
    forEachBlockWithoutKeys(this.matching, control, (block) => found(block, []));
  }

  rowOf(): number {
    const { answers, route, found } = this;
    const { slots } = answers;
    const lane = route.slots[route.take(0, 1)] | 0;
    const row = slots[answers.peek(lane)];
    const place = answers.take(lane, row === NO_ROW ? 1 : this.width);
    if (row !== NO_ROW) for (let slot = 0; slot < found.length; slot++) found[slot] = slots[place + 1 + slot];
    return row;
  }

  slotsOf(): Float64Array {
    return this.found;
  }

  discard(): void {
    this.spill.discard();
  }

  /** By the high bits, since the index within a lane goes by the low ones. */
  private laneOf(values: Float64Array, start: number): number {
    return ((hashOf(values, start, this.keySlots) >>> 16) * this.laneCount) >>> 16;
  }

  private dealRows(control: Control): Lanes {
    const { width } = this;
    const lanes = new Lanes(this.spill, this.laneCount);
    const { slots } = lanes;
    this.matching.rows.store.forEach(control, (stored, start, row) => {
      const place = lanes.reserve(this.laneOf(stored, start + 1), width);
      slots[place] = row;
      for (let slot = 1; slot < width; slot++) slots[place + slot] = stored[start + slot - 1];
    });
    lanes.finishWriting();
    return lanes;
  }

  private dealTraces(control: Control): Lanes {
    const { route } = this;
    const lanes = new Lanes(this.spill, this.laneCount);
    const key = new Float64Array(this.keySlots);
    forEachBlock({ ...this.matching, reads: [] }, control, ({ count }, keys) => {
      for (let at = 0; at < count; at++) {
        const lane = this.laneOf(keyAt(keys, at, key), 0);
        lanes.push(lane, key, 0, key.length);
        route.slots[route.reserve(0, 1)] = lane;
      }
    });
    lanes.finishWriting();
    return lanes;
  }
}

/** One lane's rows in memory. Only the first row of each key is kept, so a key that is repeated swells no lane. */
class LaneTable {
  readonly index: KeyIndex;
  readonly records: Float64Array;
  /** Of the lanes so far, the first row in the table that contradicts an earlier one. */
  conflict: { earlier: number; row: number } | undefined;

  constructor(
    private readonly lanes: Lanes,
    private readonly rows: TableRows,
    private readonly width: number,
  ) {
    const mostRows = Math.max(...lanes.counts);
    this.index = new KeyIndex(mostRows, rows.columns.keys.length);
    this.records = new Float64Array(mostRows * width);
  }

  load(lane: number, repeated: (row: number) => void): void {
    const { lanes, index, records, width } = this;
    const { slots } = lanes;
    index.reset(lanes.counts[lane]);
    for (let left = lanes.counts[lane], kept = 0; left > 0; left--) {
      const place = lanes.take(lane, width);
      const earlier = index.add(kept, slots, place + 2);
      if (earlier === NO_ROW) {
        for (let slot = 0; slot < width; slot++) records[kept * width + slot] = slots[place + slot];
        kept++;
        continue;
      }
      const row = slots[place];
      repeated(row);
      if (row < (this.conflict?.row ?? Infinity) && !this.rows.agree(slots, place + 1, records, earlier * width + 1))
        this.conflict = { earlier: records[earlier * width], row };
    }
  }
}
