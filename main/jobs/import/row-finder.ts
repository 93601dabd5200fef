// Which values a trace gets: its own row's, or ones between rows.
import { usageError } from '../../../shared/errors';
import type { FieldSet } from '../../../shared/format/field-set';
import type { MatchReport } from '../../../shared/protocol/reports';
import { counted } from '../../../shared/wording';
import type { Control } from '../../threads/control';
import { Interpolation } from './interpolation';
import { NO_ROW } from './key-index';
import { forEachBlock, type Join, type Matching } from './matching';
import { Spreading } from './spreading';

export interface Filling {
  interpolate?: boolean;
  spread?: boolean;
}

export class RowFinder {
  /** Whether the last values found were computed, and are not just a row's. */
  computed = false;
  private computedTraces = 0;
  private readonly interpolation: Interpolation | undefined;
  private readonly spreading: Spreading | undefined;

  /** `used` is told of each row that gives a trace values. */
  constructor(
    private readonly matching: Matching,
    readonly join: Join,
    private readonly filling: Filling,
    fields: FieldSet,
    private readonly used: (row: number) => void,
    control: Control,
  ) {
    if (!matching.fills || !join.index) return;
    if (matching.rows.columns.keys.length !== 1)
      throw usageError('values are interpolated or spread along one key. Match on one field, like cdp or ep.');
    this.interpolation = new Interpolation(matching.rows, join.index, fields);
    if (!filling.spread) return;
    const spreading = (this.spreading = new Spreading(this.interpolation));
    forEachBlock({ ...matching, reads: [] }, control, (block, [keys]) =>
      block.traces.forEach((traceIndex, at) => spreading.see(traceIndex, keys[at])),
    );
    spreading.endRun();
  }

  /** For the trace at `at` among a block's `keys`. Traces come in file order. Valid until the next call. */
  find(traceIndex: number, keys: readonly Float64Array[], at: number): Float64Array | undefined {
    const { interpolation, join, filling } = this;
    const row = join.rowOf(keys, at);
    if (row !== NO_ROW) this.used(row);
    const own = row === NO_ROW ? undefined : join.slotsOf(row);
    if (!interpolation) return own;
    const key = keys[0][at];
    const isInside = key >= interpolation.keys[0] && key <= interpolation.keys[interpolation.keys.length - 1];
    if (!own && !(filling.interpolate && isInside)) return undefined;
    const place = this.spreading?.place(traceIndex, key) ?? key;
    this.computed = !own || place !== key || (filling.interpolate === true && own.includes(NaN));
    if (!this.computed) return own;
    const kept = own?.slice();
    const slots = interpolation.at(place, this.used);
    if (!slots) return kept;
    // Past a column's last value a trace keeps its row's. Only interpolation fills an empty cell.
    kept?.forEach((value, slot) => {
      if (Number.isNaN(slots[slot]) || (Number.isNaN(value) && !filling.interpolate)) slots[slot] = value;
    });
    if (!kept || slots.some((value, slot) => !Object.is(value, kept[slot]))) this.computedTraces++;
    return slots;
  }

  report(matchedTraces: number): Pick<MatchReport, 'between' | 'notes'> {
    const { interpolation, spreading, computedTraces } = this;
    if (!interpolation) return { notes: [] };
    const { keys } = interpolation;
    const leftAlone = this.matching.dataset.source.layout.traceCount - matchedTraces;
    return {
      between: { computedTraces, leftAlone, firstKey: keys[0], lastKey: keys[keys.length - 1] },
      notes: spreading?.unspread
        ? [
            `with no row beyond theirs to spread towards, ${counted(spreading.unspread, 'trace')} got the last row's values.`,
          ]
        : [],
    };
  }
}
