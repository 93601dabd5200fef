import { byteLabel, fieldsOverlap, twinHolds, type Field } from '../../shared/format/field';
import type { FieldSet } from '../../shared/format/field-set';
import { removeScalar, type HeaderBlock } from '../../shared/format/header-block';
import {
  fitsType,
  isWideInteger,
  roundHalfAway,
  VALUE_TYPES,
  type Column,
  type Value,
} from '../../shared/format/value-types';
import type { Problems } from './problems';

const USUAL_SCALARS = [-10000, -1000, -100, -10, 1, 10, 100, 1000, 10000];

/** New values of one field, for some rows of a block. An undefined value leaves its row alone. */
export interface FieldValues {
  field: Field;
  values: ArrayLike<Value | undefined>;
}

export interface Destination {
  block: HeaderBlock;
  /** The block's row for each value; all rows in order if undefined. */
  rows: readonly number[] | undefined;
  fields: FieldSet;
  scaled: boolean;
  problems: Problems;
}

/** Writes what fits and reports the rest. Scalars go first, so that real-world values pass through the new ones. */
export function storeValues(columns: readonly FieldValues[], destination: Destination): void {
  const wanted = columns.map((column) =>
    columns.some((other) => other !== column && sharesBytes(column.field, other.field))
      ? changedOnly(column, destination)
      : column,
  );
  const { block, fields, scaled } = destination;
  const oldScalars = wanted.map(({ field }) => {
    const scalar = scaled && field.twin ? fields.find(field.scalar) : undefined;
    return scalar && block.column(scalar);
  });
  for (const column of wanted) if (!column.field.scalar) storeColumn(column, destination);
  wanted.forEach((column, at) => column.field.scalar && storeColumn(column, destination, oldScalars[at]));
}

function sharesBytes(field: Field, other: Field): boolean {
  return fieldsOverlap(field, other) || other.twin === field.name || (field.twin === other.name && !field.scalar);
}

/** A table may hold two views of the same bytes, and the one left as it was must not undo the one that was edited. */
function changedOnly({ field, values }: FieldValues, { block, rows, fields, scaled }: Destination): FieldValues {
  const current = block.values(field, fields, scaled);
  return {
    field,
    values: Array.from(values, (value, at) => (value == current[rows ? rows[at] : at] ? undefined : value)),
  };
}

function storable(field: Field, value: Value): Value | undefined {
  if (typeof value === 'bigint' || !VALUE_TYPES[field.type].integer)
    return fitsType(field.type, value) ? value : undefined;
  const whole = roundHalfAway(value);
  return fitsType(field.type, whole) && Number.isSafeInteger(whole) ? whole : undefined;
}

function storeColumn(
  { field, values }: FieldValues,
  { block, rows, fields, scaled, problems }: Destination,
  oldScalars?: Column,
): void {
  const scalarField = scaled ? fields.find(field.scalar) : undefined;
  const scalars = scalarField && block.column(scalarField);
  const twin = scaled ? fields.find(field.twin) : undefined;
  const twins = twin && block.column(twin);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value === undefined) continue;
    const row = rows ? rows[at] : at;
    const isInTwin = twin && twins && twinHolds(twin, twins[row]);
    // Under a new scalar the standard field must be written again, though its twin stays as it is.
    if (isInTwin && twins[row] == value && scalars?.[row] === oldScalars?.[row]) continue;
    const raw = scalars ? removeScalar(Number(value), Number(scalars[row])) : value;
    const stored = storable(field, raw);
    if (stored !== undefined) block.write(field, row, stored);
    // An extension field that is in use holds the real value, and the standard one follows where it can.
    const inTwin = isInTwin ? storable(twin, value) : undefined;
    if (twin && inTwin !== undefined) block.write(twin, row, inTwin);
    else if (stored === undefined) problems.add(block.traces[row], () => describe(field, value, raw, scaled));
  }
}

function describe(
  field: Field,
  value: Value,
  raw: Value,
  scaled: boolean,
): { kind: 'failed'; message: string; advice: string } {
  const { min, max } = VALUE_TYPES[field.type];
  const problem = (message: string, advice = ''): ReturnType<typeof describe> => ({ kind: 'failed', message, advice });
  if (!Number.isFinite(Number(raw)))
    return problem(`the result for ${field.name} is ${raw}, not a finite number.`, 'Look for a division by zero.');
  if (isWideInteger(field.type) && fitsType(field.type, raw))
    return problem(`the result for ${field.name}, about ${raw}, is past 2^53 and so not exact.`);
  const shown = raw === value ? `${value}` : `${value}, stored as ${roundHalfAway(Number(raw))},`;
  const scalar =
    field.scalar &&
    field.scalar !== 'sctrh' &&
    USUAL_SCALARS.find((usual) => storable(field, removeScalar(Number(value), usual)) !== undefined);
  const advice = !scalar
    ? ''
    : scaled
      ? `It would fit with ${field.scalar} = ${scalar}.`
      : `As a real-world value it would fit with ${field.scalar} = ${scalar} and --scaled.`;
  return problem(`${shown} does not fit ${field.name} (bytes ${byteLabel(field)}, ${min} to ${max}).`, advice);
}
