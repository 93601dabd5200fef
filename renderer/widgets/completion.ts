import { FUNCTIONS } from '../../shared/expression/functions';
import { BINARY_FIELDS } from '../../shared/format/binary-fields';
import type { Field } from '../../shared/format/field';

const MOST_OFFERED = 8;

export interface Completion {
  text: string;
  hint: string;
}

/** The names that the word before the caret could become, and where that word starts. */
export function completionsAt(
  text: string,
  caret: number,
  fields: readonly Field[],
): { start: number; options: Completion[] } {
  const word = /(?<![\w.])[A-Za-z_][\w.]*$/.exec(text.slice(0, caret))?.[0].toLowerCase() ?? '';
  const starts = (name: string): boolean => name.toLowerCase().startsWith(word);
  const all = [
    ...fields.map(({ name, label }) => ({ text: name, hint: label })),
    { text: 'trace', hint: "The trace's number, from 1" },
    { text: 'count', hint: 'The number of traces' },
    ...[...FUNCTIONS].map(([name, { parameters }]) => ({
      text: `${name}(`,
      hint: `${name}(${parameters.join(', ')})`,
    })),
    ...BINARY_FIELDS.map(({ name, label }) => ({ text: `bin.${name}`, hint: label })),
  ];
  const byAlias = fields
    .filter(({ name, aliases }) => !starts(name) && aliases?.some(starts))
    .map(({ name, label }) => ({ text: name, hint: label }));
  const finished = word === '' || all.some((option) => option.text.toLowerCase() === word);
  return {
    start: caret - word.length,
    options: finished ? [] : [...all.filter((option) => starts(option.text)), ...byAlias].slice(0, MOST_OFFERED),
  };
}
