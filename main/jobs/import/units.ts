// The units that a column's title may name.
import { FOOT } from '../../../shared/geo/foot';

export type Quantity = 'time' | 'length' | 'angle' | 'packed angle' | 'speed' | 'frequency' | 'gain' | 'slope';

export interface Unit {
  symbol: string;
  quantity: Quantity;
  /** In seconds, metres, degrees, metres a second, hertz or decibels. */
  size: number;
  /** For lengths and speeds: the system that it belongs to. */
  system?: 'm' | 'ft';
  /** In lower case, without spaces or a plural's s. */
  spellings: RegExp;
}

// prettier-ignore
export const UNITS: readonly Unit[] = [
  { symbol: 'h', quantity: 'time', size: 3600, spellings: /^(h|hr|hour)$/ },
  { symbol: 'min', quantity: 'time', size: 60, spellings: /^(min|minute)$/ },
  { symbol: 's', quantity: 'time', size: 1, spellings: /^(s|sec|second)$/ },
  { symbol: 'ms', quantity: 'time', size: 1e-3, spellings: /^(ms|msec|millisec|millisecond)$/ },
  { symbol: 'µs', quantity: 'time', size: 1e-6, spellings: /^(us|usec|microsec|microsecond)$/ },
  { symbol: 'ns', quantity: 'time', size: 1e-9, spellings: /^(ns|nsec|nanosec|nanosecond)$/ },
  { symbol: 'km', quantity: 'length', size: 1000, system: 'm', spellings: /^(km|kilomet(re|er))$/ },
  { symbol: 'm', quantity: 'length', size: 1, system: 'm', spellings: /^(m|met(re|er)|masl)$/ },
  { symbol: 'dm', quantity: 'length', size: 0.1, system: 'm', spellings: /^(dm|decimet(re|er))$/ },
  { symbol: 'cm', quantity: 'length', size: 0.01, system: 'm', spellings: /^(cm|centimet(re|er))$/ },
  { symbol: 'mm', quantity: 'length', size: 0.001, system: 'm', spellings: /^(mm|millimet(re|er))$/ },
  { symbol: 'mi', quantity: 'length', size: 5280 * FOOT, system: 'ft', spellings: /^(mi|mile)$/ },
  { symbol: 'kft', quantity: 'length', size: 1000 * FOOT, system: 'ft', spellings: /^kft$/ },
  { symbol: 'yd', quantity: 'length', size: 3 * FOOT, system: 'ft', spellings: /^(yd|yard)$/ },
  { symbol: 'ft', quantity: 'length', size: FOOT, system: 'ft', spellings: /^(intl|international)?(ft|foot|feet)$/ },
  { symbol: 'ftUS', quantity: 'length', size: 1200 / 3937, system: 'ft', spellings: /^((us|ussurvey|survey)(ft|foot|feet)|(ft|foot|feet)us)$/ },
  { symbol: 'degrees', quantity: 'angle', size: 1, spellings: /^(°|dd|(dec|decimal)?(deg|degree))$/ },
  { symbol: '0.1°', quantity: 'angle', size: 0.1, spellings: /^0\.1(°|deg|degree)$/ },
  { symbol: 'arcsec', quantity: 'angle', size: 1 / 3600, spellings: /^(arcsec|arcsecond|secondsofarc)$/ },
  { symbol: 'rad', quantity: 'angle', size: 180 / Math.PI, spellings: /^(rad|radian)$/ },
  { symbol: 'DMS', quantity: 'packed angle', size: 1, spellings: /^(dms|d?ddmmss)$/ },
  { symbol: 'km/s', quantity: 'speed', size: 1000, system: 'm', spellings: /^km\/(s|sec)$/ },
  { symbol: 'm/s', quantity: 'speed', size: 1, system: 'm', spellings: /^(m\/(s|sec)|mps)$/ },
  { symbol: 'ft/s', quantity: 'speed', size: FOOT, system: 'ft', spellings: /^(ft\/(s|sec)|fps)$/ },
  { symbol: 'kHz', quantity: 'frequency', size: 1000, spellings: /^(khz|kilohertz)$/ },
  { symbol: 'Hz', quantity: 'frequency', size: 1, spellings: /^(hz|hertz)$/ },
  { symbol: 'dB', quantity: 'gain', size: 1, spellings: /^(db|decibel)$/ },
  { symbol: 'dB/oct', quantity: 'slope', size: 1, spellings: /^db\/oct(ave)?$/ },
];

/** What people put in brackets besides units. Any other word could be a unit that is not in the list. */
// prettier-ignore
const REMARKS = [
  // Places in the header, and types.
  /(bytes?|pos|position)\W*\d+(\s*[-–:]\s*\d+)?|^\d+\s*[-–:]\s*\d+$|\d+[ -]?(bytes?|bits?)|(u?int|integer|float|ibm|ieee)\d*/,
  // Coordinate systems, datums and clocks.
  /(epsg|utm|zone|wgs|nad|ed|etrs|gda|osgb)\W?\d+[a-z]?|utm|wgs|grid|local|easting|northing|lat|lon|latitude|longitude/,
  /(above |below )?(a?msl|asl|sea level|datum|surface)|twt|utc|gmt|gps|hh|ss/,
  // Versions and origins.
  /(v|rev|version|pass) ?\d+|(19|20)[1-9]\d|(?!hundred)[a-z]{3,}ed|new|old|orig|original|final|raw|best|current|previous|before|after/,
  /corr|calc|est|abs|absolute|approx|avg|average|mean|total|residual|refraction|elevation|field|manual|auto|optional/,
  /source|shot|receiver|static|statics|header|value|real|test|copy|fix|update|nav|navigation|sps|(from )?survey$|from|in(?= \S)/,
];
const REMARK = new RegExp(`(?<![\\w./])(${REMARKS.map(({ source }) => source).join('|')})(?![\\w./])`, 'g');

export function unitNamed(text: string): Unit | undefined {
  const word = text
    .toLowerCase()
    .replace(/[µμ]/g, 'u')
    .replace(/[\s_-]+|\.(?!\d)/g, '');
  const spelt = (spelling: string): Unit | undefined => UNITS.find(({ spellings }) => spellings.test(spelling));
  return spelt(word) ?? (word.length > 2 ? spelt(word.replace(/s$/, '')) : undefined);
}

/** Normalising turns the wide brackets of East Asian keyboards into plain ones. */
export function withoutBrackets(title: string): string {
  return title.normalize('NFKC').replace(/\s*[([].*[)\]]$/, '');
}

/** What stands in a title's brackets, less the remarks that `isRemark` or the list knows. It is meant as a unit. */
export function unitTextOf(title: string, isRemark: (text: string) => boolean): string {
  return (/[([](.*)[)\]]/.exec(title.normalize('NFKC'))?.[1] ?? '')
    .split(/[,;()[\]]/)
    .filter((part) => !isRemark(part.trim()))
    .map((part) => part.toLowerCase().trim().replace(REMARK, ' ').replace(/\s+/g, ' ').trim())
    .filter((part) => /[^\s#*?:-]/.test(part))
    .join(', ');
}

/** The unit that ends a title without brackets, like `easting_ft` or `static in s`. */
export function trailingUnitOf(title: string): Unit | undefined {
  const tails = [...title.matchAll(/[\s_/,]/g)].map(({ index }) => title.slice(index + 1));
  return tails.map(unitNamed).find(Boolean);
}
