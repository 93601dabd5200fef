import { FUNCTIONS } from '../../shared/expression/functions';
import { BINARY_FIELDS } from '../../shared/format/binary-fields';
import { byteLabel, type Field } from '../../shared/format/field';
import { searchFields } from './field-search';

const MOST_OFFERED = 8;
/** Two words in a row mean nothing in an expression, so they are a plain name, or `byte 189`. */
const LAST_WORDS = /(?<![\w.])[A-Za-z_][\w.]*(?: [\w.]+)*$/;

export interface Completion {
  text: string;
  hint: string;
}

/** The names that the words before the caret could stand for, and where those words start. */
export function completionsAt(
  text: string,
  caret: number,
  fields: readonly Field[],
): { start: number; options: Completion[] } {
  const word = LAST_WORDS.exec(text.slice(0, caret))?.[0].toLowerCase() ?? '';
  const starts = (name: string): boolean => name.toLowerCase().startsWith(word);
  const offer = (field: Field): Completion => ({ text: field.name, hint: `${field.label} · ${byteLabel(field)}` });
  const all = [
    ...fields.map(offer),
    { text: 'trace', hint: "The trace's number, from 1" },
    { text: 'count', hint: 'The number of traces' },
    ...[...FUNCTIONS].map(([name, { parameters }]) => ({
      text: `${name}(`,
      hint: `${name}(${parameters.join(', ')})`,
    })),
    ...BINARY_FIELDS.map(({ name, label }) => ({ text: `bin.${name}`, hint: label })),
  ];
  const otherwise = searchFields(fields, word)
    .filter(({ name }) => !starts(name))
    .map(offer);
  const finished = word === '' || all.some((option) => option.text.toLowerCase() === word);
  return {
    start: caret - word.length,
    options: finished ? [] : [...all.filter((option) => starts(option.text)), ...otherwise].slice(0, MOST_OFFERED),
  };
}
