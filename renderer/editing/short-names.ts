import type { Field } from '../../shared/format/field';

/** An expression with the plain names in it, as the headings show them, turned into the names that it can take. */
export function withShortNames(text: string, fields: readonly Field[]): string {
  const labels = fields.map(({ label }) => label);
  return fields
    .filter(({ label }) => label.includes(' ') && labels.indexOf(label) === labels.lastIndexOf(label))
    .sort((a, b) => b.label.length - a.label.length)
    .reduce((rewritten, { label, name }) => {
      const words = label.replace(/[^\w ]/g, (sign) => `[${sign}]`);
      return rewritten.replace(new RegExp(`(?<!\\w)${words}(?!\\w)`, 'gi'), name);
    }, text);
}
