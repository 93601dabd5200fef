// One reprojection for every kind of installation, to show that its EPSG data came along.
import { readField, segyFile } from './segy.js';

/** Where PROJ 9.1 puts the source of `inZone31`, in centimetres. Both zones are UTM on ED50. */
export const IN_ZONE_32 = [30_966_371, 648_135_506];

export const inZone31 = () =>
  segyFile({
    header: () => ({ sx: 66_000_025, sy: 648_000_050, gx: 0, gy: 0 }),
    patch: (bytes) => bytes.writeInt16BE(1, 88),
  });

export const sourceOf = (file) => ['sx', 'sy'].map((name) => readField(file, name)[0]);

export function reprojected(run) {
  const file = inZone31();
  run('reproject', file, '--from', 'EPSG:23031', '--to', 'EPSG:23032');
  return sourceOf(file);
}
