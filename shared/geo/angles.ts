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

export const ANGLE_UNIT_NAMES = ['seconds', 'degrees', 'dms'] as const;
export type AngleUnit = (typeof ANGLE_UNIT_NAMES)[number];

/** Each with the most decimals that a standard scalar and 32 bits hold all over the Earth. */
export const ANGLE_UNITS: Record<AngleUnit, { counit: number; decimals: number; label: string }> = {
  seconds: { counit: 2, decimals: 3, label: 'seconds of arc' },
  degrees: { counit: 3, decimals: 4, label: 'decimal degrees' },
  dms: { counit: 4, decimals: 3, label: 'packed degrees, minutes and seconds' },
};

/** The other way from `toDegrees`. Packed seconds are rounded to `decimals` first, so that they never read 60. */
export function fromDegrees(degrees: number, counit: number, decimals: number): number {
  if (counit !== 4) return counit === 2 ? degrees * 3600 : degrees;
  const perSecond = 10 ** decimals;
  const parts = Math.round(Math.abs(degrees) * 3600 * perSecond);
  const minutes = Math.floor(parts / (60 * perSecond));
  const packed = (Math.floor(minutes / 60) * 1e4 + (minutes % 60) * 100) * perSecond + (parts % (60 * perSecond));
  return (Math.sign(degrees) * packed) / perSecond;
}

/** Writers that round the seconds last leave exactly 60 of them. */
export function isPackedAngle(value: number): boolean {
  const size = Math.abs(value);
  return size % 100 <= 60 && size % 1e4 <= 6000;
}
