// Parameters that proj4 reads otherwise than PROJ does, or that PROJ's own programs read in more than one way.

/** Why a projection's parameters are refused, if they are. */
export function doubtOf(proj: string, values: Record<string, number | undefined>): string | undefined {
  const { lat_0, lat_1, lat_2, lat_ts = 90, k_0 = 1, alpha, gamma, lonc, x_0, y_0 } = values;
  const hasBothParallels = lat_1 !== undefined && lat_2 !== undefined;
  if (proj === 'lcc' && !hasBothParallels && !(lat_1 && lat_1 === lat_0))
    return 'it needs +lat_1 and +lat_2, or a +lat_1 that equals +lat_0.';
  if (proj === 'aea' && !hasBothParallels) return 'it needs +lat_1 and +lat_2.';
  if (proj === 'omerc' && (lonc === undefined || (alpha ?? gamma) === undefined)) return 'it needs +lonc and +alpha.';
  if (proj === 'nzmg' && (lat_0 !== -41 || values.lon_0 !== 173 || !x_0 || !y_0))
    return 'only the origin of EPSG:27200 is supported.';
  if (proj === 'merc' && lat_0) return 'a Mercator with its origin off the equator is not supported.';
  if (proj === 'stere' && Math.abs(lat_ts) !== 90 && k_0 !== 1) return 'it has both +lat_ts and a scale factor.';
  if (proj === 'stere' && !lat_0 && y_0) return 'a false northing with an origin on the equator is not supported.';
  if (proj === 'krovak' && (x_0 || y_0)) return 'a Krovak with a false origin is not supported.';
  return undefined;
}
