// From the unit that a column's title names to the unit that its field is kept in.
import { UserError } from '../../../shared/errors';
import type { Field } from '../../../shared/format/field';
import { EXTENSION_FIELDS, TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { formatRounded } from '../../../shared/wording';
import type { Conversion, TableColumn, ValueColumn } from './columns';
import { trailingUnitOf, unitNamed, UNITS, unitTextOf, withoutBrackets, type Unit } from './units';

const COORDINATE = /^(s|g|cdp)[xy]$/;
const LENGTH = /^(offset|[gs](elev|depth|del|wdep))$/;
const SPEED = /^s?wevel$/;
const CLOCK_UNITS: Partial<Record<string, string>> = { hour: 'h', minute: 'min', sec: 's', nanosecs: 'ns' };
const ANGLES_BY_COUNIT: Partial<Record<number, string>> = { 2: 'arcsec', 3: 'degrees', 4: 'DMS' };
const LENGTH_COUNIT = 1;

/** Fifteen digits drop the binary noise: 1.005 km is 1005 m, not 1004.9999999999999. */
export function converted(value: number, factor: number): number {
  const product = value * factor;
  return factor === 1 || Number.isInteger(product) ? product : Number(product.toPrecision(15));
}

function standardName(field: Field): string {
  return field.name.replace(/^ext1\./, '');
}

/** The unit that the standard gives a field, in a file that measures in `system`. */
function unitOfField(field: Field, system: string): Unit | undefined {
  const name = standardName(field);
  if (COORDINATE.test(name) || LENGTH.test(name)) return unitNamed(system);
  if (SPEED.test(name)) return unitNamed(`${system}/s`);
  return unitNamed(CLOCK_UNITS[name] ?? /\((.*)\)$/.exec(field.label)?.[1] ?? '');
}

/** False for the user's own fields and the unassigned ones, which may hold anything. */
function hasFixedMeaning(field: Field): boolean {
  const name = standardName(field);
  return !/^uint\d$/.test(name) && [...TRACE_FIELDS, ...EXTENSION_FIELDS].some((known) => known.name === name);
}

function namesField(text: string, field: Field): boolean {
  return [field.name, field.label, String(field.byte), ...(field.aliases ?? [])].some(
    (name) => name.toLowerCase() === text.toLowerCase(),
  );
}

/** Works out the conversions of one table, and keeps what there is to say about them. */
export class Conversions {
  readonly made = new Set<string>();
  readonly notes = new Set<string>();
  /** Where the file has no length unit: the first column that has one. */
  private precedent: { title: string; system: string } | undefined;

  /** `lengthUnit` is `m`, `ft`, or empty where the file does not say. */
  constructor(private readonly lengthUnit: string) {}

  of(column: TableColumn): Conversion | undefined {
    const unit = this.unitOf(column);
    const { field } = column;
    if (!unit) return undefined;
    if (!field || (hasFixedMeaning(field) && !unitOfField(field, 'm')))
      throw this.refusal(column, `${field?.name ?? 'a trace number'} has no unit. Remove it from the heading.`);
    const byTrace = COORDINATE.test(standardName(field));
    const factors = new Map<number, number>();
    const factor = (counit: number): number => {
      if (!factors.has(counit)) factors.set(counit, this.factorOf({ ...column, field }, unit, counit));
      return factors.get(counit) ?? 1;
    };
    const isAngle = unit.quantity.endsWith('angle');
    if (byTrace) return { byTrace, isAngle, factor };
    const constant = factor(LENGTH_COUNIT);
    return { byTrace, isAngle, factor: () => constant };
  }

  private unitOf(column: TableColumn): Unit | undefined {
    const { title, field } = column;
    const text = unitTextOf(title, (part) => field !== undefined && namesField(part, field));
    const own = field && unitOfField(field, 'm');
    if (!field || !own) return unitNamed(text);
    const fits = ({ quantity }: Unit): boolean =>
      quantity === own.quantity || (quantity === 'angle' && COORDINATE.test(standardName(field)));
    if (text === '') {
      const trailing = trailingUnitOf(withoutBrackets(title));
      return trailing && fits(trailing) ? trailing : undefined;
    }
    const unit = unitNamed(text);
    if (unit) return unit;
    const symbols = UNITS.filter(fits).map(({ symbol }) => symbol);
    throw this.refusal(
      column,
      `"${text}" is not a unit that ${field.name} can be converted from. Use one of ${symbols.join(', ')}, or remove it if it is a remark.`,
    );
  }

  private factorOf(column: ValueColumn, unit: Unit, counit: number): number {
    const { title, field } = column;
    const angle = ANGLES_BY_COUNIT[counit];
    const system = this.lengthUnit || (unit.system ?? 'm');
    const target = angle ? unitNamed(angle) : unitOfField(field, system);
    const isAngle = unit.quantity === 'angle' || unit.quantity === 'packed angle';
    if (!target || (isAngle && !angle && counit !== LENGTH_COUNIT)) {
      const reason = target ? 'counit does not give the unit of' : 'the standard gives no unit to';
      this.notes.add(`${reason} ${field.name}, so "${title}" stays in ${unit.symbol}.`);
      return 1;
    }
    if (target.quantity !== unit.quantity) {
      const source = COORDINATE.test(standardName(field)) ? ` where counit is ${counit}` : '';
      throw this.refusal(
        column,
        `${field.name} is in ${target.symbol}${source}, and ${unit.symbol} cannot be converted to that. Check the heading${source && ', or set counit too'}.`,
      );
    }
    if (unit.system && !this.lengthUnit) this.assumeSystem(column, system);
    // SEG-Y does not say which foot it means, so either is the file's own.
    const factor = unit.symbol === 'ftUS' && target.symbol === 'ft' ? 1 : unit.size / target.size;
    if (factor !== 1) this.made.add(`"${title}" to ${target.symbol} (× ${formatRounded(factor, 9)})`);
    return factor;
  }

  private assumeSystem(column: TableColumn, system: string): void {
    this.precedent ??= { title: column.title, system };
    if (this.precedent.system !== system)
      throw this.refusal(
        column,
        `this and "${this.precedent.title}" mix metres and feet, and the file does not say which it uses. Set bin.mfeet first: 1 for metres, 2 for feet.`,
      );
    this.notes.add(
      `the file does not give its length unit (bin.mfeet), so it is taken to be ${system === 'm' ? 'metres' : 'feet'}, as the headings suggest.`,
    );
  }

  private refusal({ at, title }: TableColumn, reason: string): UserError {
    return new UserError(`column ${at + 1} ("${title}"): ${reason}`);
  }
}
