// A coordinate system from what the user gives: an EPSG code, a PROJ string or a .prj file.
import path from 'node:path';
import { UserError } from '../../shared/errors';
import { labelOfCrs, type Area, type Crs } from '../../shared/geo/crs';
import fs from '../io/fs';
import { decodeUserText, detectUserEncoding } from '../io/user-text';
import { entryOf } from './catalogue';
import { projecting } from './conversion';
import { datumOfEntry } from './datums';
import { crsOfTerms, termsOf } from './proj-string';
import { crsOfWkt } from './wkt-reading';
import { childOf, parseWkt, type WktNode } from './wkt-tree';

export { converter, WGS_84, type Convert } from './conversion';
export { wktOf } from './wkt-writing';

const LARGEST_PRJ_BYTES = 100_000;
/** Their definitions leave out which way the axes point. */
const SOUTH_AND_WEST = [8044, 8045];
const CODE = /^(?:(?:\+init=)?EPSG\s*:*\s*)?(\d{4,9})$/i;
const PROJ_STRING = /(^|\s)\+?proj\s*=/;

function about<T>(subject: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${subject}: ${error.message}`, error.kind) : error;
  }
}

function crsOfCode(code: number): Crs {
  const entry = entryOf(code);
  if (!entry) throw new UserError(`EPSG:${code} is not a known system of horizontal coordinates.`);
  return about(labelOfCrs(entry), () => {
    const { name, proj, wkt, area } = entry;
    if (!proj) throw new UserError('its definition is not supported.');
    if (SOUTH_AND_WEST.includes(code)) throw new UserError('axes that point south and west are not supported.');
    const crs = crsOfTerms(name, termsOf(proj));
    // A few systems, like the web's Mercator, project a sphere, though their datum has an ellipsoid.
    const [a, rf] = /SPHEROID\[".*?",([\d.]+),([\d.]+)/.exec(wkt)?.slice(1).map(Number) ?? [];
    const ellipsoid: Crs['ellipsoid'] = rf ? [a, a * (1 - 1 / rf)] : crs.ellipsoid;
    return { ...crs, code, datum: datumOfEntry(entry), ellipsoid, area, wkt: wkt || undefined };
  });
}

function codeOf(node: WktNode): number | undefined {
  const [authority, code] = childOf(node, 'AUTHORITY', 'ID')?.values ?? [];
  return authority?.toUpperCase() === 'EPSG' ? Number(code) : undefined;
}

/** The area of the system that a .prj file names, if the file's parameters are indeed that system's. */
function namedArea(crs: Crs, code: number | undefined): Area | undefined {
  const entry = code === undefined ? undefined : entryOf(code);
  if (!entry?.area) return undefined;
  const [west, south] = entry.area;
  try {
    const [own, named] = [crs, crsOfCode(entry.code)].map((system) => projecting(system)(west, south));
    return Math.hypot(own[0] - named[0], own[1] - named[1]) < 0.01 ? entry.area : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function crsOfTree(node: WktNode, wkt: string): Crs {
  const code = codeOf(node);
  if (node.keyword === 'COMPD_CS' && node.children.length > 0) return crsOfTree(node.children[0], wkt);
  // The parameters count, not the code: a .prj file is often a copy of another with a number changed.
  if (['PROJCS', 'GEOGCS'].includes(node.keyword)) {
    const crs = crsOfWkt(node);
    return { ...crs, area: namedArea(crs, code) ?? crs.area, wkt };
  }
  if (!/CRS$/.test(node.keyword))
    throw new UserError(`${node.keyword} is neither a projection nor a system of angles.`);
  throw new UserError(`it is WKT 2, and only WKT 1 is read. Give ${code ? `EPSG:${code}` : 'a PROJ string'} instead.`);
}

/** From an EPSG code, a PROJ string or well-known text. It reads no file. */
export function parseCrs(given: string): Crs {
  const text = given.trim();
  const code = CODE.exec(text)?.[1];
  if (code) return crsOfCode(Number(code));
  if (PROJ_STRING.test(text) && !text.includes('[')) {
    const name = text.replace(/[\s\p{C}]+/gu, ' ');
    return about('the PROJ string', () => crsOfTerms(name, termsOf(name)));
  }
  return crsOfTree(parseWkt(text), text);
}

export function readCrsFile(filePath: string): Crs {
  return about(path.basename(filePath), () => {
    const stats = fs.statSync(filePath);
    if (!stats.isFile() || stats.size > LARGEST_PRJ_BYTES)
      throw new UserError(`it is not a .prj file, which is text of at most ${LARGEST_PRJ_BYTES / 1000} kB.`);
    const bytes = fs.readFileSync(filePath);
    return parseCrs(decodeUserText(bytes, detectUserEncoding(bytes, true)).replaceAll('\x1a', ''));
  });
}

/** From `EPSG:N`, a PROJ string, or the path of a .prj file. */
export function resolveCrs(text: string): Crs {
  if (CODE.test(text.trim()) || PROJ_STRING.test(text)) return parseCrs(text);
  if (fs.existsSync(text)) return readCrsFile(text);
  throw new UserError(`"${text}" is not EPSG:N or a PROJ string, and there is no such file.`);
}
