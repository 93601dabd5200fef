// What Enter, Find and Replace do to the lines of a text header.
import { UserError } from '../../shared/errors';
import { TEXT_COLUMNS, TEXT_ROWS } from '../../shared/format/text';

export interface Stretch {
  start: number;
  end: number;
}

/** A card's number, as in "C 7", "C07" or "C12". */
const LABEL = /^C[ \d]\d(?!\d)/;
const LABEL_COLUMNS = 3;

function isSpare(card: string): boolean {
  return card.replace(LABEL, '').trim() === '';
}

/**
 * Breaks the line at the selection. With all 40 cards there, the next empty one makes the room, and the cards'
 * numbers stay where they are while their text moves down.
 */
export function breakCard(text: string, { start, end }: Stretch): { text: string; caret: number } {
  const above = text.slice(0, start).split('\n');
  const [tail, ...below] = text.slice(end).split('\n');
  const head = above[above.length - 1];
  const joined = (cards: string[], column: number) => ({
    text: [...above, ...cards].join('\n'),
    caret: above.join('\n').length + 1 + column,
  });
  if (above.length + below.length < TEXT_ROWS) return joined([tail, ...below], 0);
  const spare = below.findIndex(isSpare);
  if (spare < 0) {
    if (tail.trim() === '' && below.length > 0) return joined(below, below[0].length);
    throw new UserError(`there is no room for another line. Empty one below line ${above.length} first.`);
  }
  const [moved, kept] = [below.slice(0, spare + 1), below.slice(spare + 1)];
  if (LABEL.test(tail) || ![head, ...moved].every((card) => LABEL.test(card)))
    return joined([tail, ...moved.slice(0, -1), ...kept], 0);
  const bodies = [` ${tail.trimStart()}`, ...moved.map((card) => card.slice(LABEL_COLUMNS))];
  return joined([...moved.map((card, at) => card.slice(0, LABEL_COLUMNS) + bodies[at]), ...kept], LABEL_COLUMNS + 1);
}

export function findAll(text: string, wanted: string, matchCase: boolean): Stretch[] {
  if (wanted === '') return [];
  const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), matchCase ? 'g' : 'gi');
  return Array.from(text.matchAll(pattern), ({ index, 0: found }) => ({ start: index, end: index + found.length }));
}

/** All of them or none. */
export function replaceIn(text: string, stretches: readonly Stretch[], replacement: string): string {
  const replaced = stretches.reduceRight(
    (done, { start, end }) => done.slice(0, start) + replacement + done.slice(end),
    text,
  );
  const widths = (whole: string): number[] => whole.split('\n').map((line) => [...line.trimEnd()].length);
  const [before, after] = [widths(text), widths(replaced)];
  const row = after.findIndex((width, at) => width > TEXT_COLUMNS && width > before[at]);
  if (row < 0) return replaced;
  throw new UserError(
    `line ${row + 1} would have ${after[row]} characters, and a line holds ${TEXT_COLUMNS}. Nothing was replaced.`,
  );
}

/** The least that must be typed over `before` to give `after`. */
export function differenceOf(before: string, after: string): Stretch & { typed: string } {
  const most = Math.min(before.length, after.length);
  let [start, kept] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + kept < most && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return { start, end: before.length - kept, typed: after.slice(start, after.length - kept) };
}
