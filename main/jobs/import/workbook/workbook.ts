// An .xlsx workbook: its sheets, and the rows of each.
import path from 'node:path';
import { UserError } from '../../../../shared/errors';
import { formatCount } from '../../../../shared/wording';
import type { SheetRow } from '../cells';
import { sheetReader, stringsReader } from './cell-readers';
import { localName, readXml, type Attributes, type XmlSource } from './xml';
import { damaged, listParts, pastLimit, type Part } from './zip';

const LARGEST_SHEET = 2e9;
const LARGEST_STRINGS = 256e6;
const MOST_STRINGS = 5_000_000;
const LARGEST_LIST = 8e6;

type Reached = XmlSource['reached'];

export interface Sheet {
  name: string;
  hidden: boolean;
  rows(width: number, reached: Reached): Generator<SheetRow>;
}

interface Link {
  id: string;
  /** The end of the relationship's type, which is the same in the strict and the transitional format. */
  kind: string;
  target: string;
}

class Package {
  private readonly parts: Map<string, Part>;

  constructor(private readonly zipPath: string) {
    this.parts = listParts(zipPath);
  }

  has(name: string): boolean {
    return this.parts.has(name.toLowerCase());
  }

  source(name: string, mostBytes: number, reached: Reached): XmlSource {
    const part = this.parts.get(name.toLowerCase());
    if (!part) throw damaged(`${name} is missing`);
    return { zipPath: this.zipPath, part, mostBytes, reached };
  }

  elements(partName: string, element: string): Attributes[] {
    const source = this.source(partName, LARGEST_LIST, () => undefined);
    return [...readXml<Attributes>(source, { open: (name, attributes, emit) => name === element && emit(attributes) })];
  }

  /** The parts that one part refers to. The package itself has the empty name. */
  links(partName: string): Link[] {
    const { dir, base } = path.posix.parse(partName);
    return this.elements(path.posix.join(dir, '_rels', `${base}.rels`), 'Relationship').map(
      ({ Id = '', Type = '', Target = '' }) => ({
        id: Id,
        kind: path.posix.basename(Type),
        target: path.posix.resolve('/', dir, Target).slice(1),
      }),
    );
  }
}

function findBook(zip: Package): string {
  if (zip.has('content.xml'))
    throw new UserError('this is an OpenDocument file, which is not read. Save it as .xlsx or CSV.');
  const book = zip.has('_rels/.rels') ? zip.links('').find(({ kind }) => kind === 'officeDocument') : undefined;
  if (!book) throw new UserError('this is a zip archive, not a workbook. Unpack the table first.');
  if (book.target.endsWith('.bin'))
    throw new UserError('this is a binary workbook (.xlsb), which is not read. Save it as .xlsx or CSV.');
  return book.target;
}

function readStrings(source: XmlSource): string[] {
  const strings: string[] = [];
  for (const text of readXml(source, stringsReader()))
    if (strings.push(text) > MOST_STRINGS) throw pastLimit(`it has over ${formatCount(MOST_STRINGS)} different texts`);
  return strings;
}

/** The worksheets, in the order of their tabs. */
export function readSheets(zipPath: string): Sheet[] {
  const zip = new Package(zipPath);
  const book = findBook(zip);
  const listed = zip.elements(book, 'sheet');
  if (listed.length === 0) throw new UserError('this is an Office document with no sheets, not a workbook.');
  const links = zip.links(book);
  const worksheets = new Map(links.filter(({ kind }) => kind === 'worksheet').map(({ id, target }) => [id, target]));
  const shared = links.find(({ kind }) => kind === 'sharedStrings');
  let strings: string[] | undefined;
  return listed.flatMap((attributes) => {
    const id = Object.entries(attributes).find(([key]) => localName(key) === 'id')?.[1];
    const target = worksheets.get(id ?? '');
    if (target === undefined) return [];
    return {
      name: attributes.name ?? '',
      hidden: (attributes.state ?? 'visible') !== 'visible',
      rows(width: number, reached: Reached) {
        strings ??= shared ? readStrings(zip.source(shared.target, LARGEST_STRINGS, reached)) : [];
        return readXml(zip.source(target, LARGEST_SHEET, reached), sheetReader(strings, width));
      },
    };
  });
}
