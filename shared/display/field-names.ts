import type { Field } from '../format/field';
import type { FieldSet } from '../format/field-set';

/** What a picture calls a field. Custom fields all have one label, so they go by the names that their user gave. */
export function plainName({ name, label }: Pick<Field, 'name' | 'label'>): string {
  return label === 'Custom field' ? name : label;
}

/** The same for a field that may be gone. */
export function plainNameIn(fields: FieldSet, name: string): string {
  const field = fields.find(name);
  return field ? plainName(field) : name;
}

export function shortened(text: string, characters: number): string {
  return text.length <= characters ? text : `${text.slice(0, characters - 1).trimEnd()}…`;
}
