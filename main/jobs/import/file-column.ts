// A batch export holds the rows of many files, and its `file` column says whose each is.
import path from 'node:path';
import { UserError } from '../../../shared/errors';
import { counted } from '../../../shared/wording';
import { realPathSync } from '../../io/real-path';
import type { Control } from '../../threads/control';
import { cleanCell } from './cells';
import { readRows, type Table } from './table-reader';

const LISTED_PATHS = 4;
const REGARDLESS = 'Remove that column to use the rows regardless.';

export interface OwnRows {
  /** Undefined if every row is the file's own. */
  has?: (cells: readonly string[]) => boolean;
  notes: string[];
}

export function isFileTitle(title: string): boolean {
  return title.toLowerCase() === 'file';
}

/** Last first. The table may come from another system, so either slash separates. */
function segmentsOf(filePath: string): string[] {
  return filePath
    .normalize('NFC')
    .split(/[\\/]/)
    .filter((segment) => segment !== '' && segment !== '.')
    .reverse();
}

/** The real path of the file that a cell names from a folder, if there is one. */
function fileAt(folder: string, given: string): string | undefined {
  // Looking up a network path would contact a host of the table's choosing.
  if (/^[\\/]{2}/.test(given)) return undefined;
  try {
    return realPathSync(path.resolve(folder, given.replaceAll('\\', '/')));
  } catch {
    return undefined;
  }
}

function listed(paths: readonly string[]): string {
  return [...paths.slice(0, LISTED_PATHS), ...(paths.length > LISTED_PATHS ? ['…'] : [])].join(', ');
}

/** Which of some paths that end in the file's name mean the file itself. */
function chooseAmong(namesakes: string[], ownPath: string, tablePath: string): { chosen: string[]; note?: string } {
  const own = realPathSync(ownPath);
  const folders = [process.cwd(), path.dirname(path.resolve(tablePath))];
  const doubt = (paths: string[]): UserError =>
    new UserError(
      `the file column has ${listed(paths)}, and there is no telling which is ${own}. Write its full path there, or keep only its rows and remove the column.`,
    );

  const exact = folders
    .map((folder) => namesakes.filter((given) => fileAt(folder, given) === own))
    .sort((a, b) => b.length - a.length);
  if (exact[1].some((given) => !exact[0].includes(given))) throw doubt([...new Set(exact.flat())]);
  if (exact[0].length > 0) return { chosen: exact[0] };

  const isAlone = namesakes.length === 1;
  const isElsewhere = (given: string): boolean => folders.some((folder) => fileAt(folder, given) !== undefined);
  const taken = (given: string): string => `the rows for ${given} are taken to be for ${own}.`;
  if (isAlone && segmentsOf(namesakes[0]).length === 1)
    return { chosen: namesakes, note: isElsewhere(namesakes[0]) ? taken(namesakes[0]) : undefined };

  // The files have moved since the table was made, so the ends of the paths must tell.
  const ownSegments = segmentsOf(path.resolve(ownPath));
  const [best, second] = namesakes
    .filter((given) => !isElsewhere(given))
    .map((given) => ({ given, shared: [...segmentsOf(given), '/'].findIndex((name, at) => name !== ownSegments[at]) }))
    .sort((a, b) => b.shared - a.shared);
  if (!best)
    throw new UserError(
      `no row's file column names ${own}: ${listed(namesakes)} ${isAlone ? 'is another file' : 'are other files'} of the same name. ${REGARDLESS}`,
      'unmatched',
    );
  if (!isAlone && (best.shared < 2 || best.shared === second?.shared)) throw doubt(namesakes);
  return { chosen: [best.given], note: best.shared < segmentsOf(best.given).length ? taken(best.given) : undefined };
}

/** Reads the table through once if it has a `file` column, because a namesake may come in its last row. */
export function findOwnRows(table: Table, ownPath: string, control: Control): OwnRows {
  const column = table.columns.findIndex(isFileTitle);
  if (column < 0) return { notes: [] };
  const [ownName] = segmentsOf(ownPath);
  const pathsByCell = new Map<string, string>();
  let [previous, unnamedRows]: [string | undefined, number] = [undefined, 0];
  readRows(table, control, (cells, rowNumber) => {
    const cell = cells[column] ?? '';
    if (cell === previous) return;
    const given = cleanCell(cell);
    if (/^["'”〃]+$/.test(given))
      throw new UserError(`row ${rowNumber} has a ditto mark in the file column. Write the file's name there.`);
    if (given === '') unnamedRows++;
    else previous = cell;
    if (segmentsOf(given)[0] === ownName) pathsByCell.set(cell, given);
  });
  if (pathsByCell.size === 0) throw new UserError(`no row's file column names ${ownName}. ${REGARDLESS}`, 'unmatched');
  const { chosen, note } = chooseAmong([...new Set(pathsByCell.values())], ownPath, table.path);
  const ownCells = new Set([...pathsByCell].flatMap(([cell, given]) => (chosen.includes(given) ? [cell] : [])));
  return {
    has: (cells) => ownCells.has(cells[column]),
    notes: [
      ...(note ? [note] : []),
      ...(unnamedRows > 0 ? [`left out ${counted(unnamedRows, 'row')} with an empty file cell.`] : []),
    ],
  };
}
