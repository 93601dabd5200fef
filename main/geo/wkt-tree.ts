// The syntax of well-known text: KEYWORD[value, ...], nested.
import { UserError } from '../../shared/errors';

const DEEPEST = 20;

export interface WktNode {
  /** In capitals. */
  keyword: string;
  /** Its texts and numbers, without quotes. */
  values: string[];
  children: WktNode[];
}

export function childOf(node: WktNode | undefined, ...keywords: string[]): WktNode | undefined {
  return node?.children.find(({ keyword }) => keywords.includes(keyword));
}

/** The first node of a text. Esri puts a vertical system after it. */
export function parseWkt(text: string): WktNode {
  const open: WktNode[] = [];
  for (const [token, quoted, keyword] of text.matchAll(
    /"((?:[^"]|"")*)"|([a-z]\w{0,30})\s*[[(]|[\])]|[^\s,"[\]()]+/gi,
  )) {
    const parent = open.at(-1);
    if (keyword && open.length < DEEPEST) {
      const node = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent?.children.push(node);
      open.push(node);
    } else if (!parent || keyword) {
      throw new UserError('it is not well-known text, which starts with PROJCS[ or GEOGCS[.');
    } else if (token === ']' || token === ')') {
      open.pop();
      if (open.length === 0) return parent;
    } else {
      parent.values.push(quoted?.replaceAll('""', '"') ?? token);
    }
  }
  throw new UserError(open.length > 0 ? 'it ends before its brackets close.' : 'it is empty.');
}
