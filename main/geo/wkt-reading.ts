// A coordinate system from WKT 1, as GDAL and Esri write it in a .prj file.
import { UserError } from '../../shared/errors';
import type { Crs } from '../../shared/geo/crs';
import { datumNamed } from './datums';
import { METHODS } from './methods';
import { crsOfTerms, type Terms } from './proj-string';
import { childOf, type WktNode } from './wkt-tree';

const DEGREE = Math.PI / 180;
/** Esri writes these for projections that have no use for them. */
const IDLE = new Map([
  ['scale_factor', 1],
  ['standard_parallel_1', 0],
  ['auxiliary_sphere_type', 0],
]);

function required(node: WktNode, keyword: string): WktNode {
  const child = childOf(node, keyword);
  if (child) return child;
  throw new UserError(`its ${node.keyword} has no ${keyword}.`);
}

function numberOf({ keyword, values }: WktNode, at = 1): number {
  const value = Number(values[at] || NaN);
  if (Number.isFinite(value)) return value;
  throw new UserError(`its ${keyword} "${values[0] ?? ''}" lacks a number.`);
}

function projectionTerms(node: WktNode, degreesPerUnit: number): Terms {
  const [name = ''] = required(node, 'PROJECTION').values;
  const isWeb = /auxiliary_sphere/i.test(name) || /\+nadgrids=@null/.test(childOf(node, 'EXTENSION')?.values[1] ?? '');
  const wanted = name.toLowerCase().replace('_auxiliary_sphere', '');
  const method = METHODS.find(({ wkt }) => wkt.some((own) => own.toLowerCase() === wanted));
  if (!method) throw new UserError(`the projection ${name} is not supported.`);
  const metresPerUnit = numberOf(required(node, 'UNIT'));
  const terms: Terms = { proj: method.proj, to_meter: String(metresPerUnit), ...method.implies };
  for (const parameter of node.children.filter(({ keyword }) => keyword === 'PARAMETER')) {
    const [own, value] = [parameter.values[0]?.toLowerCase(), numberOf(parameter)];
    const key = Object.keys(method.parameters).find((key) => method.parameters[key].includes(own));
    const factor = key === 'k_0' ? 1 : key === 'x_0' || key === 'y_0' ? metresPerUnit : degreesPerUnit;
    if (key && terms[key] !== undefined) throw new UserError(`it has the parameter ${own} twice.`);
    if (key) terms[key] = String(value * factor);
    else if (IDLE.get(own) !== value) throw new UserError(`the parameter ${own} is not supported for ${name}.`);
  }
  if (method.proj === 'lcc') terms.lat_1 ??= terms.lat_0;
  if (method.proj === 'lcc' && terms.lat_1 !== terms.lat_0) terms.lat_2 ??= terms.lat_1;
  if (method.proj === 'stere' && terms.lat_ts) terms.lat_0 = Number(terms.lat_ts) < 0 ? '-90' : '90';
  if (isWeb) terms.R = String(numberOf(required(required(required(node, 'GEOGCS'), 'DATUM'), 'SPHEROID')));
  // WKT has no other way to write the Swiss projection, which differs from Hotine's by 7 cm.
  if (method.proj === 'omerc' && !method.implies && terms.alpha === '90' && (terms.gamma ?? '90') === '90') {
    const { lat_0, lonc, k_0, x_0, y_0, to_meter } = terms;
    return { proj: 'somerc', lat_0, lon_0: lonc, k_0, x_0, y_0, to_meter };
  }
  const directions = node.children.filter(({ keyword }) => keyword === 'AXIS').map(({ values }) => values[1]);
  if (!terms.axis && method.proj !== 'stere' && directions.some((way) => /west/i.test(way)))
    throw new UserError('an axis that points west is not supported.');
  return terms;
}

export function crsOfWkt(node: WktNode): Crs {
  const isProjected = node.keyword === 'PROJCS';
  const angles = isProjected ? required(node, 'GEOGCS') : node;
  const datum = required(angles, 'DATUM');
  const [a, rf] = [1, 2].map((at) => numberOf(required(datum, 'SPHEROID'), at));
  const degreesPerUnit = Number((numberOf(required(angles, 'UNIT')) / DEGREE).toPrecision(10));
  const meridian = required(angles, 'PRIMEM');
  // Writers differ on whether Paris is given in degrees or in grads.
  const pm = Math.abs(numberOf(meridian) - 2.5969213) < 1e-7 ? 'paris' : String(numberOf(meridian));
  const earth = { a: String(a), rf: String(rf), pm };
  const name = node.values[0]?.replace(/\p{C}/gu, ' ').slice(0, 200) || 'unnamed';
  const { ellipsoid } = crsOfTerms(name, { proj: 'longlat', ...earth });
  const terms = isProjected ? projectionTerms(node, degreesPerUnit) : { proj: 'longlat' };
  const datumName = (datum.values[0] ?? '').replace(/\p{C}/gu, ' ').slice(0, 200);
  return { ...crsOfTerms(name, { ...terms, ...earth }), ellipsoid, datum: datumNamed(datumName) };
}
