// The text of a .prj file.
import { UserError } from '../../shared/errors';
import { labelOfCrs, type Crs } from '../../shared/geo/crs';
import { METHODS } from './methods';
import { termsOf, type Terms } from './proj-string';

const quoted = (text: string): string => `"${text.replaceAll('"', "'")}"`;

function anglesOf({ datum = 'unknown', ellipsoid: [a, b], primeMeridian }: Crs): string {
  const spheroid = `SPHEROID["unknown",${a},${a === b ? 0 : Number((a / (a - b)).toPrecision(12))}]`;
  const meridian = `PRIMEM[${primeMeridian === 0 ? '"Greenwich"' : '"unknown"'},${primeMeridian}]`;
  const name = quoted(datum === 'WGS 84' ? 'WGS_1984' : datum);
  return `GEOGCS[${quoted(datum)},DATUM[${name},${spheroid}],${meridian},UNIT["degree",0.0174532925199433]]`;
}

/** The terms as WKT counts them: what one parameter implies is not given again. */
function essentialTerms({ projection = '', unit }: Crs): Terms {
  const terms: Terms = {
    ...termsOf(projection),
    a: undefined,
    b: undefined,
    rf: undefined,
    axis: unit < 0 ? 'wsu' : undefined,
  };
  if (terms.proj === 'lcc' && !terms.lat_2 && (terms.lat_0 ?? terms.lat_1) === terms.lat_1)
    return { ...terms, lat_0: terms.lat_1, lat_1: undefined };
  if (terms.proj === 'lcc') return { ...terms, lat_2: terms.lat_2 ?? terms.lat_1 };
  if (terms.proj === 'stere' && Math.abs(Number(terms.lat_0)) === 90)
    return { ...terms, lat_ts: terms.lat_ts ?? terms.lat_0, lat_0: undefined };
  if (terms.proj === 'somerc')
    return { ...terms, proj: 'omerc', lonc: terms.lon_0, lon_0: undefined, alpha: '90', gamma: '90' };
  if (terms.proj === 'omerc') return { ...terms, gamma: terms.gamma ?? terms.alpha };
  return terms;
}

export function wktOf(crs: Crs): string {
  if (crs.wkt) return crs.wkt;
  if (!crs.projection) return anglesOf(crs);
  const { proj, ...terms } = essentialTerms(crs);
  const given = Object.keys(terms).filter((key) => terms[key] !== undefined);
  const method = METHODS.find(
    (own) =>
      own.proj === proj &&
      own.wkt.length > 0 &&
      given.every((key) => key in own.parameters || key in (own.implies ?? {})),
  );
  if (!method) throw new UserError(`${labelOfCrs(crs)} cannot be written in a .prj file.`);
  const metres = Math.abs(crs.unit);
  const parameters = Object.entries(method.parameters).map(([key, [name]]) => {
    const value = Number(terms[key] ?? (key === 'k_0' ? 1 : 0));
    return `PARAMETER["${name}",${key === 'x_0' || key === 'y_0' ? value / metres : value}]`;
  });
  const unit = `UNIT[${metres === 1 ? '"metre"' : '"unknown"'},${metres}]`;
  const name = quoted(crs.name.startsWith('+') ? 'unknown' : crs.name);
  return `PROJCS[${name},${anglesOf(crs)},PROJECTION["${method.wkt[0]}"],${parameters.join()},${unit}]`;
}
