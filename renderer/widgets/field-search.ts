import { byteLabel, spanOf, type Field } from '../../shared/format/field';

/** What stands beside a field's plain name. */
export function shortNameAndBytes(field: Field): string {
  return `${field.name} · ${byteLabel(field)}`;
}

export function fullName(field: Field): string {
  return `${field.label} · ${shortNameAndBytes(field)}`;
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];

/** Lower is better. Undefined if the field does not match. */
function rankByBytes(field: Field, first: number, last: number): number | undefined {
  if (field.byte === first) return 0;
  return field.byte <= last && first < field.byte + spanOf(field).width ? 1 : undefined;
}

function rankByName({ name, label, aliases = [] }: Field, query: string): number | undefined {
  const names = [name, ...aliases, label].map((text) => text.toLowerCase());
  if (names[0] === query) return 0;
  if (names.includes(query)) return 1;
  if (names[0].startsWith(query) || label.toLowerCase().startsWith(query)) return 2;
  if (names.some((text) => text.startsWith(query))) return 3;
  const [words, wanted] = [names.flatMap(wordsOf), wordsOf(query)];
  return wanted.length > 0 && wanted.every((start) => words.some((word) => word.startsWith(start))) ? 4 : undefined;
}

/** The fields that a plain name, a short name, an alias or a byte position means, the likeliest first. */
export function searchFields(fields: readonly Field[], text: string): Field[] {
  const query = text.trim().toLowerCase();
  if (query === '') return [...fields];
  const [, first, last = first] = /^(?:bytes?\s*)?(\d+)(?:\s*[-–]\s*(\d+)?)?$/.exec(query) ?? [];
  return fields
    .flatMap((field) => {
      // A custom field may well be named after its place, like byte197.
      const byName = /^\d/.test(query) ? undefined : rankByName(field, query);
      const rank = byName ?? (first ? rankByBytes(field, Number(first), Number(last)) : undefined);
      return rank === undefined ? [] : [{ field, rank }];
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ field }) => field);
}
