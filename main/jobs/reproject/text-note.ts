// Says in the text header what system the coordinates are now in.
import { UserError } from '../../../shared/errors';
import { TEXT_COLUMNS } from '../../../shared/format/text';
import { ANGLE_UNITS } from '../../../shared/geo/angles';
import { unitName, type Crs } from '../../../shared/geo/crs';
import type { ReprojectEdit } from '../../../shared/protocol/reproject';

const CARD_NUMBER_COLUMNS = 4;
const BLANK_CARD = /^(C ?\d{0,2})?\s*$/i;
/** Lines 39 and 40 are kept for the revision and the end. */
const FREE_ROWS = 38;

function nameOf({ code, name }: Crs): string {
  return code === undefined ? name : `EPSG:${code} ${name}`;
}

function cardsOf({ from, to, shift, angles }: ReprojectEdit): string[] {
  const sentences = [
    `COORDINATES NOW IN ${nameOf(to)}, ${to.projection ? unitName(to) : ANGLE_UNITS[angles].label}`,
    `REPROJECTED FROM ${nameOf(from)}`,
    ...(shift ? [`DATUM SHIFT ${shift.join()}${shift.length > 3 ? ' (POSITION VECTOR)' : ''}`] : []),
  ];
  const width = TEXT_COLUMNS - CARD_NUMBER_COLUMNS;
  const card = new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{${width}}`, 'g');
  const plain = (text: string): string =>
    text
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ -~]/g, '?');
  return sentences.flatMap((sentence) => plain(sentence).match(card) ?? []);
}

/** Only blank lines are written on: those after the last text if there are enough, else a gap, else any. */
export function withNote(lines: readonly string[], edit: ReprojectEdit): string {
  const cards = cardsOf(edit);
  const blank = [...lines.keys()].filter((row) => row < FREE_ROWS && BLANK_CARD.test(lines[row]));
  if (blank.length < cards.length)
    throw new UserError(
      `the note needs ${cards.length} blank lines in the text header, which has ${blank.length}. Clear some, or go without the note.`,
    );
  const starts = blank.filter((row, at) => blank[at + cards.length - 1] === row + cards.length - 1);
  const first = starts.findLast((row) => !blank.includes(row - 1)) ?? 0;
  const noted = [...lines];
  blank
    .filter((row) => row >= first)
    .slice(0, cards.length)
    .forEach((row, at) => {
      const number = /\d/.test(lines[row]) ? lines[row].trim() : `C${String(row + 1).padStart(2)}`;
      noted[row] = `${number.replace(/^C (?=\d\d)/i, 'C').padEnd(CARD_NUMBER_COLUMNS)}${cards[at]}`;
    });
  return noted.join('\n');
}
