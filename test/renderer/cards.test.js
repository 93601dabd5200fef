import { expect, it } from 'vitest';
import { breakCard, findAll, replaceIn } from '../../renderer/editing/cards';

const numbered = (...bodies) =>
  Array.from({ length: 40 }, (_, row) => `C${String(row + 1).padStart(2)} ${bodies[row] ?? ''}`.trimEnd());

/** Presses Enter at the bar, and puts the bar where the caret ends. */
function enter(cards) {
  const start = cards.join('\n').indexOf('|');
  const { text, caret } = breakCard(cards.join('\n').replace('|', ''), { start, end: start });
  return `${text.slice(0, caret)}|${text.slice(caret)}`.split('\n');
}

it('moves the text of numbered cards down to the next empty one, and leaves their numbers', () => {
  expect(enter(numbered('AREA| NORTH', 'LINE 7', '', 'END'))).toEqual(numbered('AREA', '|NORTH', 'LINE 7', 'END'));
  expect(enter(numbered('AREA|'))).toEqual(numbered('AREA', '|'));
});

it('parts a card that was typed in front of another from it', () => {
  const blank = Array(37).fill('');
  expect(enter(['NEW|C 1 OLD', '', 'LAST', ...blank])).toEqual(['NEW', '|C 1 OLD', 'LAST', ...blank]);
  expect(enter(['ONE|TWO'])).toEqual(['ONE', '|TWO']);
});

it('with every card in use, goes on from the end of a line, and refuses to break one', () => {
  const rest = Array(38).fill('X');
  expect(enter(['A|', 'B', ...rest])).toEqual(['A', 'B|', ...rest]);
  expect(() => enter(['A|A', 'B', ...rest])).toThrow('no room for another line');
});

it('finds and replaces literally, up to column 80', () => {
  const text = `a.b (A.B) axb\n${'-'.repeat(76)}a.b`;
  expect(findAll(text, '(a.b', true)).toEqual([]);
  const found = findAll(text, 'a.b', false);
  expect(replaceIn(text, found, '$&$&')).toBe(`$&$& ($&$&) axb\n${'-'.repeat(76)}$&$&`);
  expect(() => replaceIn(text, found, '12345')).toThrow('line 2 would have 81 characters');
});
