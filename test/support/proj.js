// Debian's PROJ, as the judge of projections.
import { execFileSync } from 'node:child_process';
import { converter } from '../../main/geo/crs';

/** For each system, five points of its area, as longitude and latitude on its own datum and as its X and Y. */
const SCRIPT = `
import json, math, sys, pyproj
def points(definition, area):
    try:
        crs = pyproj.CRS(definition)
    except pyproj.exceptions.CRSError:
        return None
    crs = crs.sub_crs_list[0] if crs.is_compound else crs
    base = crs.geodetic_crs
    west, south, east, north = area
    east += 360 * (east < west)
    unit = math.degrees(base.axis_info[0].unit_conversion_factor)
    meridian = math.degrees(base.prime_meridian.longitude * base.prime_meridian.unit_conversion_factor)
    try:
        forward = pyproj.Transformer.from_crs(base, crs, always_xy=True).transform
    except pyproj.exceptions.ProjError:
        return None
    rows = []
    for u, v in (0.5, 0.5), (0.03, 0.03), (0.97, 0.03), (0.03, 0.97), (0.97, 0.97):
        lon, lat = (west + u * (east - west) + 180) % 360 - 180, south + v * (north - south)
        own = (lon - meridian + 180) % 360 - 180
        rows.append([lon, lat, *(forward(own / unit, lat / unit) if crs.is_projected else (own, lat))])
    return {"points": [row for row in rows if math.isfinite(sum(row))], "metres": crs.axis_info[0].unit_conversion_factor if crs.is_projected else 111320,
            "ellipsoid": [base.ellipsoid.semi_major_metre, base.ellipsoid.semi_minor_metre]}
print(json.dumps([points(*system) for system in json.load(sys.stdin)]))
`;

/** Takes `[definition, area]`s. Gives null for a system that PROJ does not know or cannot project. */
export function askProj(systems) {
  const input = JSON.stringify(systems);
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', SCRIPT], { input, encoding: 'utf8', maxBuffer: 1 << 28 }));
}

/** The worst distance in metres from PROJ's answers, in either direction. */
export function distanceFromProj(crs, { points, metres, ellipsoid }) {
  const own = { ...crs, datum: 'own' };
  const angles = { ...own, projection: undefined, unit: 1, primeMeridian: 0 };
  const [forward, inverse] = [converter(angles, own), converter(own, angles)];
  const distances = points.flatMap(([longitude, latitude, x, y]) => {
    const [there, back] = [forward(longitude, latitude), inverse(x, y)];
    const east = (((back[0] - longitude + 540) % 360) - 180) * Math.cos((latitude * Math.PI) / 180);
    return [metres * Math.hypot(there[0] - x, there[1] - y), 111_320 * Math.hypot(east, back[1] - latitude)];
  });
  const worst = Math.max(...distances, ...ellipsoid.map((axis, at) => Math.abs(axis - crs.ellipsoid[at])));
  return points.length > 0 && worst >= 0 ? worst : Infinity;
}
