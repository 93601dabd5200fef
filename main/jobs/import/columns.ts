import { UserError } from '../../../shared/errors';
import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import { withoutBrackets } from './units';

export const TRACE_KEY = 'trace';

/** For a column whose title names a unit, and so says that its values are real-world ones. */
export interface Conversion {
  /** True for coordinates, whose unit each trace's `counit` gives. */
  byTrace: boolean;
  isAngle: boolean;
  factor(counit: number): number;
}

export interface TableColumn {
  at: number;
  title: string;
  /** Undefined for the trace number. */
  field: Field | undefined;
  /** Set if the title names a unit. */
  conversion?: Conversion;
}

export type ValueColumn = TableColumn & { field: Field };

export interface Columns {
  keys: TableColumn[];
  values: ValueColumn[];
}

/** The field, or `trace`, that a column's title stands for; empty if none. What stands in brackets is no part of the name. */
export function meaningOfTitle(title: string, fields: FieldSet): string {
  const bare = withoutBrackets(title);
  if (bare.toLowerCase() === TRACE_KEY) return TRACE_KEY;
  return (
    (fields.find(bare) ?? fields.find(bare.replace(/[\s-]+/g, '_')) ?? fields.find(bare.replace(/[\s_-]+/g, '')))
      ?.name ?? ''
  );
}

/** Sorts the mapped columns into keys and values. */
export function assignColumns(
  titles: readonly string[],
  mapping: readonly string[],
  on: readonly string[],
  fields: FieldSet,
): Columns {
  const fieldOf = (name: string): Field | undefined =>
    name.trim().toLowerCase() === TRACE_KEY ? undefined : fields.get(name);
  const columns = titles.flatMap((title, at) => (mapping[at] ? [{ at, title, field: fieldOf(mapping[at]) }] : []));
  for (const column of columns) {
    const first = columns.find(({ field }) => field === column.field) ?? column;
    if (first !== column) {
      throw new UserError(
        `columns ${first.at + 1} ("${first.title}") and ${column.at + 1} ("${column.title}") both stand for ${column.field?.name ?? TRACE_KEY}. Remove one.`,
      );
    }
  }
  const keys = on.map((name) => {
    const wanted = fieldOf(name);
    const column = columns.find(({ field }) => field === wanted);
    if (column) return column;
    throw new UserError(
      `there is no ${name} column to match on. The columns are: ${titles.join(', ')}. Add one, name the key fields with --on, or say which column is which field with --map.`,
    );
  });
  const values = columns.flatMap((column) =>
    column.field && !keys.includes(column) ? [{ ...column, field: column.field }] : [],
  );
  if (values.length === 0) {
    const unknown = titles.find((title, at) => title && !mapping[at]);
    throw new UserError(
      `no column besides the key names a field.${unknown ? ` "${unknown}" is unknown. ${fields.suggest(unknown)}` : ''}`,
    );
  }
  return { keys, values };
}
