// Tables whose columns are aligned by spaces: headings of several words, and cells left blank.
import { ALIGNED, titlesOf, WORDS } from './cells';

interface Word {
  text: string;
  start: number;
  end: number;
}

/** Where a column's cells start or end in every full row. */
export interface Edges {
  start: number | undefined;
  end: number | undefined;
}

const LONGEST_NAME_WORDS = 4;

function wordsOf(line: string): Word[] {
  return [...line.matchAll(WORDS)].map(({ 0: text, index }) => ({ text, start: index, end: index + text.length }));
}

/** Negative where they overlap. */
function gapBetween(a: Word, b: Word): number {
  return Math.max(a.start, b.start) - Math.min(a.end, b.end);
}

function byWideGaps(line: string): string[] {
  return titlesOf(line.trim().split(/\s{2,}|\t/), ALIGNED);
}

/** The longest run of words that is a known name is one heading. */
function byNames(words: readonly string[], isKnown: (title: string) => boolean): string[] {
  const titles: string[] = [];
  for (let at = 0, count; at < words.length; at += count) {
    count = Math.min(LONGEST_NAME_WORDS, words.length - at);
    while (count > 1 && !isKnown(words.slice(at, at + count).join(' '))) count--;
    titles.push(words.slice(at, at + count).join(' '));
  }
  return titles;
}

/** Each word goes to the cell that it stands over, if every cell has a word right above it. */
function byPlaces(line: string, row: string): string[] {
  const [words, cells] = [wordsOf(line), wordsOf(row)];
  if (!cells.every((cell) => words.some((word) => gapBetween(word, cell) < 0))) return [];
  const titles = cells.map((): string[] => []);
  for (const word of words) {
    const gaps = cells.map((cell) => gapBetween(word, cell));
    const least = Math.min(...gaps);
    if (gaps.indexOf(least) !== gaps.lastIndexOf(least)) return [];
    titles[gaps.indexOf(least)].push(word.text);
  }
  return titles.some(({ length }) => length === 0) ? [] : titles.map((own) => own.join(' '));
}

/** The headings of a line that has more words than the full `row` below it has cells, if they can be told apart. */
export function joinHeadings(line: string, row: string, isKnown: (title: string) => boolean): string[] | undefined {
  const count = wordsOf(row).length;
  const bare = line.replace(/^\s*(#+|\/\/)/, (mark) => ' '.repeat(mark.length));
  const words = titlesOf(bare.match(WORDS) ?? [], ALIGNED);
  if (words.length <= count || words.length > count * LONGEST_NAME_WORDS || count > 500) return undefined;
  const spaced = byWideGaps(bare);
  // More headings than cells, set well apart, stand over a column that is blank.
  if (spaced.length >= count) return spaced;
  return [byNames(words, isKnown), byPlaces(bare, row)].find(({ length }) => length === count);
}

/** Undefined unless the rows are padded, and each column of the full ones keeps to an edge. */
export function findEdges(lines: readonly string[], columnCount: number): Edges[] | undefined {
  const full = lines.filter((line) => line.includes('  ') && !line.includes('\t')).map(wordsOf);
  const rows = full.filter(({ length }) => length === columnCount);
  if (rows.length === 0) return undefined;
  const edge = (at: number, side: 'start' | 'end'): number | undefined =>
    rows.every((row) => row[at][side] === rows[0][at][side]) ? rows[0][at][side] : undefined;
  const edges = rows[0].map((_, at) => ({ start: edge(at, 'start'), end: edge(at, 'end') }));
  return edges.every(({ start, end }) => (start ?? end) !== undefined) ? edges : undefined;
}

/** The cells of a row that has blank ones, if each of its words is on the edge of one column. */
export function placeCells(line: string, edges: readonly Edges[]): string[] | undefined {
  const cells = edges.map(() => '');
  for (const word of wordsOf(line)) {
    const own = edges.filter(({ start, end }) => start === word.start || end === word.end);
    const at = edges.indexOf(own[0]);
    if (own.length !== 1 || cells[at] !== '') return undefined;
    cells[at] = word.text;
  }
  return cells;
}
