// What becomes of a table's values in each trace: converts units, refuses what is in doubt, and counts what is rounded.
import { UserError } from '../../../shared/errors';
import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import { applyScalar, removeScalar, type HeaderBlock } from '../../../shared/format/header-block';
import { ibmToNumber, numberToIbm } from '../../../shared/format/ibm';
import { fitsType, roundHalfAway, VALUE_TYPES } from '../../../shared/format/value-types';
import { formatRounded } from '../../../shared/wording';
import { slotsOf } from '../../edit/patch-file';
import type { ValueColumn } from './columns';
import { converted } from './conversions';
import type { TableRows } from './table-rows';

/** Whether the user has said that the table holds real-world values, or stored ones. */
export type Scaling = 'scaled' | 'raw' | 'unsaid';

/** Differences below this share of a value are the noise of binary fractions. */
const NOISE = 1e-14;

/** Reads a field of the block's row `at` as it will be after the import, given that trace's row of the table. */
type Reading = (at: number, slots: Float64Array) => number;

/** Reviews one trace's values, converting them in `slots`. */
type Review = (at: number, slots: Float64Array) => void;

export function isInEffect(scalar: number): boolean {
  return Math.abs(scalar) > 1;
}

export function fractionRefusal(field: Field, value: number, scalar: number): string {
  const realWorld = applyScalar(nearestStorable(field, value), scalar);
  return `${field.name} ${value} has a fraction, and ${field.scalar} is ${scalar}, so as a stored value it would mean ${realWorld}. Use --scaled if the table holds real-world values, or --raw if it holds stored ones. Nothing was changed.`;
}

function nearestStorable({ type }: Field, value: number): number {
  if (VALUE_TYPES[type].integer) return roundHalfAway(value);
  if (!fitsType(type, value) || type === 'float64') return value;
  return type === 'float32' ? Math.fround(value) : ibmToNumber(numberToIbm(value));
}

/** A float holds 0.1 inexactly too, so there only a change in the digits that were given counts. */
function isRounded(field: Field, value: number, kept: number): boolean {
  if (Math.abs(kept - value) <= NOISE * Math.abs(value)) return false;
  if (VALUE_TYPES[field.type].integer) return true;
  const digits = value.toExponential().replace(/e.*|\D/g, '').length;
  return Number(kept.toPrecision(digits)) !== value;
}

export class ValueReview {
  roundedValues = 0;
  firstRounded: string | undefined;
  /** The header fields that the review depends on. */
  readonly reads: Field[];
  /** Whole numbers that go into a field as they stand need none. */
  private readonly reviewed: ValueColumn[];
  /** Each field's slot in a stored row. Of two, it is the low one, which holds any value that is no bigint. */
  private readonly slotOf = new Map<Field, number>();

  constructor(
    rows: TableRows,
    private readonly fields: FieldSet,
    private readonly scaling: Scaling,
  ) {
    const { values } = rows.columns;
    let slot = rows.firstValueSlot - 1;
    for (const { field } of values) this.slotOf.set(field, (slot += slotsOf(field)));
    this.reviewed = values.filter(
      (column) =>
        column.conversion !== undefined ||
        rows.fractions.has(column) ||
        !VALUE_TYPES[column.field.type].integer ||
        (scaling === 'scaled' && column.field.scalar !== undefined),
    );
    const counit = values.some(({ conversion }) => conversion?.byTrace) ? fields.find('counit') : undefined;
    const scalable = this.reviewed.map(({ field }) => field).filter(({ scalar, twin }) => scalar ?? twin);
    this.reads = [...fields.withScalars(scalable), ...(counit ? [counit] : [])];
  }

  /** Returns a function that gives a trace's row of the table as it is to be stored. */
  inBlock(block: HeaderBlock): (at: number, slots: Float64Array) => Float64Array {
    const reviews = this.reviewed.map((column) => this.reviewOf(column, block));
    const converts = this.reviewed.some(({ conversion }) => conversion);
    return (at, given) => {
      // One row may serve many traces, so the store's own must stay as it is.
      const slots = converts ? given.slice() : given;
      for (const review of reviews) review(at, slots);
      return slots;
    };
  }

  private afterImport(field: Field | undefined, block: HeaderBlock): Reading {
    if (!field) return () => 0;
    const stored = block.column(field);
    const slot = this.slotOf.get(field);
    return (at, slots) =>
      slot === undefined || Number.isNaN(slots[slot]) ? Number(stored[at]) : nearestStorable(field, slots[slot]);
  }

  private reviewOf({ field, title, conversion }: ValueColumn, block: HeaderBlock): Review {
    const { fields, scaling } = this;
    const slot = this.slotOf.get(field) ?? 0;
    const isWide = slotsOf(field) === 2;
    const twin = scaling === 'scaled' ? fields.find(field.twin) : undefined;
    const scalarOf = this.afterImport(fields.find(field.scalar), block);
    const counitOf = this.afterImport(conversion?.byTrace ? fields.find('counit') : undefined, block);
    const twinOf = this.afterImport(twin, block);
    const before = field.scalar && scaling === 'unsaid' ? block.column(field) : undefined;
    const place = (at: number, slots: Float64Array): string => `row ${slots[0]}, trace ${block.traces[at] + 1}`;

    return (at, slots) => {
      const given = slots[slot];
      if (Number.isNaN(given)) return;
      const factor = conversion?.factor(counitOf(at, slots)) ?? 1;
      if (isWide && slots[slot - 1] !== 0) {
        if (factor === 1) return;
        throw new UserError(`${place(at, slots)}: "${title}" is too large to convert exactly (the limit is 2^53).`);
      }
      const scalar = scalarOf(at, slots);
      const asStored = scaling !== 'scaled' && isInEffect(scalar);
      // Centimetres under a scalar of -100 are real-world and stored values at once.
      if (asStored && conversion && Math.abs(removeScalar(factor, scalar) - 1) > NOISE)
        throw new UserError(
          `${place(at, slots)}: the unit in "${title}" says that ${given} is a real-world value, and ${field.scalar} is ${scalar}. Use --scaled, or remove the unit if the table holds stored values${scaling === 'unsaid' ? ' (with --raw for fractions)' : ''}. Nothing was changed.`,
        );
      // A float field's own export holds fractions, and comes back as it is.
      if (asStored && scaling === 'unsaid' && !Number.isInteger(given) && given !== before?.[at])
        throw new UserError(`${place(at, slots)}: ${fractionRefusal(field, given, scalar)}`);

      const value = asStored ? given : (slots[slot] = converted(given, factor));
      const holder = twin && twinOf(at, slots) !== 0 ? twin : field;
      const through = scaling === 'scaled' && holder === field ? scalar : 1;
      const kept = applyScalar(nearestStorable(holder, removeScalar(value, through)), through);
      if (!isRounded(holder, value, kept)) return;
      this.roundedValues++;
      this.firstRounded ??= `${place(at, slots)}: ${field.name} ${formatRounded(value, 15)} becomes ${kept}`;
    };
  }
}
