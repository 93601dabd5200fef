// What becomes of a table's values in each trace: converts units, refuses what is in doubt, and counts what is rounded.
import { UserError } from '../../../shared/errors';
import { twinHolds, type Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import { applyScalar, removeScalar, type HeaderBlock } from '../../../shared/format/header-block';
import { ibmToNumber, numberToIbm } from '../../../shared/format/ibm';
import { fitsType, roundHalfAway, VALUE_TYPES } from '../../../shared/format/value-types';
import { ANGULAR_COUNITS } from '../../../shared/geo/angles';
import type { ScalarFitting } from '../../../shared/protocol/operations';
import { counted, formatRounded } from '../../../shared/wording';
import { slotsOf } from '../../edit/patch-file';
import { fitScalars, fittedFields } from '../../edit/placing/table-scalars';
import type { ValueColumn } from './columns';
import { converted } from './conversions';
import { fittingOf } from './precision';
import type { TableRows } from './table-rows';

/** Whether the user has said that the table holds real-world values, or stored ones. */
export type Scaling = 'scaled' | 'raw' | 'unsaid';

/** Differences below this share of a value are the noise of binary fractions. */
const NOISE = 1e-14;

/** Reads a field of the block's row `at` as it will be after the import, given that trace's row of the table. */
type Reading = (at: number, slots: Float64Array) => number;

/** The values for the block's row `at`. */
export interface Match {
  at: number;
  slots: Float64Array;
  /** True for values between the table's rows. */
  computed: boolean;
}

type Review = (match: Match) => void;

const DMS_COUNIT = 4;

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

function placeOf({ at, slots }: Match, block: HeaderBlock): string {
  return `row ${slots[0]}, trace ${block.traces[at] + 1}`;
}

export class ValueReview {
  roundedValues = 0;
  firstRounded: string | undefined;
  /** Set by the first match, for real-world coordinates or elevations. */
  fitting: ScalarFitting | undefined;
  readonly notes = new Set<string>();
  /** For each scalar that changes: in how many traces, and how in the first. */
  private readonly rescaled = new Map<string, { traces: number; first: string }>();
  private readonly fits: boolean;
  /** The header fields that the review depends on. */
  readonly reads: Field[];
  /** Whole numbers that go into a field as they stand need none. */
  private readonly reviewed: ValueColumn[];
  /** Each field's slot in a stored row. Of two, it is the low one, which holds any value that is no bigint. */
  private readonly slotOf = new Map<Field, number>();

  constructor(
    private readonly rows: TableRows,
    private readonly fields: FieldSet,
    private readonly scaling: Scaling,
    private readonly computes: boolean,
  ) {
    const { values } = rows.columns;
    let slot = rows.firstValueSlot - 1;
    for (const { field } of values) this.slotOf.set(field, (slot += slotsOf(field)));
    this.reviewed = values.filter(
      (column) =>
        column.conversion !== undefined ||
        rows.fractions.has(column) ||
        (computes && column.field.scalar === 'scalco') ||
        !VALUE_TYPES[column.field.type].integer ||
        (scaling === 'scaled' && column.field.scalar !== undefined),
    );
    this.fits = scaling === 'scaled' && rows.extents.size > 0;
    const placed = this.reviewed.some(({ field, conversion }) => conversion?.byTrace || field.scalar === 'scalco');
    const counit = placed ? fields.find('counit') : undefined;
    const scalable = this.reviewed.map(({ field }) => field).filter(({ scalar, twin }) => scalar ?? twin);
    const siblings = this.fits
      ? fields.all.filter(({ scalar }) => scalar && scalable.some((own) => own.scalar === scalar))
      : [];
    this.reads = [...fields.withScalars([...scalable, ...siblings]), ...(counit ? [counit] : [])];
  }

  get isNeeded(): boolean {
    return this.reviewed.length > 0;
  }

  /** In words, each scalar that changes. */
  get rescalings(): string[] {
    return [...this.rescaled].map(([name, { traces, first }]) => `${name} in ${counted(traces, 'trace')} (${first})`);
  }

  /** Makes the slots of a block's matches what is to be stored. */
  review(block: HeaderBlock, matches: readonly Match[]): void {
    if (matches.length === 0) return;
    const conversions = this.reviewed.map((column) => this.conversionOf(column, block));
    for (const match of matches) for (const convert of conversions) convert(match);
    const fitted = this.fits ? this.fit(block, matches) : block;
    const roundings = this.reviewed.map((column) => this.roundingOf(column, fitted));
    // Computed values have no digits of the user's to lose.
    for (const match of matches) if (!match.computed) for (const count of roundings) count(match);
  }

  /** The block with the scalars that the edit will give it. */
  private fit(block: HeaderBlock, matches: readonly Match[]): HeaderBlock {
    const { fields } = this;
    const { columns, extents } = this.rows;
    const placed = [...extents.keys()].some(({ field }) => field.scalar === 'scalco');
    const counitOf = this.afterImport(placed ? fields.find('counit') : undefined, block);
    this.fitting ??= fittingOf(columns.values, extents, this.computes, counitOf(matches[0].at, matches[0].slots));
    if (this.fitting.lengths && matches.some(({ at, slots }) => ANGULAR_COUNITS.includes(counitOf(at, slots))))
      this.notes.add(
        'counit says that the coordinates are angles, so the values are taken as such. If they are lengths, set counit to 1 first.',
      );
    const given = [...extents.keys()].map(({ field }) => {
      const slot = this.slotOf.get(field) ?? 0;
      return { field, values: matches.map(({ slots }) => (Number.isNaN(slots[slot]) ? undefined : slots[slot])) };
    });
    const fitted = block.clone();
    // What cannot be stored is refused when the edit is checked.
    fitScalars(
      this.fitting,
      { rows: matches.map(({ at }) => at), columns: given },
      { block: fitted, fields, refuse: () => undefined },
    );
    for (const field of fittedFields({ ...this.fitting, lengths: false }, fields).filter(({ scalar }) => !scalar)) {
      const [before, after] = [block.column(field), fitted.column(field)];
      for (const { at } of matches) {
        if (before[at] === after[at]) continue;
        const change = this.rescaled.get(field.name) ?? {
          traces: 0,
          first: `trace ${block.traces[at] + 1}: ${before[at]} becomes ${after[at]}`,
        };
        change.traces++;
        this.rescaled.set(field.name, change);
      }
    }
    return fitted;
  }

  private afterImport(field: Field | undefined, block: HeaderBlock): Reading {
    if (!field) return () => 0;
    const stored = block.column(field);
    const slot = this.slotOf.get(field);
    return (at, slots) =>
      slot === undefined || Number.isNaN(slots[slot]) ? Number(stored[at]) : nearestStorable(field, slots[slot]);
  }

  private conversionOf(column: ValueColumn, block: HeaderBlock): Review {
    const { field, title, conversion } = column;
    const { fields, scaling } = this;
    const slot = this.slotOf.get(field) ?? 0;
    const isWide = slotsOf(field) === 2;
    const scalarOf = this.afterImport(fields.find(field.scalar), block);
    const isCoordinate = conversion?.byTrace || field.scalar === 'scalco';
    const counitOf = this.afterImport(isCoordinate ? fields.find('counit') : undefined, block);
    const before = field.scalar && scaling === 'unsaid' ? block.column(field) : undefined;
    const fraction = this.rows.fractions.get(column)?.value ?? 0;

    return (match) => {
      const { at, slots, computed } = match;
      const given = slots[slot];
      if (Number.isNaN(given)) return;
      const factor = conversion?.factor(counitOf(at, slots)) ?? 1;
      if (computed && counitOf(at, slots) === DMS_COUNIT)
        throw new UserError(
          `${placeOf(match, block)}: counit is 4, and packed degrees, minutes and seconds cannot be interpolated. Use degrees or seconds of arc.`,
        );
      if (isWide && slots[slot - 1] !== 0) {
        if (factor === 1) return;
        throw new UserError(
          `${placeOf(match, block)}: "${title}" is too large to convert exactly (the limit is 2^53).`,
        );
      }
      const scalar = scalarOf(at, slots);
      const asStored = scaling !== 'scaled' && isInEffect(scalar);
      // Centimetres under a scalar of -100 are real-world and stored values at once.
      if (asStored && conversion && Math.abs(removeScalar(factor, scalar) - 1) > NOISE)
        throw new UserError(
          `${placeOf(match, block)}: the unit in "${title}" says that ${given} is a real-world value, and ${field.scalar} is ${scalar}. Use --scaled, or remove the unit if the table holds stored values${scaling === 'unsaid' ? ' (with --raw for fractions)' : ''}. Nothing was changed.`,
        );
      // Only a fraction that the table gives leaves doubt. A float field's own export holds them, and comes back as it is.
      const written = computed ? fraction : given;
      if (asStored && scaling === 'unsaid' && !Number.isInteger(written) && given !== before?.[at])
        throw new UserError(`${placeOf(match, block)}: ${fractionRefusal(field, written, scalar)}`);
      if (!asStored) slots[slot] = converted(given, factor);
    };
  }

  private roundingOf({ field }: ValueColumn, block: HeaderBlock): Review {
    const { fields, scaling } = this;
    const slot = this.slotOf.get(field) ?? 0;
    const isWide = slotsOf(field) === 2;
    const twin = scaling === 'scaled' ? fields.find(field.twin) : undefined;
    const scalarOf = this.afterImport(fields.find(field.scalar), block);
    const twinOf = this.afterImport(twin, block);

    return (match) => {
      const { at, slots } = match;
      const value = slots[slot];
      if (Number.isNaN(value) || (isWide && slots[slot - 1] !== 0)) return;
      const holder = twin && twinHolds(twin, twinOf(at, slots)) ? twin : field;
      const through = scaling === 'scaled' && holder === field ? scalarOf(at, slots) : 1;
      const kept = applyScalar(nearestStorable(holder, removeScalar(value, through)), through);
      if (!isRounded(holder, value, kept)) return;
      this.roundedValues++;
      this.firstRounded ??= `${placeOf(match, block)}: ${field.name} ${formatRounded(value, 15)} becomes ${kept}`;
    };
  }
}
