// One name for each datum, however EPSG, Esri or PROJ spell it.
import { catalogue, type Entry } from './catalogue';

const MERIDIAN_OR_ORDER =
  / \((Athens|Bern|Bogota|Brussels|Ferro|Jakarta|Lisbon|Madrid|Oslo|Paris|Paris RGS|Rome|Stockholm|lon-lat|3D)\)$/;
const UNNAMED = /^(d_)?(unknown|unnamed|unspecified|not.specified|user.?defined|custom|$)/i;

let namesByKey: Map<string, string | undefined> | undefined;

/** D_North_American_1983 and "North American Datum 1983" have one key, and so have GDA_1994 and GDA94. */
function keyOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/^d_/, '')
    .replace(/datum|ensemble|[^a-z\d+]/g, '')
    .replace(/19(\d\d)/, '$1');
}

/** The name of the system of angles that it is based on, but for what only moves the meridian or swaps the axes. */
export function datumOfEntry({ name, wkt }: Entry): string | undefined {
  const base = /GEOGCS\["(.*?)"/.exec(wkt)?.[1] ?? name.split(/ [/+] /)[0];
  return UNNAMED.test(base) ? undefined : base.replace(MERIDIAN_OR_ORDER, '');
}

function learnNames(): Map<string, string | undefined> {
  const names = new Map([[keyOf('World Geodetic System 1984'), 'WGS 84' as string | undefined]]);
  for (const entry of catalogue()) {
    const datum = datumOfEntry(entry);
    for (const spelling of [datum, /[[,]DATUM\["(.*?)"/.exec(entry.wkt)?.[1]]) {
      const key = datum && spelling && keyOf(spelling);
      // A spelling that two datums share names neither.
      if (key) names.set(key, names.has(key) && names.get(key) !== datum ? undefined : datum);
    }
  }
  return names;
}

export function datumNamed(name: string): string | undefined {
  if (UNNAMED.test(name)) return undefined;
  return (namesByKey ??= learnNames()).get(keyOf(name)) ?? name.replace(/^D_/, '');
}
