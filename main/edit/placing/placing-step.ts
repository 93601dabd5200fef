// Writes real-world positions into headers, with the scalars and units that they need.
import { byteLabel, fieldsOverlap, twinHolds, type Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import { applyScalar, isValidScalar, removeScalar, type HeaderBlock } from '../../../shared/format/header-block';
import { fitsType, roundHalfAway, VALUE_TYPES } from '../../../shared/format/value-types';
import { ANGULAR_COUNITS } from '../../../shared/geo/angles';
import type { Problems } from '../problems';
import type { Step } from '../step';
import { chooseScalar, holds } from './scalars';

export const LENGTH_COUNIT = 1;

/** What a way of placing traces must say about itself. */
export interface Placing {
  reads: Field[];
  targets: Field[];
  /** For each scalar that may be changed, the decimals that its new values have. */
  decimals: Record<string, number>;
  /** Fills a column for each target. They start as NaN, which leaves a field alone. */
  fill(block: HeaderBlock, columns: Record<string, Float64Array>, refuse: Refuse): void;
}

export type Refuse = (row: number, message: string, advice?: string) => void;

export function refusing(block: HeaderBlock, problems: Problems): Refuse {
  return (row, message, advice = '') => problems.add(block.traces[row], () => ({ kind: 'failed', message, advice }));
}

interface Writing {
  block: HeaderBlock;
  fields: FieldSet;
  columns: Record<string, Float64Array | undefined>;
  refuse: Refuse;
}

function store({ block, refuse }: Writing, field: Field, row: number, value: number, scalar: number): void {
  const raw = removeScalar(value, scalar);
  const stored = VALUE_TYPES[field.type].integer ? roundHalfAway(raw) : raw;
  if (fitsType(field.type, stored)) block.write(field, row, stored);
  else refuse(row, `${value} does not fit ${field.name} (bytes ${byteLabel(field)}).`);
}

/**
 * Where a scalar does not hold the new values, changes it, and rescales the trace's other values with it.
 * Values `as-found` are in the trace's own unit, and go through its own scalar where no other can be chosen.
 */
export function refit(writing: Writing, scalarField: Field, decimals: number, unit: 'lengths' | 'as-found'): void {
  const { block, fields, columns } = writing;
  const refuse: Refuse = unit === 'lengths' ? writing.refuse : () => undefined;
  const under = fields.all.filter(({ scalar }) => scalar === scalarField.name);
  // Bytes that the user has given to another field, like an inline number at 181, are no coordinate.
  const group = under.filter(
    (field) =>
      columns[field.name] ?? !fields.all.some((other) => !under.includes(other) && fieldsOverlap(field, other)),
  );
  const [fresh, stored] = [group.map(({ name }) => columns[name]), group.map((field) => block.column(field))];
  const scalars = block.column(scalarField);
  const counit = unit === 'lengths' && scalarField.name === 'scalco' ? fields.get('counit') : undefined;
  const counits = counit && block.column(counit);
  for (let row = 0; row < block.count; row++) {
    let size = -1;
    for (const values of fresh) if (values && Math.abs(values[row]) > size) size = Math.abs(values[row]);
    if (size < 0) continue;
    const old = Number(scalars[row]);
    const angular = counits !== undefined && ANGULAR_COUNITS.includes(Number(counits[row]));
    if (counit) block.write(counit, row, LENGTH_COUNIT);
    if (!angular && holds(old, size, decimals)) continue;
    const kept = [...group.keys()].filter((at) => Number.isNaN(fresh[at]?.[row] ?? NaN) && stored[at][row] != 0);
    const values = kept.map((at) => applyScalar(Number(stored[at][row]), old));
    const scalar = chooseScalar(size, decimals, values);
    const names = (): string => kept.map((at) => group[at].name).join(', ');
    if (kept.length > 0 && angular) {
      refuse(row, `it has angles in ${names()}, and cannot hold lengths too.`, 'Set those fields to 0 first.');
    } else if (kept.length > 0 && !isValidScalar(old)) {
      refuse(row, `${scalarField.name} is ${old}, so ${names()} cannot be rescaled.`, 'Set it right first.');
    } else if (scalar === undefined) {
      refuse(row, `no ${scalarField.name} holds both ${size} and the values in ${names() || 'it'}.`);
    } else {
      block.write(scalarField, row, scalar);
      kept.forEach((at, own) => store(writing, group[at], row, values[own], scalar));
    }
  }
}

function storeColumn(writing: Writing, field: Field, values: Float64Array): void {
  const { block, fields } = writing;
  const [scalarField, twin] = [fields.find(field.scalar), fields.find(field.twin)];
  const [scalars, twins] = [scalarField && block.column(scalarField), twin && block.column(twin)];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    // A time scalar that is no power of ten is a vendor's bytes.
    const scalar = Number(scalars?.[row] ?? 1);
    store(writing, field, row, values[row], isValidScalar(scalar) ? scalar : 1);
    // An extension field that is in use is the one that readers believe.
    if (twin && twins && twinHolds(twin, twins[row])) store(writing, twin, row, values[row], 1);
  }
}

export function placingStep(placing: Placing, fields: FieldSet, traceCount: number): Step {
  const { targets, decimals } = placing;
  const scalars = Object.keys(decimals).map((name) => fields.get(name));
  const rescaled = fields.all.filter(({ scalar = '' }) => scalar in decimals);
  const twins = targets.flatMap(({ twin }) => fields.find(twin) ?? []);
  const units = 'scalco' in decimals ? [fields.get('counit')] : [];
  const writes = [...new Set([...targets, ...twins, ...scalars, ...rescaled, ...units])];
  return {
    reads: fields.withScalars([...placing.reads, ...targets]),
    writes,
    ranges: traceCount > 0 ? [{ first: 0, count: traceCount }] : [],
    apply(block: HeaderBlock, problems: Problems) {
      const refuse = refusing(block, problems);
      const columns = Object.fromEntries(targets.map(({ name }) => [name, new Float64Array(block.count).fill(NaN)]));
      placing.fill(block, columns, refuse);
      problems.passedOver += columns[targets[0].name].filter(Number.isNaN).length;
      const writing = { block, fields, columns, refuse };
      for (const scalar of scalars) refit(writing, scalar, decimals[scalar.name], 'lengths');
      for (const field of targets) storeColumn(writing, field, columns[field.name]);
    },
  };
}
