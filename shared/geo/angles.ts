// Coordinates that are angles, in the three units that `counit` can name.

export const ANGULAR_COUNITS = [2, 3, 4];
/** Along a meridian of a sphere of the Earth's mean radius. */
export const METRES_PER_DEGREE = 111_195;

/** From seconds of arc (2), degrees (3), or degrees, minutes and seconds packed as DDDMMSS.ss (4). */
export function toDegrees(value: number, counit: number): number {
  if (counit !== 4) return counit === 2 ? value / 3600 : value;
  const size = Math.abs(value);
  return Math.sign(value) * (Math.floor(size / 1e4) + (Math.floor(size / 100) % 100) / 60 + (size % 100) / 3600);
}

/** The length of a degree of longitude, in degrees of latitude. It stops short of 0, so a pole can still be drawn. */
export function longitudeShare(latitude: number): number {
  return Math.max(0.01, Math.cos((latitude * Math.PI) / 180));
}
