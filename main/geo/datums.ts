// One name for each datum, however EPSG, Esri or PROJ spell it.
import { catalogue, type Entry } from './catalogue';

const MERIDIAN_OR_ORDER =
  / \((Athens|Bern|Bogota|Brussels|Ferro|Jakarta|Lisbon|Madrid|Oslo|Paris|Paris RGS|Rome|Stockholm|lon-lat|3D)\)$/;
const UNNAMED = /^(d_)?(unknown|unnamed|unspecified|not.specified|user.?defined|custom|$)/i;
/** Spellings, mostly Esri's, that no rule leads from to EPSG's. */
const ALIASES = {
  World_Geodetic_System_1984: 'WGS 84',
  Australian_1966: 'AGD66',
  Australian_1984: 'AGD84',
  Belge_1972: 'BD72',
  Bogota: 'Bogota 1975',
  Camacupa: 'Camacupa 1948',
  Corrego_Alegre: 'Corrego Alegre 1970-72',
  European_1950_ED77: 'ED50(ED77)',
  Karbala_1979_Polservice: 'Karbala 1979',
  Kertau: 'Kertau 1968',
  MAGNA: 'MAGNA-SIRGAS',
  New_Zealand_1949: 'NZGD49',
  North_American_1983_CSRS: 'NAD83(CSRS)',
  North_American_1983_HARN: 'NAD83(HARN)',
  PDO_1993: 'PSD93',
  Provisional_S_American_1956: 'PSAD56',
  Qatar: 'Qatar 1974',
  RGF_1993: 'RGF93 v1',
};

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
  const names = new Map<string, string | undefined>(
    Object.entries(ALIASES).map(([alias, name]) => [keyOf(alias), name]),
  );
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
