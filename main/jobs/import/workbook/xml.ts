// A workbook's XML part as a stream of items, in bounded memory.
import { SaxesParser } from 'saxes';
import { formatBytes } from '../../../../shared/wording';
import { damaged, pastLimit, unpack, type Part } from './zip';

const DEEPEST = 64;
const PIECE_BYTES = 1 << 16;
/** The most XML between one row or text and the next. The parser holds a text whole. */
const LONGEST_ITEM = 8 << 20;

export type Attributes = Record<string, string | undefined>;

/** Element names come without their prefixes. */
export interface XmlReader<Item> {
  open(name: string, attributes: Attributes, emit: (item: Item) => void): void;
  text?(text: string): void;
  close?(name: string, emit: (item: Item) => void): void;
}

export interface XmlSource {
  zipPath: string;
  part: Part;
  mostBytes: number;
  reached(bytes: number, total: number): void;
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function* readXml<Item>(source: XmlSource, reader: XmlReader<Item>): Generator<Item> {
  const { zipPath, part, mostBytes } = source;
  const items: Item[] = [];
  const emit = (item: Item): void => void items.push(item);
  const parser = new SaxesParser({ xmlns: false, position: false });
  let [depth, bytes, itemStart] = [0, 0, 0];
  parser.on('error', () => {
    throw damaged(`${part.name} is not well-formed XML`);
  });
  parser.on('doctype', () => {
    throw damaged(`${part.name} declares a document type`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > DEEPEST) throw pastLimit(`${part.name} is nested over ${DEEPEST} deep`);
    reader.open(localName(name), attributes, emit);
  });
  parser.on('text', (text) => reader.text?.(text));
  parser.on('cdata', (text) => reader.text?.(text));
  parser.on('closetag', ({ name }) => {
    // Merged cells and hyperlinks follow a sheet's rows, and may be as many.
    if (--depth <= 2 && /^(row|mergeCell|hyperlink|conditionalFormatting)$/.test(localName(name))) itemStart = bytes;
    reader.close?.(localName(name), emit);
  });
  const decoder = new TextDecoder();
  for (const chunk of unpack(zipPath, part, mostBytes)) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      const piece = chunk.subarray(at, at + PIECE_BYTES);
      source.reached((bytes += piece.length), part.bytes);
      parser.write(decoder.decode(piece, { stream: true }));
      if (items.length > 0) itemStart = bytes;
      if (bytes - itemStart > LONGEST_ITEM)
        throw pastLimit(`${part.name} has a row or a text of over ${formatBytes(LONGEST_ITEM)}`);
      yield* items.splice(0);
    }
  }
  parser.close();
}
