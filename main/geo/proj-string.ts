// Reads a PROJ string strictly: proj4 would pass over what it does not know, and give a wrong position.
import { UserError } from '../../shared/errors';
import type { Area, Crs, Ellipsoid } from '../../shared/geo/crs';
import { doubtOf } from './doubtful-terms';
import { METHODS } from './methods';
import { projectorOf } from './projector';

/** A flag has an empty value. */
export type Terms = Record<string, string | undefined>;

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const ANGLES = ['longlat', 'latlong', 'lonlat', 'latlon'];
const NOT_OF_THE_PROJECTION = [
  ...['proj', 'datum', 'ellps', 'a', 'b', 'rf', 'f', 'R', 'pm', 'units', 'to_meter', 'axis'],
  ...['towgs84', 'nadgrids', 'geoidgrids', 'vunits', 'no_defs', 'type', 'wktext'],
];
/** PROJ's names for datums, each with EPSG's name and its ellipsoid. */
const DATUMS = new Map([
  ['wgs84', ['WGS 84', 'WGS84']],
  ['nad83', ['NAD83', 'GRS80']],
  ['nad27', ['NAD27', 'clrk66']],
  ['osgb36', ['OSGB36', 'airy']],
  ['nzgd49', ['NZGD49', 'intl']],
  ['potsdam', ['DHDN', 'bessel']],
  ['carthage', ['Carthage', 'clrk80ign']],
  ['hermannskogel', ['MGI', 'bessel']],
  ['ire65', ['TM65', 'mod_airy']],
  ['ggrs87', ['GGRS87', 'GRS80']],
]);

export function termsOf(text: string): Terms {
  const terms: Terms = {};
  for (const word of text
    .trim()
    .replace(/\s*=\s*/g, '=')
    .split(/\s+/)) {
    const [, key, value = ''] = /^\+?([a-z]\w*)(?:=(.*))?$/i.exec(word) ?? [];
    if (!key) throw new UserError(`"${word}" is not a term like +zone=31.`);
    const name = key === 'k' ? 'k_0' : key;
    if (Object.hasOwn(terms, name)) throw new UserError(`it has +${key} twice.`);
    terms[name] = value;
  }
  return terms;
}

function numberIn(terms: Terms, key: string): number | undefined {
  const text = terms[key];
  if (text === undefined) return undefined;
  const value = NUMBER.test(text) ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw new UserError(`+${key}=${text} is not a decimal number.`);
  if (key.startsWith('lat_') && Math.abs(value) > 90) throw new UserError(`+${key}=${text} is not a latitude.`);
  if (['a', 'b', 'R', 'k_0', 'to_meter'].includes(key) && value <= 0) throw new UserError(`+${key} must be above 0.`);
  return value;
}

function unknown(terms: Terms, key: string): UserError {
  return new UserError(`+${key}${terms[key] ? `=${terms[key]}` : ''} is not supported.`);
}

/** Looks a name up in proj4's own tables. */
function lookUp(terms: Terms, key: string): ReturnType<typeof projectorOf> {
  if (!/^[\w-]+$/.test(terms[key] ?? '')) throw unknown(terms, key);
  return projectorOf(`+proj=longlat +${key}=${terms[key]}`);
}

function ellipsoidOf(terms: Terms): Ellipsoid {
  const [radius, a, b, rf, f] = ['R', 'a', 'b', 'rf', 'f'].map((key) => numberIn(terms, key));
  if (radius) return [radius, radius];
  if (a && terms.ellps === undefined) {
    const minor = b ?? a * (1 - (rf ? 1 / rf : (f ?? 0)));
    if (minor <= a && minor > 0.99 * a) return [a, minor];
    throw new UserError("its ellipsoid is not the Earth's.");
  }
  if (terms.ellps === undefined) throw new UserError('it has no ellipsoid. Add +datum or +ellps.');
  if (a ?? b ?? rf ?? f) throw new UserError('it gives its ellipsoid both by name and in numbers.');
  const [named, fallback] = [lookUp(terms, 'ellps'), projectorOf('+proj=longlat')];
  if (named.b === fallback.b && terms.ellps.toUpperCase() !== 'WGS84') throw unknown(terms, 'ellps');
  return [named.a, named.b];
}

function unitOf(terms: Terms): number {
  const { units = 'm', axis = 'enu' } = terms;
  const metres = numberIn(terms, 'to_meter') ?? (units === 'm' ? 1 : lookUp(terms, 'units').to_meter);
  if (!metres) throw unknown(terms, 'units');
  if (axis === 'wsu') return -metres;
  if (axis === 'enu' || axis === 'neu') return metres;
  throw unknown(terms, 'axis');
}

function primeMeridianOf(terms: Terms): number {
  const { pm = 'greenwich' } = terms;
  if (pm === 'greenwich') return 0;
  const degrees = NUMBER.test(pm) ? Number(pm) : ((lookUp(terms, 'pm').from_greenwich ?? NaN) * 180) / Math.PI;
  if (Math.abs(degrees) <= 180 && (NUMBER.test(pm) || !/\d/.test(pm))) return degrees;
  throw unknown(terms, 'pm');
}

function fromUtm({ zone, south, ...terms }: Terms): Terms {
  if (!/^\d+$/.test(zone ?? '') || Number(zone) < 1 || Number(zone) > 60)
    throw new UserError('UTM needs a +zone from 1 to 60.');
  const own = Object.keys(terms).find((key) => !NOT_OF_THE_PROJECTION.includes(key));
  if (own) throw new UserError(`+${own} does not go with UTM.`);
  const [lon_0, y_0] = [String(6 * Number(zone) - 183), south === undefined ? '0' : '10000000'];
  return { ...terms, proj: 'tmerc', lat_0: '0', lon_0, k_0: '0.9996', x_0: '500000', y_0 };
}

function projectionOf(terms: Terms, [a, b]: Ellipsoid): string {
  const methods = METHODS.filter(({ proj }) => proj === terms.proj);
  if (methods.length === 0) throw new UserError(`the projection ${terms.proj} is not supported.`);
  const values: Record<string, number | undefined> = {};
  const words = Object.keys(terms)
    .filter((key) => terms[key] !== undefined && !NOT_OF_THE_PROJECTION.includes(key))
    .map((key) => {
      if (methods.some(({ implies }) => implies?.[key] === '')) return `+${key}`;
      if (!methods.some(({ parameters }) => Object.hasOwn(parameters, key))) throw unknown(terms, key);
      values[key] = numberIn(terms, key);
      // proj4 takes a standard parallel of exactly 0 for one that is not given.
      return `+${key}=${values[key] === 0 && /^lat_[12]$/.test(key) ? 1e-13 : values[key]}`;
    });
  const doubt = doubtOf(methods[0].proj, values);
  if (doubt) throw new UserError(doubt);
  // Some of proj4's formulas take the flattening, and some the minor axis.
  const flattening = a > b ? [`+rf=${a / (a - b)}`] : [];
  return [`+proj=${terms.proj}`, ...words, `+a=${a}`, `+b=${b}`, ...flattening].join(' ');
}

function projectsItsOrigin(projection: string, { lon_0, lonc, lat_0, lat_1 }: Terms): boolean {
  const [x, y] = [lonc ?? lon_0, lat_1 ?? lat_0].map((degrees) => (Number(degrees ?? 0) * Math.PI) / 180);
  try {
    const place = projectorOf(projection).forward({ x, y });
    return Number.isFinite(place && place.x + place.y);
  } catch {
    return false;
  }
}

/** A transverse Mercator is meant for a strip along its meridian, whoever defined it. */
function areaOf({ proj, lon_0 = '0' }: Terms, primeMeridian: number): Area | undefined {
  const meridian = Number(lon_0) + primeMeridian;
  return proj === 'tmerc' ? [meridian - 6, -90, meridian + 6, 90] : undefined;
}

/** A datum shift among the terms is left out: only the user's own is ever applied. */
export function crsOfTerms(name: string, given: Terms): Crs {
  if (!given.proj) throw new UserError('it has no +proj.');
  const [datum, ellps] = DATUMS.get(given.datum?.toLowerCase() ?? '') ?? [];
  if (given.datum !== undefined && !datum) throw unknown(given, 'datum');
  const terms = given.proj === 'utm' ? fromUtm(given) : given;
  const ellipsoid = ellipsoidOf({ ...(terms.a === undefined && { ellps }), ...terms });
  const primeMeridian = primeMeridianOf(terms);
  const common = { name, datum, ellipsoid, primeMeridian };
  if (ANGLES.includes(given.proj)) {
    const own = Object.keys(terms).find((key) => !NOT_OF_THE_PROJECTION.includes(key));
    if (own ?? terms.axis === 'wsu') throw unknown(terms, own ?? 'axis');
    return { ...common, unit: 1 };
  }
  const projection = projectionOf(terms, ellipsoid);
  if (!projectsItsOrigin(projection, terms)) throw new UserError('its parameters define no projection.');
  return { ...common, projection, unit: unitOf(terms), area: areaOf(terms, primeMeridian) };
}
