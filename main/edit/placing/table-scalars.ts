// Readies a block for a table's real-world values: the scalars that hold them, and the unit of coordinates.
import { twinHolds, type Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { VALUE_TYPES } from '../../../shared/format/value-types';
import type { ScalarFitting } from '../../../shared/protocol/operations';
import type { FieldValues } from '../store-values';
import { LENGTH_COUNIT, refit, type Refuse } from './placing-step';

/** What fitting may write, besides the table's own fields. */
export function fittedFields({ decimals, lengths }: ScalarFitting, fields: FieldSet): Field[] {
  return fields.all.filter(
    ({ name, scalar = '' }) =>
      Object.hasOwn(decimals, name) || Object.hasOwn(decimals, scalar) || (lengths && name === 'counit'),
  );
}

/** Leaves a trace alone if it has the values already, so that an export comes back unchanged. */
export function fitScalars(
  { decimals, lengths }: ScalarFitting,
  { rows, columns }: { rows: readonly number[]; columns: readonly FieldValues[] },
  { block, fields, refuse }: { block: HeaderBlock; fields: FieldSet; refuse: Refuse },
): void {
  for (const scalar of new Set([...Object.keys(decimals), ...(lengths ? ['scalco'] : [])])) {
    const group = columns.filter(({ field }) => field.scalar === scalar);
    const changes = new Uint8Array(block.count);
    for (const { field, values } of group) {
      const current = block.values(field, fields, true);
      rows.forEach((row, at) => values[at] !== undefined && values[at] != current[row] && (changes[row] = 1));
    }
    if (lengths && scalar === 'scalco') {
      const counit = fields.get('counit');
      const counits = block.column(counit);
      for (const row of rows) if (changes[row] && counits[row] == 0) block.write(counit, row, LENGTH_COUNIT);
    }
    if (!Object.hasOwn(decimals, scalar)) continue;
    const fresh: Record<string, Float64Array> = {};
    for (const { field, values } of group.filter((column) => VALUE_TYPES[column.field.type].integer)) {
      const twin = fields.find(field.twin);
      const twins = twin && block.column(twin);
      const column = (fresh[field.name] = new Float64Array(block.count).fill(NaN));
      rows.forEach((row, at) => {
        // An extension field that is in use holds the value whatever the scalar.
        if (changes[row] && !(twin && twins && twinHolds(twin, twins[row]))) column[row] = Number(values[at] ?? NaN);
      });
    }
    refit({ block, fields, columns: fresh, refuse }, fields.get(scalar), decimals[scalar], 'as-found');
  }
}
